// CIR's entry levels can be far below the smallest double. Near 0 and for β < 1, F and G are constant and F′/F − G′/G is
// a multiple of z^−β, so the equation for an entry level has a closed form. The working site stays at `lowestPoint`.
import { logarithm } from "../../elementary";
import { both, larger, provided, where } from "../../lanes";
import { Pair, read } from "../rows/cells";
import { ENTRY_COST, hasRootNoise, MEAN } from "../rows/chunk";

export const SMALLEST_POINT: f64 = 1e-250;

/** The logarithm of a level that is 0 in any unit. */
export const NO_LEVEL: f64 = -1e4;

/** Here z^(1−β) is below 1e-23, if β is up to 0.9. @inline */
export function lowestPoint(pair: Pair): v128 {
  return hasRootNoise() ? where(read(MEAN, pair) < both(0.1), both(1e-26), both(SMALLEST_POINT)) : both(-Infinity);
}

/** The price of entering at z, before the cost. The lowest point stands for levels that are negligible. @inline */
export function entryPoint(pair: Pair, z: v128): v128 {
  return z & (z > lowestPoint(pair));
}

/** The log of the level where (flat + κ_b) F′/F − flat·G′/G = 1, from the slopes at the lowest point. */
export function logVanishingLevel(pair: Pair, flat: v128, fSlope: v128, gSlope: v128): v128 {
  const beta = read(MEAN, pair);
  const share = larger((flat * (fSlope - gSlope)) / (both(1) - read(ENTRY_COST, pair) * fSlope), both(1e-300));
  return provided((beta < both(0.9)) & (flat > both(0)), logarithm(lowestPoint(pair)) + logarithm(share) / beta);
}
