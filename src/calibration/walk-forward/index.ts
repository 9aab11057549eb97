import { observationsOf, pairOf } from "../fit.js";
import { pairMarket, seriesMarket } from "./market.js";
import { planOf } from "./options.js";
import type { WalkForward, WalkForwardOptions } from "./types.js";
import { walk } from "./walk.js";

/** Repeated trading at levels that are refitted to a trailing window, so each trade uses only what was known then. */
export function walkForward(series: ArrayLike<number>, options: WalkForwardOptions): WalkForward {
  const values = observationsOf("series", series);
  const plan = planOf(options, values.length, false);
  return walk(seriesMarket(values, plan), plan);
}

/** As `walkForward`, with `fitPair` choosing the hedge afresh at each refit. */
export function walkForwardPair(
  first: ArrayLike<number>,
  second: ArrayLike<number>,
  options: WalkForwardOptions,
): WalkForward {
  const legs = pairOf(first, second);
  const plan = planOf(options, legs[0].length, true);
  return walk(pairMarket(...legs, plan), plan);
}
