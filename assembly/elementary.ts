// exp and log on both lanes, without branches. Polynomials are split into halves that run side by side.
import { both, clamp, magnitude, ROUNDER, square, where } from "./lanes";

/** log 2 in two parts; the first has trailing zeros, so its multiples are exact. */
const LN2_HIGH: f64 = 0.6931471803691238;
const LN2_LOW: f64 = 1.9082149292705877e-10;

/** (eʳ − 1)/r for |r| ≤ (log 2)/2, by its Taylor series. @inline */
export function expQuotient(r: v128): v128 {
  const r2 = r * r;
  const r4 = r2 * r2;
  const low = both(1 / 2) + r * both(1 / 6) + r2 * (both(1 / 24) + r * both(1 / 120));
  const middle = both(1 / 720) + r * both(1 / 5040) + r2 * (both(1 / 40320) + r * both(1 / 362880));
  const high = both(1 / 3628800) + r * both(1 / 39916800) + r2 * (both(1 / 479001600) + r * both(1 / 6227020800));
  return both(1) + r * (low + r4 * (middle + r4 * high));
}

/** eˣ = 2ᵏ eʳ. Arguments past ±708 count as ±708. @inline */
export function exp(unbounded: v128): v128 {
  const x = clamp(unbounded, both(-708), both(708));
  const rounded = x * both(1.4426950408889634) + both(ROUNDER);
  const k = rounded - both(ROUNDER);
  const r = x - k * both(LN2_HIGH) - k * both(LN2_LOW);
  return (both(1) + r * expQuotient(r)) * i64x2.add(i64x2.shl(rounded, 52), both(1));
}

/** eˣ − 1, from the latest call of `exponential`. */
export let exponentialGain = f64x2.splat(0);

/** eˣ, which is 0 below −700, as a call for the stages where inlining saves no time. Also sets `exponentialGain`. */
export function exponential(unbounded: v128): v128 {
  const x = clamp(unbounded, both(-701), both(708));
  const rounded = x * both(1.4426950408889634) + both(ROUNDER);
  const k = rounded - both(ROUNDER);
  const r = x - k * both(LN2_HIGH) - k * both(LN2_LOW);
  const power = i64x2.add(i64x2.shl(rounded, 52), both(1)) & ~(x < both(-700));
  const excess = power * (r * expQuotient(r));
  exponentialGain = power - both(1) + excess;
  return power + excess;
}

/** eˣ within |x|⁵/3e6 and ten roundings, by a Padé form at x/8. Arguments past ±24 count as ±24. @inline */
export function shortExp(x: v128): v128 {
  const t = clamp(x, both(-24), both(24));
  const even = both(768) + t * t;
  const odd = both(48) * t;
  return square(square(square((even + odd) / (even - odd))));
}

/** ∛x for positive normal x: a third of the exponent, which is within 4%, and two steps of Halley's method. @inline */
export function cubeRoot(x: v128): v128 {
  const highWord = (i64x2.shr_u(x, 32) | both(ROUNDER)) - both(ROUNDER);
  return towardCubeRoot(x, towardCubeRoot(x, i64x2.shl(highWord * both(1 / 3) + both(ROUNDER + 715094163), 32)));
}

/** @inline */
function towardCubeRoot(x: v128, root: v128): v128 {
  const cube = root * square(root);
  return root * ((cube + x + x) / (cube + cube + x));
}

/** atanh(s)/s − 1, given s² ≤ 0.03. @inline */
export function atanhExcess(s2: v128): v128 {
  const s4 = s2 * s2;
  const s8 = s4 * s4;
  const low = both(1 / 3) + s2 * both(1 / 5) + s4 * (both(1 / 7) + s2 * both(1 / 9));
  const high = both(1 / 11) + s2 * both(1 / 13) + s4 * (both(1 / 15) + s2 * both(1 / 17));
  return s2 * (low + s8 * (high + s8 * both(1 / 19)));
}

/** log x = k log 2 + 2 atanh((m − 1)/(m + 1)), with x = 2ᵏ m and m near 1. For positive normal x only. @inline */
export function log(x: v128): v128 {
  const biased = i64x2.shr_u(x * both(1.4142135623730951), 52);
  const m = i64x2.add(i64x2.sub(x, i64x2.shl(biased, 52)), both(1));
  const k = (biased | both(ROUNDER)) - both(ROUNDER + 1023);
  const s = (m - both(1)) / (m + both(1));
  const twice = s + s;
  return k * both(LN2_HIGH) + (twice + (twice * atanhExcess(s * s) + k * both(LN2_LOW)));
}

/** log(1 + t)/t, given 1 + t. The quotient changes slowly, so rounding in 1 + t does no harm. @inline */
export function logQuotient(onePlus: v128): v128 {
  const t = onePlus - both(1);
  return where(f64x2.eq(t, both(0)), both(1), log(onePlus) / t);
}

/** `log` as a call. NaN stays NaN. */
export function logarithm(x: v128): v128 {
  return log(x) + x * both(0);
}

/** log(1 + t) for t > −1. The second term restores what rounding took from the sum. */
export function logOnePlus(t: v128): v128 {
  const sum = both(1) + t;
  return logarithm(sum) + (t - (sum - both(1))) / sum;
}

/** An upper bound on log(1/x) for x < 1, from its exponent bits, and about log x above. @inline */
export function roughLogSize(x: v128): v128 {
  const exponent = (i64x2.shr_u(magnitude(x), 52) | both(4503599627370496)) - both(4503599627370496 + 1023);
  return magnitude(exponent) * both(0.7);
}
