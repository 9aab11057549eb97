// The lower ends of the entry intervals, which a stop or a price that can fall to 0 brings about.
import { Equation, type State } from "./equation.js";
import type { Problem } from "./problem.js";
import { aboveStop, bottom, firstTry, search, type Gain } from "./round-trip.js";
import { Solution } from "./solution.js";
import type { Setting } from "./types.js";
import { Wait } from "./wait.js";

/** Two rates within this share of each other have slopes too alike to subtract. */
const NEAR_RATES = 1e-3;

/** The maximum of gain/F̂ between the stop and the best entry. */
export function stoppedFloor(problem: Problem, waiting: Problem, gain: Gain, stop: State, best: State): State {
  const mismatch = (x: State): number => {
    const { value, slope } = gain(x);
    return Math.asinh((waiting.rising.slope(x) * value - slope) / (problem.priceSlope(x) || 1));
  };
  const scale = Math.min(problem.equation.layer(best), best.t - stop.t);
  return search(problem, mismatch, [aboveStop(stop), best.t], best.t - scale / 100, scale, scale / 10);
}

/** The level at which waiting between it and the stop meets the cost of entering smoothly. */
export function switchingFloor(problem: Problem, stop: State, best: State): State {
  const { buy, sell, equation } = problem;
  const cost = buy.cost - sell.cost;
  // Near the stop the premium is a parabola whose curvature is the drift over z.
  const parabola = Math.sqrt((2 * cost) / (stop.z * Math.abs(stop.gap - equation.a * sell.at(stop))));
  const scale = Math.min(parabola, equation.layer(stop), (best.t - stop.t) / 2);
  if (!(cost > 0 && scale > 0)) return stop;
  if (parabola < 1e-8 * Math.min(equation.layer(stop), best.t - stop.t)) return equation.at(stop.t + parabola);
  const mismatch = (x: State): number =>
    -Math.asinh(new Wait(problem, problem.selling(stop), problem.buying(x)).kink("high"));
  return search(problem, mismatch, [aboveStop(stop), best.t], firstTry(problem, stop, scale), scale, scale / 4);
}

/** p̂ − p, the change in F′/F that the entry rate makes. For near rates it is interpolated from wider differences. */
function slopeChange({ problem, waiting, excessRate }: Setting): (x: State) => number {
  const { a, beta } = problem.equation;
  const share = excessRate / (2 * a + excessRate);
  if (waiting === problem || Math.abs(share) > NEAR_RATES)
    return (x) => waiting.rising.slope(x) - problem.rising.slope(x);
  const middle = a + excessRate / 2;
  const solutions = [1, -1, 2, -2].map((k) => new Solution(new Equation(middle * (1 + k * NEAR_RATES), beta), 1));
  const k = share / NEAR_RATES;
  return (x) => {
    const [up, down, farUp, farDown] = solutions.map((solution) => solution.slope(x));
    return (k * (2 * (4 - k * k) * (up - down) - (1 - k * k) * (farUp - farDown))) / 6;
  };
}

/**
 * The maximum of gain/F̂ for an exponential price, where h′ = p̂·price + p̂·cost − (p̂ − p)·V. Undefined if there is no
 * such level, or if it underflows.
 */
export function priceFloor(setting: Setting, best: State, exit: State): State | undefined {
  const { problem, waiting } = setting;
  const { equation, market, rising, buy, sell } = problem;
  const change = slopeChange(setting);
  const mismatch = (x: State): number => {
    const p = waiting.rising.slope(x);
    const lost = waiting === problem ? 0 : change(x) * sell.at(exit) * Math.exp(-rising.growth(x, exit));
    const slope = problem.priceSlope(x);
    return Math.log((slope + Math.max(0, lost)) / (p * (slope / market.curvature + buy.cost) + Math.max(0, -lost)));
  };
  // From here the price underflows even if e^θ is the largest double.
  const lowest = 2.1 * bottom(problem);
  if (!(mismatch(equation.at(lowest)) < 0)) return undefined;
  const scale = Math.min(1 / market.curvature, 1 + Math.abs(best.t));
  return search(problem, mismatch, [lowest, best.t], best.t - 1 / market.curvature, scale, 1 / market.curvature);
}
