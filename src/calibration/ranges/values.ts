import { VALUE_FIELDS } from "../../core/fields.js";
import { solve } from "../../core/solve.js";
import type { ValueField } from "../../core/types.js";
import { earnings } from "./earnings.js";
import { checkTerms, knownFit, type RangeTerms, type StoredFit } from "./known-fit.js";
import { plausibleProcesses } from "./plausible.js";

const EDGE = 100;
const DRAWS = 101;

export interface ValueRange {
  /** What `solve` gives, taking the fit for the truth. It is too high on average. */
  fitted: number;
  /** What the fit's levels earn under the median plausible process. */
  likely: number;
  /** The ends of a 90% range for what they earn. */
  low: number;
  high: number;
}

export type ValueIntervals = Record<ValueField, ValueRange>;

/** The expected discounted profit, from `spot`, of trading at a fit's levels when the true process is not the fit. */
export function valueIntervals(fitted: StoredFit, terms: RangeTerms & { spot: number }): ValueIntervals {
  const known = knownFit(fitted);
  const { model, mu, theta, sigma } = known;
  checkTerms(terms, model, ["spot"]);
  const solution = solve({ model, mu, theta, sigma, ...terms });
  const processes = plausibleProcesses(known, EDGE, DRAWS);
  const earned = processes.map((process) => earnings(model, process, solution, terms));

  const intervals = {} as ValueIntervals;
  for (const name of VALUE_FIELDS) {
    const values = earned.map((row) => row[name]);
    if (!values.every(Number.isFinite)) {
      throw new RangeError("unsupported: the fit's uncertainty reaches past the solver's limits");
    }
    const inRange = values.filter((_, row) => processes[row].inRange);
    intervals[name] = {
      fitted: solution[name],
      likely: values.slice(EDGE).sort((x, y) => x - y)[DRAWS >> 1],
      low: Math.min(...inRange),
      high: Math.max(...inRange),
    };
  }
  return intervals;
}
