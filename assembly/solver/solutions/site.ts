// What is known of F and G at a point. A solution u is held as u′/u and u = e^log (1 + gain), in a scale of the row's
// own. The logarithm keeps it from overflowing, and the gain keeps the digits of a change that is far below 1.
import { exponential, exponentialGain } from "../../elementary";
import { any, both, differs, magnitude, smaller, square, where } from "../../lanes";
import { COLUMN, Column, Pair, read, write } from "../rows/cells";

/** The address of three columns, at these offsets. */
export type Solution = Column;
export const SLOPE = 0;
export const GAIN = COLUMN;
export const LOG = 2 * COLUMN;
export const SOLUTION_COLUMNS = 3;

/** The address of the point's column, followed by the two solutions. */
export type Site = Column;
export const RISING = COLUMN;
export const FALLING = 4 * COLUMN;
export const SITE_COLUMNS = 7;

/** The site that is being worked on. */
export const POINT = memory.data(SITE_COLUMNS * COLUMN, 64);
export const F = POINT + RISING;
export const G = POINT + FALLING;

/** @inline */
export function setSolution(u: Solution, pair: Pair, slope: v128, gain: v128, log: v128): void {
  write(u + SLOPE, pair, slope);
  write(u + GAIN, pair, gain);
  write(u + LOG, pair, log);
}

/** What `ratio` finds besides: the ratio less 1, without cancellation. */
export let change = f64x2.splat(0);

/** The value of a solution at one site over its value at another. @inline */
export function inlineRatio(u: Solution, base: Solution, pair: Pair): v128 {
  const gain = read(u + GAIN, pair);
  const baseGain = read(base + GAIN, pair);
  const inverse = both(1) / (both(1) + baseGain);
  const logs = read(u + LOG, pair) - read(base + LOG, pair);
  let quotient = (both(1) + gain) * inverse;
  let excess = (gain - baseGain) * inverse;
  if (any(differs(logs, both(0)))) {
    const power = exponential(logs);
    excess = where(magnitude(logs) < both(1), excess + quotient * exponentialGain, quotient * power - both(1));
    quotient *= power;
  }
  change = excess;
  return quotient;
}

export function ratio(u: Solution, base: Solution, pair: Pair): v128 {
  return inlineRatio(u, base, pair);
}

/** The relative error of `ratio`, in roundings. @inline */
export function inlineRatioNoise(u: Solution, base: Solution, pair: Pair): v128 {
  const log = read(u + LOG, pair);
  const baseLog = read(base + LOG, pair);
  const gain = read(u + GAIN, pair);
  const baseGain = read(base + GAIN, pair);
  const gains = smaller(magnitude(gain) + magnitude(baseGain), both(2)) * both(4);
  const apart = differs(log, baseLog);
  const least = smaller(both(0), smaller(gain, baseGain));
  if (!any(apart | (least < both(0)))) return gains;
  // A solution that has shrunk carries the rounding of one that grew.
  return gains / square(both(1) + least) + ((both(16) + magnitude(log) + magnitude(baseLog)) & apart);
}

export function ratioNoise(u: Solution, base: Solution, pair: Pair): v128 {
  return inlineRatioNoise(u, base, pair);
}
