// The shortest decimal that reads back as a given double, by Giulietti's Schubfach method: scale the double and both
// ends of its rounding interval by a power of ten, so that at most one multiple of ten lies between the ends.
import { LEAST_POWER, MOST_POWER, POWER_BYTES } from "./layout";

/** The leading 128 bits of each power of ten, rounded up, low half first. The host fills it in. */
export const POWERS_OF_TEN: usize = memory.data((MOST_POWER - LEAST_POWER + 1) * POWER_BYTES, 16);

/** ⌈2⁶⁷ / 10⌉. Node 20 does not turn a 64-bit division by a constant into a product, and dividing is slow. */
const TENTH: u64 = (u64(0xcccccccc) << 32) | 0xcccccccd;

/** The second result of `shortestDigits`. */
export let decimalExponent: i32 = 0;

/** ⌊xy / 2⁶⁴⌋. @inline */
export function multiplyHigh(x: u64, y: u64): u64 {
  const xLow = u64(u32(x));
  const yLow = u64(u32(y));
  const middle = (x >> 32) * yLow + ((xLow * yLow) >> 32);
  return (x >> 32) * (y >> 32) + (middle >> 32) + ((xLow * (y >> 32) + u64(u32(middle))) >> 32);
}

/** ⌊x · power / 2¹²⁸⌋, made odd if inexact, so that it compares with even numbers as the true quotient does. @inline */
function scale(x: u64, power: usize): u64 {
  const high = load<u64>(power, 8);
  const carried = multiplyHigh(x, load<u64>(power));
  const fraction = x * high + carried;
  return (multiplyHigh(x, high) + u64(fraction < carried)) | u64(fraction > 1);
}

/**
 * The same choice from one product in place of three, an idea of yyjson's: what follows the tens is
 * compared with half the gap to the next double. 0 where the bits that were cut off could change the answer. @inline
 */
function quickDigits(c: u64, shift: u64, power: usize): u64 {
  const high = load<u64>(power, 8);
  const carried = multiplyHigh(c << shift, load<u64>(power));
  const fraction = (c << shift) * high + carried;
  const floor = multiplyHigh(c << shift, high) + u64(fraction < carried);
  const tens = 10 * (multiplyHigh(floor, TENTH) >> 3);
  // With 60 bits after the point.
  const rest = ((floor - tens) << 60) | (fraction >> 4);
  const halfGap = high >> (5 - shift);
  const pastTen = rest + halfGap - (u64(10) << 60);
  if (u32(fraction - (u64(1) << 63) + 4 <= 8) | u32(rest - halfGap + 4 <= 8) | u32(pastTen + 4 <= 8)) return 0;
  const nearest = select<u64>(tens + 10, floor + (fraction >> 63), rest + halfGap > u64(10) << 60);
  return select<u64>(tens, nearest, rest < halfGap);
}

/** For finite x > 0, x reads back from digits × 10^decimalExponent. At most 17 digits, which may end in zeros. */
export function shortestDigits(x: f64): u64 {
  // x = c · 2^q
  const biased = i32(reinterpret<u64>(x) >> 52);
  const fraction = reinterpret<u64>(x) & ((u64(1) << 52) - 1);
  const c = biased > 0 ? fraction | (u64(1) << 52) : fraction;
  const q = max(biased, 1) - 1075;

  // The gap below a power of two is half the gap above it. k = ⌊log₁₀ of the rounding interval's width⌋.
  const lopsided = fraction == 0 && biased > 1;
  const k = (q * 1262611 - (lopsided ? 524031 : 0)) >> 22;
  const power = POWERS_OF_TEN + (-k - LEAST_POWER) * POWER_BYTES;
  const shift = u64(q + ((-k * 1741647) >> 19) + 1);
  decimalExponent = k;
  const quick = biased > 0 && fraction != 0 ? quickDigits(c, shift, power) : 0;
  if (quick != 0) return quick;

  // In quarters of 10^k. Reading rounds ties to even, so the ends belong to the interval when c is even.
  const lower = scale((4 * c - 2 + u64(lopsided)) << shift, power) + (c & 1);
  const middle = scale((4 * c) << shift, power);
  const upper = scale((4 * c + 2) << shift, power) - (c & 1);

  const floor = middle >> 2;
  // The choices below are as good as random, so they are made without branches.
  // Of two neighbours that both read back as x, take the nearer, and the even one on a tie.
  const isNearerAbove = u64(middle + (floor & 1) > 4 * floor + 2);
  const nearest = floor + (u64(lower > 4 * floor) | (u64(4 * (floor + 1) <= upper) & isNearerAbove));
  if (floor < 10) return nearest;
  const tens = 10 * (multiplyHigh(floor, TENTH) >> 3);
  return select<u64>(tens, select<u64>(tens + 10, nearest, 4 * (tens + 10) <= upper), lower <= 4 * tens);
}
