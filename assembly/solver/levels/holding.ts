// The value of holding, V = HOLD_WEIGHT · F/F(b) + STOP_WEIGHT · G/G(L), between the stop L and the exit b.
import { roughLogSize } from "../../elementary";
import { both, larger, magnitude, smaller, where } from "../../lanes";
import { WITH_STOP } from "../layout";
import { COLUMN, Pair, read } from "../rows/cells";
import { ENTRY_COST, EXIT, EXIT_COST, has, hasRootNoise, hasStop, isExponential, MEAN, STOP } from "../rows/chunk";
import { logWronskian } from "../solutions/equation";
import { change, F, FALLING, G, POINT, ratio, ratioNoise, RISING, SITE_COLUMNS, SLOPE } from "../solutions/site";
import { priceBelow, priceRise, priceSlope } from "./price";

export const HOLDING_COLUMNS = 2 * SITE_COLUMNS + 5;
export const HOLDING = memory.data(HOLDING_COLUMNS * COLUMN, 64);
export const HOLD_WEIGHT = HOLDING;

/** Sites. Without a stop, only F's size at the exit is kept. */
export const EXIT_SITE = HOLDING + COLUMN;
export const STOP_SITE = EXIT_SITE + SITE_COLUMNS * COLUMN;
export const STOP_WEIGHT = STOP_SITE + SITE_COLUMNS * COLUMN;

/** The error in V(L), in roundings, and 1 − F(L)G(b)/(F(b)G(L)). */
export const STOP_NOISE = STOP_WEIGHT + COLUMN;
export const STOP_DAMPING = STOP_WEIGHT + 2 * COLUMN;

/** h(b), for an exponential price. */
export const EXIT_PRICE = STOP_WEIGHT + 3 * COLUMN;

/** The entry level at the rate A, or a bound below it. With the exit it brackets the switching band. */
export const PLAIN_ENTRY = memory.data(COLUMN, 64);

/** The error of G at the working site over G(L), in roundings. */
export function stopRatioNoise(pair: Pair): v128 {
  const noise = ratioNoise(G, STOP_SITE + FALLING, pair);
  if (!hasRootNoise()) return noise;
  // CIR's G is made from powers of a tiny L, and above the mean from the logarithms of W and F, which cancel.
  const mean = read(MEAN, pair);
  const cancelled = logWronskian(mean, larger(read(POINT, pair), mean));
  return noise + both(2) * roughLogSize(smaller(read(STOP, pair), both(1))) + both(8) * cancelled;
}

/** What `gainAtSite` finds besides: the slope, and the errors of both in roundings. It leaves `priceSlope` set too. */
export let gainSlope = f64x2.splat(0);
export let gainNoise = f64x2.splat(0);
export let gainSlopeNoise = f64x2.splat(0);
export let entryPrice = f64x2.splat(0);

/** What entering at the working site is worth: V − h − κ_b. */
export function gainAtSite(pair: Pair): v128 {
  const price = priceBelow(pair, read(POINT, pair), read(EXIT, pair), read(isExponential() ? EXIT_PRICE : EXIT, pair));
  const rise = priceRise;
  entryPrice = price + read(ENTRY_COST, pair);
  const weight = read(HOLD_WEIGHT, pair);
  const share = ratio(F, EXIT_SITE + RISING, pair);
  let value = weight * share;
  // V − V(b), which keeps its digits where V and h nearly cancel, or V's two terms do.
  let fromExit = weight * change;
  let slope = value * read(F + SLOPE, pair);
  let noise = magnitude(value) * ratioNoise(F, EXIT_SITE + RISING, pair);
  let slopeNoise = magnitude(slope) * both(8) + noise * read(F + SLOPE, pair) + priceSlope;
  if (has(WITH_STOP)) {
    const stopped = hasStop(pair);
    const nearness = ratio(G, STOP_SITE + FALLING, pair);
    const part = read(STOP_WEIGHT, pair) * nearness;
    const carried = magnitude(part) * stopRatioNoise(pair) + read(STOP_NOISE, pair) * nearness;
    const spread = read(F + SLOPE, pair) - read(G + SLOPE, pair);
    ratio(EXIT_SITE + FALLING, G, pair);
    value += part & stopped;
    fromExit -= (part * change) & stopped;
    slope += (part * read(G + SLOPE, pair)) & stopped;
    noise += carried & stopped;
    slopeNoise += (spread * (carried / read(STOP_DAMPING, pair) + both(8) * magnitude(part))) & stopped;
  }
  const local = share > both(1 / 2);
  const costs = read(ENTRY_COST, pair) + read(EXIT_COST, pair);
  gainSlope = slope - priceSlope;
  gainNoise = noise + where(local, rise + costs, magnitude(value) + magnitude(entryPrice));
  gainSlopeNoise = slopeNoise;
  return where(local, rise - costs + fromExit, value - entryPrice);
}
