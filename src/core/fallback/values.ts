// The values at the spot. Each is a sum of rewards times discounts, none of which exceeds 1.
import type { State } from "./equation.js";
import type { Problem } from "./problem.js";
import { farStopValue } from "./switching-values.js";
import type { Policy, Setting, Spot } from "./types.js";

/** A stop is far from this many deviations below both OU's mean and the entry level. */
const FAR_STOP = 100;

/** The value of waiting for one of two rewards: G's and F's discounts, each less what returns from the other end. */
function between(problem: Problem, stop: State, exit: State, spot: Spot, atStop: () => number, sold: number): number {
  const { rising, falling, equation } = problem;
  const { state, overStop } = spot;
  const blur = (overStop - equation.distance(stop, state)) / state.z;
  const decay = falling.growth(stop, state, Infinity) + (Number.isFinite(blur) ? blur * falling.slope(state) : 0);
  const growth = rising.growth(state, exit);
  if (Math.exp(-decay) === 0) return sold * Math.exp(-growth);
  const below = decay + rising.growth(stop, state);
  const above = growth + falling.growth(state, exit);
  const sum = sold * Math.exp(-growth) * Math.expm1(-below) + atStop() * Math.exp(-decay) * Math.expm1(-above);
  return sum / Math.expm1(-below - above);
}

/** The values when flat and when holding, in the caller's money. */
export function policyValues(
  { problem, stop }: Setting,
  { entry, exit, repeats }: Policy,
  row: { spot: number; stopLoss: number; entryCost: number; exitCost: number },
): [number, number] {
  const { market, equation, rising, sell } = problem;
  const state = market.locate(row.spot);
  const spot = { state, overStop: market.amount(row.spot - row.stopLoss) };
  const [atFloor, atLevel] = entry?.worth() ?? [0, 0];

  /** When flat, outside the entry interval. */
  function waiting(x: State): number {
    if (!entry) return 0;
    const { floor, level, waiting } = entry;
    if (floor && x.t <= floor.t) return Math.max(0, atFloor) * Math.exp(-waiting.rising.growth(x, floor));
    return Math.max(0, atLevel) * Math.exp(-waiting.falling.growth(level, x));
  }

  const afterSale = (x: State): number => (repeats ? waiting(x) : 0);
  const depth = stop && entry ? Math.min(stop.gap, equation.distance(stop, entry.level)) : 0;
  const far = repeats && !equation.tilt && stop && depth > FAR_STOP && entry;
  const stopped = row.spot <= row.stopLoss;
  let holding: number;
  if (stopped && far) {
    holding = market.money(farStopValue(problem, stop, far, atLevel, spot));
  } else if (stopped || state.t >= exit.t) {
    holding = row.spot - row.exitCost + market.money(afterSale(state));
  } else if (stop) {
    const atStop = (): number =>
      far ? farStopValue(problem, stop, far, atLevel, { state: stop, overStop: 0 }) : sell.at(stop) + afterSale(stop);
    holding = market.money(between(problem, stop, exit, spot, atStop, sell.at(exit) + afterSale(exit)));
  } else {
    holding = market.money(Math.max(0, sell.at(exit) + afterSale(exit)) * Math.exp(-rising.growth(state, exit)));
  }
  const buysNow = entry && !stopped && state.t <= entry.level.t && !(entry.floor && state.t < entry.floor.t);
  return [buysNow ? Math.max(0, holding - row.spot - row.entryCost) : market.money(waiting(state)), holding];
}
