// The double nearest to digits × 10^power, by Eisel and Lemire's method: multiply by the leading 128 bits of the
// power, and give up where the bits that were cut off could change the rounding.
import { LEAST_POWER, MOST_POWER, POWER_BYTES } from "./layout";
import { multiplyHigh, POWERS_OF_TEN } from "./shortest";

/** NaN for a tie or what is too near one, and for a result that is not a normal double. @inline */
export function nearestDouble(digits: u64, power: i32): f64 {
  if (digits == 0) return 0;
  if (power < LEAST_POWER || power > MOST_POWER) return NaN;
  const zeros = clz(digits);
  const scaled = digits << zeros;
  const entry = POWERS_OF_TEN + (power - LEAST_POWER) * POWER_BYTES;
  // The leading 128 bits of the product are less than one unit of `low` from the truth, either way.
  const carried = multiplyHigh(scaled, load<u64>(entry));
  const low = scaled * load<u64>(entry, 8) + carried;
  const high = multiplyHigh(scaled, load<u64>(entry, 8)) + u64(low < carried);

  const dropped = 10 + (high >> 63);
  const half = u64(1) << (dropped - 1);
  const rest = high & (2 * half - 1);
  if ((rest == half && low <= 1) || (rest == half - 1 && ~low <= 1)) return NaN;
  const biased = i32(dropped) - i32(zeros) + ((power * 1741647) >> 19) + 1076;
  if (biased < 1 || biased > 2045) return NaN;
  // The leading bit of the mantissa adds the last 1 to the exponent, and so does a carry from rounding.
  return reinterpret<f64>((u64(biased - 1) << 52) + (high >> dropped) + u64(rest >= half));
}
