// A double as text: JavaScript's digits and notation, except that a whole number ends in ".0". Without that, a reader
// that guesses types from the first rows takes the column for integers, and DuckDB then rounds the rest in silence.
import { decimalExponent, multiplyHigh, shortestDigits } from "./shortest";

const ZERO: u8 = 0x30;
const POINT: u8 = 0x2e;
const PLUS: u8 = 0x2b;
const MINUS: u8 = 0x2d;
const LETTER_E: u8 = 0x65;
const EIGHT_ZEROS: u64 = u64(0x30303030) * 0x100000001;
/** ⌈2⁹⁰ / 10⁸⌉. */
const HUNDRED_MILLIONTH: u64 = (u64(0xabcc7711) << 32) | 0x8461cefd;

/** 17 digits, then zeros for a large whole number to run into. */
const DIGITS: usize = memory.data(48);

/** Copies whole blocks of 16 bytes, at least one, and returns the end of the `length` that were wanted. @inline */
export function append(out: usize, source: usize, length: usize): usize {
  let done: usize = 0;
  do v128.store(out + done, v128.load(source + done));
  while ((done += 16) < length);
  return out + length;
}

/** The digits of x < 10⁸, one to a byte. Each step halves every field of the word at once. @inline */
function eightDigits(x: u32): u64 {
  const fours = u64(x / 10000) | (u64(x % 10000) << 32);
  const hundreds = ((fours * 10486) >> 20) & 0x0000007f0000007f;
  const twos = hundreds | ((fours - 100 * hundreds) << 16);
  const tens = ((twos * 103) >> 10) & 0x000f000f000f000f;
  return tens | ((twos - 10 * tens) << 8);
}

/** @inline */
function storeDigits(out: usize, first: u32, middle: u64, last: u64): void {
  store<u8>(out, ZERO + first);
  store<u64>(out, middle | EIGHT_ZEROS, 1);
  store<u64>(out, last | EIGHT_ZEROS, 9);
}

function writeExponent(out: usize, exponent: i32): usize {
  store<u8>(out++, LETTER_E);
  store<u8>(out++, exponent < 0 ? MINUS : PLUS);
  const size = abs(exponent);
  if (size >= 100) store<u8>(out++, ZERO + size / 100);
  if (size >= 10) store<u8>(out++, ZERO + ((size / 10) % 10));
  store<u8>(out++, ZERO + (size % 10));
  return out;
}

/** Writes a finite x and returns the end of its text. */
export function writeNumber(out: usize, x: f64): usize {
  if (reinterpret<i64>(x) < 0) store<u8>(out++, MINUS);

  // |x| = 0.d₁d₂…d₁₇ × 10^point, with d₁ > 0 unless x is zero.
  let digits: u64 = 0;
  let point = 1;
  if (x != 0) {
    digits = shortestDigits(abs(x));
    // A normal double has 16 or 17, in no order that a branch could predict.
    const isShort = digits < 10_000_000_000_000_000;
    digits = select<u64>(10 * digits, digits, isShort);
    for (point = decimalExponent + 17 - i32(isShort); digits < 10_000_000_000_000_000; point--) digits *= 10;
  }
  const nine = u32(multiplyHigh(digits, HUNDRED_MILLIONTH) >> 26);
  const middle = eightDigits(nine % 100_000_000);
  const last = eightDigits(u32(digits) - nine * 100_000_000);
  const count = last != 0 ? 17 - i32(clz(last) >> 3) : 9 - i32(clz(middle) >> 3);

  // One path for 0.00d…, 0.d… and d.d…, which a column mixes at random. The point lands on the first digit of the last.
  if (point > -6 && point <= 1) {
    const first = nine / 100_000_000;
    store<u64>(out, EIGHT_ZEROS);
    storeDigits(out + 2 - point, first, middle, last);
    store<u8>(out, ZERO + select<u32>(first, 0, point == 1));
    store<u8>(out, POINT, 1);
    return out + max(2 - point + count, 3);
  }
  storeDigits(DIGITS, nine / 100_000_000, middle, last);
  store<u64>(DIGITS, EIGHT_ZEROS, 17);
  const plain = point > 0 && point <= 21;
  const whole = plain ? point : 1;
  out = append(out, DIGITS, whole);
  if (plain || count > 1) {
    store<u8>(out, POINT);
    out = append(out + 1, DIGITS + whole, max(count - whole, 1));
  }
  return plain ? out : writeExponent(out, point - 1);
}
