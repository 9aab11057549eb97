// The values at the spot. Each is a sum of rewards times discounts, none of which exceeds 1.
import type { State } from "./equation.js";
import type { Problem } from "./problem.js";

/** Where to buy, what being flat is worth at both ends of that interval, and the problem that discounts the wait. */
export interface Entry {
  waiting: Problem;
  floor: State | undefined;
  level: State;
  atFloor: number;
  atLevel: number;
}

export interface Spot {
  state: State;
  /** Its height over the stop, from the caller's numbers: rounding both states would blur a thin boundary layer. */
  overStop: number;
}

/** The value when flat at x, outside the entry interval. */
export function waitingValue({ waiting, floor, level, atFloor, atLevel }: Entry, x: State): number {
  if (floor && x.t <= floor.t) return atFloor * Math.exp(-waiting.rising.growth(x, floor));
  return atLevel * Math.exp(-waiting.falling.growth(level, x));
}

/** The value when holding between the stop and the exit, where a sale brings its proceeds and `after` besides. */
export function holdingValue(
  { rising, falling, sell, equation }: Problem,
  stop: State | undefined,
  exit: State,
  { state, overStop }: Spot,
  after: (x: State) => number,
): number {
  const growth = rising.growth(state, exit);
  const sold = (sell.at(exit) + after(exit)) * Math.exp(-growth);
  if (!stop) return Math.max(0, sold);
  const blur = (overStop - equation.distance(stop, state)) / state.z;
  const decay = falling.growth(stop, state, Infinity) + (Math.abs(blur) < 1 ? blur * falling.slope(state) : 0);
  if (Math.exp(-decay) === 0) return sold;
  const below = decay + rising.growth(stop, state);
  const above = growth + falling.growth(state, exit);
  const stopped = (sell.at(stop) + after(stop)) * Math.exp(-decay);
  return (sold * Math.expm1(-below) + stopped * Math.expm1(-above)) / Math.expm1(-below - above);
}
