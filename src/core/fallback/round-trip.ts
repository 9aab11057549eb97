// The levels of one round trip. Each is the root of a function that rises through it, inside a bracket.
import type { State } from "./equation.js";
import { priceSlope } from "./markets.js";
import type { Graph, Problem } from "./problem.js";
import { resolution, risingRoot } from "./root.js";
import { Wait } from "./wait.js";

/** This many e-folds down, CIR's level and level^β are 0 in any unit, and below any V(0) that is computed. */
const VANISHED = 1e4;
/** An exponential price underflows soon after this many e-folds. */
const LOWEST_PRICE = 700;

/** The state in the bracket where f rises through 0. */
export function search(
  { equation }: Problem,
  f: (state: State) => number,
  bracket: [number, number],
  start: number,
  scale = equation.layer(equation.at(start)),
  step = scale,
): State {
  return equation.at(risingRoot((t) => f(equation.at(t)), bracket, start, scale, step));
}

/** A t below every entry level. For OU it is −Infinity. */
export function bottom({ equation, market }: Problem): number {
  return equation.tilt ? -VANISHED / Math.min(1, equation.beta) : -LOWEST_PRICE / market.curvature;
}

/** y_s, where the discounted proceeds have no drift: z h″ + gap·h′ = a h. Exits lie above it. */
export function turningLevel(problem: Problem): State {
  const { market, equation, sell } = problem;
  const minusDrift = (x: State): number => (equation.a * sell.at(x)) / priceSlope(market, x) - x.gap - market.curvature;
  return search(problem, minusDrift, [bottom(problem), -bottom(problem)], 0, 1);
}

/** b*, where h F′ = h′ F. */
export function freeExit(problem: Problem, turn: State, breakEven: State): State {
  const { rising, sell, equation } = problem;
  const low = breakEven.t > turn.t ? breakEven : turn;
  const mismatch = (x: State): number => Math.log((Math.max(0, sell.at(x)) * rising.slope(x)) / problem.priceSlope(x));
  return search(problem, mismatch, [low.t, Infinity], low.t + equation.layer(low));
}

/** The level in (y_s, b*) where waiting between it and the stop meets the proceeds smoothly. */
export function stoppedExit(problem: Problem, stop: State, turn: State, free: State): State {
  const { equation } = problem;
  const height = Math.min((turn.t - stop.t) / 2, 0.999 * (free.t - turn.t));
  const scale = Math.min(height, equation.layer(free));
  const mismatch = (x: State): number => new Wait(problem, problem.selling(stop), problem.selling(x)).kink("high");
  return search(problem, mismatch, [turn.t, free.t], turn.t + height, scale, scale / 4);
}

/** V − h at a state below the exit: what entering there is worth. */
export type Gain = (x: State) => Graph;

export function gainOf(problem: Problem, exit: State, stop: State | undefined): Gain {
  const { rising, buy, sell } = problem;
  const wait = stop && new Wait(problem, problem.selling(stop), problem.selling(exit));
  return (x) => {
    if (wait) return wait.premium(x, buy);
    const growth = rising.growth(x, exit);
    const slope = sell.at(exit) * Math.exp(-growth) * rising.slope(x) - problem.priceSlope(x);
    return { value: problem.profit(x, buy, exit, sell, growth), slope };
  };
}

/** Just above the stop, but clear of it: a far stop's boundary layer is thinner than rounding. */
export const aboveStop = ({ t }: State): number => t + 4 * resolution(t);

/** Where a search above the stop starts. For β < 1, slopes underflow beside a stop at 1e-300, and no level is there. */
export function firstTry({ equation }: Problem, stop: State, scale: number): number {
  return Math.max(stop.t + scale, equation.beta < 1 ? -600 : -Infinity);
}

/** Where entering is worth most, if a stop or a falling price bounds that from below. It parts floors from entries. */
export function bestEntry(problem: Problem, gain: Gain, stop: State | undefined, turn: State): State {
  const { equation, market } = problem;
  const loss = (x: State): number => -Math.asinh(gain(x).slope / (problem.priceSlope(x) || 1));
  if (!stop) return search(problem, loss, [bottom(problem), turn.t], turn.t - 1 / market.curvature);
  const scale = Math.min(equation.layer(stop), (turn.t - stop.t) / 2);
  return search(problem, loss, [Math.min(aboveStop(stop), turn.t), turn.t], firstTry(problem, stop, scale), scale);
}

/** The maximum of gain/Ĝ above `low`, where `waiting` discounts at the entry rate. */
export function entryLevel(
  problem: Problem,
  waiting: Problem,
  gain: Gain,
  low: number,
  turn: State,
  exit: State,
): State {
  const { equation, buy, sell } = problem;
  const mismatch = (x: State): number => {
    if (x.z < equation.anchor && low === bottom(problem)) {
      return problem.vanishingMismatch(x, exit, waiting.falling.logReach(x, 1), waiting);
    }
    const { value, slope } = gain(x);
    return -Math.asinh((slope + waiting.falling.slope(x) * value) / (problem.priceSlope(x) || 1));
  };
  // Without noise, the gain is a parabola that must rise by both costs.
  const cost = (buy.cost - sell.cost) / problem.priceSlope(turn);
  const parabola = Math.sqrt((2 * cost * Math.abs(turn.gap)) / ((1 + equation.a) * turn.z));
  const depth = Math.min(
    equation.layer(turn) + Math.max(parabola, cost),
    equation.tilt || Infinity,
    (turn.t - low) * 0.9,
  );
  const scale = Math.min(equation.layer(turn), exit.t - low);
  return search(problem, mismatch, [low, exit.t], turn.t - depth, scale, Math.max(scale, depth) / 2);
}
