// Each kernel estimates how much its equation magnifies rounding, and declines a row where that is too much.
import { both, magnitude, smaller, where } from "../../lanes";
import { WITH_STOP } from "../layout";
import { Pair, read } from "../rows/cells";
import { BREAK_EVEN, ENTRY_COST, GROWTH, has, hasRootNoise, hasStop, isExponential, MEAN } from "../rows/chunk";

/** In roundings of the level's scale. The tolerance is 9,000 of them. */
export const LARGEST_MAGNIFICATION: f64 = 1400;

/** What an error in t is measured against at the level z. @inline */
export function levelScale(pair: Pair, z: v128): v128 {
  if (hasRootNoise()) return both(1);
  return magnitude(z) + (isExponential() ? both(1) / read(GROWTH, pair) : magnitude(read(MEAN, pair)) + both(1));
}

/** The same for an entry level. Without a stop, CIR's behaves like margin^(1/β) in any case. @inline */
export function entryScale(pair: Pair, z: v128): v128 {
  if (!hasRootNoise()) return levelScale(pair, z);
  const worth = read(BREAK_EVEN, pair);
  const scale = worth / ((worth - read(ENTRY_COST, pair)) * smaller(read(MEAN, pair), both(1)));
  return has(WITH_STOP) ? where(hasStop(pair), both(1), scale) : scale;
}
