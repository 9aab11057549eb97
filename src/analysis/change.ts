/** How a quantity changes with each parameter of the dimensionless problem. */
export interface Change {
  a: number;
  /** The a that discounts the wait to enter. */
  entryA: number;
  /** A constant added to the drift. */
  drift: number;
  /** A factor on M alone. */
  logVariance: number;
  entryCost: number;
  exitCost: number;
  stop: number;
  /**
   * Not a change, but it solves the same equation with a source of its own, and so rides along: the excess
   * ψ = φ − (P − κ_s) of a value over the proceeds of selling. This gives ψ′ with no cancellation.
   */
  excess: number;
}

export const change = (parts: Partial<Change>): Change => ({
  a: 0,
  entryA: 0,
  drift: 0,
  logVariance: 0,
  entryCost: 0,
  exitCost: 0,
  stop: 0,
  excess: 0,
  ...parts,
});

export const STILL = /* @__PURE__ */ change({});

/** Σ factor · term. */
export function sum(...terms: [factor: number, term: Change][]): Change {
  const total = change({});
  for (const [factor, term] of terms) {
    total.a += factor * term.a;
    total.entryA += factor * term.entryA;
    total.drift += factor * term.drift;
    total.logVariance += factor * term.logVariance;
    total.entryCost += factor * term.entryCost;
    total.exitCost += factor * term.exitCost;
    total.stop += factor * term.stop;
    total.excess += factor * term.excess;
  }
  return total;
}
