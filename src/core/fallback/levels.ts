// The paper's equations, arranged so that nothing overflows or cancels. Entry levels are x = log(level / y_b).
import type { Model, Tangent } from "./model.js";
import { risingRoot, type Residual, type Search } from "./staged/root.js";

/** How far the solutions take to change at z: a boundary layer under strong drift, else the diffusive scale. */
export function layerWidth({ problem: { a, beta } }: Model, z: number): number {
  return z / (Math.abs(beta - z) + Math.sqrt(z * (1 + a)));
}

/** b*: the root of log((b − κ_s) F′/F). */
export function exitLevel(model: Model): number {
  const { a, beta, exitCost } = model.problem;
  const low = Math.max(exitCost, model.exitBound);
  const resolution = 2 * Number.EPSILON * low;
  const width = layerWidth(model, low);
  if (width < 4 * resolution) return low + width;
  const equation = (z: number): Residual => {
    const p = model.rising.slope(z);
    const proceeds = Math.max(0, model.proceeds(z));
    const gap = beta - z;
    // p′/p = (a/p − gap)/z − p. That cancels under strong drift, where p is a/gap below β and −gap/z above it.
    const strongDrift = gap * gap > 1e6 * (1 + a) * z;
    const relativeChange = strongDrift ? Math.min(1, beta / z) / Math.abs(gap) : (a / p - gap) / z - p;
    return { value: Math.log(proceeds * p), slope: 1 / proceeds + relativeChange, noise: Number.EPSILON };
  };
  return risingRoot(equation, { low, high: Infinity, start: low + width, pivot: low, resolution });
}

/** log V(0) = log((b* − κ_s)/F(b*)), which is stationary in b*; or a bound on it, if that already rules out entering. */
export function logValueAtZero(model: Model, exit: number): number {
  // b* − κ_s = F/F′. The right side serves when b* and κ_s are too close to subtract; V(0) then underflows anyway.
  const ratio = 1 / model.rising.slope(exit);
  const proceeds = model.proceeds(exit);
  const logProceeds = Math.log(proceeds > ratio / 2 ? proceeds : ratio);
  const bound = logProceeds - model.rising.leastGrowth(exit);
  return bound < Math.log(model.problem.entryCost) - 1 ? bound : logProceeds - model.rising.growth(0, exit);
}

/**
 * Value matching at the exit level b, as log(K·F(b) / (flat value + b − κ_s)), and its slope in x.
 * `decay` is log G(tangent.z)/G(b), or Infinity when leaving is final.
 */
function valueMismatch(model: Model, tangent: Tangent, b: number, decay: number): Residual {
  const { z, logHolding, flat, premium } = tangent;
  const growth = model.rising.growth(z, b);
  const proceeds = model.proceeds(b);
  const target = flat * Math.exp(-decay) + proceeds;
  let value = logHolding + growth - Math.log(target);
  let size = 1 + Math.abs(logHolding) + growth;
  if (growth < 1 && Math.abs(value) < 0.1) {
    // Over a short band the two sides agree to many digits, so compare what each gains between z and b.
    const loss = -model.roundTrip(z, premium, b);
    value = Math.log1p(((z + premium + flat) * Math.expm1(growth) - flat * Math.expm1(-decay) + loss) / target);
    size = (Math.min(proceeds, b - z) + premium) / target;
  }
  const slope = -tangent.elasticity * Math.expm1(-growth - decay - tangent.growthBelow);
  return { value, slope, noise: Number.isFinite(size) ? 4 * Number.EPSILON * size : 0 };
}

/** Down here the level is 0 in any unit, and so is level^β. */
export function entryFloor(model: Model): number {
  return -1600 / Math.min(1, model.problem.beta);
}

function entrySearch(low: number, start: number): Search {
  return { low, high: 0, start, pivot: 0, resolution: 2 * Number.EPSILON };
}

/** d*: the root of K(d) = V(0). */
export function entryLevel(model: Model, exit: number): number {
  const { a, beta, entryCost, exitCost } = model.problem;
  // Without noise, V − (z − κ_s) is a parabola of curvature (1 + a)/(β − z) that must rise by both costs.
  const parabola = Math.sqrt((2 * (entryCost + exitCost) * Math.abs(beta - model.exitBound)) / (1 + a));
  const distance = layerWidth(model, model.entryBound) + Math.max(parabola, entryCost + exitCost);
  const search = entrySearch(entryFloor(model), -Math.min(1, distance / model.entryBound));
  return risingRoot((x) => valueMismatch(model, model.tangent(x), exit, Infinity), search);
}

/** The b in (y_s, b*) with the tangent's Q. */
function partner(model: Model, tangent: Tangent, exit: number, start: number): number {
  const equation = (b: number): Residual => {
    const p = model.rising.slope(b);
    const flat = tangent.flat * Math.exp(-model.falling.growth(tangent.z, b));
    return {
      value: flat * (p + model.falling.slope(b)) + (model.proceeds(b) * p - 1),
      slope: ((1 + model.problem.a) * (b - model.exitBound)) / b,
      noise: Number.EPSILON,
    };
  };
  const low = model.exitBound;
  return risingRoot(equation, { low, high: exit, start, pivot: low, resolution: 2 * Number.EPSILON * exit });
}

/** The switching levels, given the levels for one round trip, which bracket them. */
export function switchingLevels(model: Model, entry: number, exit: number): { entry: number; exit: number } {
  let b = exit;
  let partnered = NaN;
  const equation = (x: number): Residual => {
    const tangent = model.tangent(x);
    b = partner(model, tangent, exit, b);
    partnered = x;
    return valueMismatch(model, tangent, b, model.falling.growth(tangent.z, b));
  };
  const x = risingRoot(equation, entrySearch(entry, entry));
  return { entry: x, exit: x === partnered ? b : partner(model, model.tangent(x), exit, b) };
}
