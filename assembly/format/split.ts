// Splits lines of CSV, in UTF-16, into cells, and reads those that are plain numbers. Whatever else a line may hold
// is for the host's general reader.
import { COMMA_SEEN, POINT_SEEN } from "./layout";
import { nearestDouble } from "./nearest";

const LF: u32 = 0x0a;
const CR: u32 = 0x0d;
const QUOTE: u32 = 0x22;
const PLUS: u32 = 0x2b;
const COMMA: u32 = 0x2c;
const MINUS: u32 = 0x2d;
const POINT: u32 = 0x2e;
const ZERO: u32 = 0x30;
const LETTER_E: u32 = 0x65;
const LOWER_CASE: u32 = 0x20;
/** One more digit would overflow from here on. */
const MOST_DIGITS: u64 = 1_000_000_000_000_000_000;
/** In bytes. The host refuses longer numerals. */
const LONGEST_NUMBER: usize = 128;
const NO_EXPONENT = 1_000_000;
/** The powers of ten up to `MOST_DIGITS`. */
const TENS: usize = memory.data<u64>([
  1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000, 1000000000, 10000000000, 100000000000, 1000000000000,
  10000000000000, 100000000000000, 1000000000000000, 10000000000000000, 100000000000000000, 1000000000000000000,
]);

/** @inline */
function charAt(at: usize): u32 {
  return load<u16>(at);
}

/** The next 16 characters, as bytes that are below 10 for the digits. @inline */
function digitsAt(at: usize): v128 {
  return i8x16.sub(i8x16.narrow_i16x8_u(v128.load(at), v128.load(at, 16)), i8x16.splat(i8(ZERO)));
}

/** The first `count` move to the end, behind zeros. Then neighbours join: to two digits, four, eight, sixteen. @inline */
function valueOf(digits: v128, count: i32): u64 {
  const places = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const ones = i8x16.swizzle(digits, i8x16.add(places, i8x16.splat(i8(count - 16))));
  const twos = i16x8.add(i16x8.mul(v128.and(ones, i16x8.splat(0xff)), i16x8.splat(10)), i16x8.shr_u(ones, 8));
  const fours = i32x4.dot_i16x8_s(twos, i32x4.splat(0x10000 + 100));
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_u(fours, fours), i32x4.splat(0x10000 + 10_000));
  return u64(i32x4.extract_lane(eights, 0)) * 100_000_000 + u64(i32x4.extract_lane(eights, 1));
}

/** Bit i is set if character i of the next 8 is `char`. @inline */
function placesOf(char: u32, at: usize): i32 {
  return i16x8.bitmask(i16x8.eq(v128.load(at), i16x8.splat(i16(char))));
}

/** Where the first of three characters is. One of them must come. @inline */
function find(at: usize, first: u32, second: u32, third: u32): usize {
  let places = 0;
  for (; places == 0; at += 16) places = placesOf(first, at) | placesOf(second, at) | placesOf(third, at);
  return at - 16 + 2 * ctz(places);
}

/** Where the quoted cell that starts at `at` closes, or 0 if not on this line. @inline */
function closingQuote(at: usize): usize {
  for (at = find(at, QUOTE, LF, CR); charAt(at) == QUOTE; at = find(at + 4, QUOTE, LF, CR)) {
    if (charAt(at + 2) != QUOTE) return at;
  }
  return 0;
}

/** The power of ten in e-3, or a huge one if the text is no such thing. */
function readExponent(at: usize, end: usize): i32 {
  if ((charAt(at) | LOWER_CASE) != LETTER_E) return NO_EXPONENT;
  const sign = charAt((at += 2));
  at += 2 * usize(sign == MINUS || sign == PLUS);
  if (at == end || end - at > 6) return NO_EXPONENT;
  let size = 0;
  for (; at < end; at += 2) {
    if (charAt(at) - ZERO >= 10) return NO_EXPONENT;
    size = 10 * size + i32(charAt(at) - ZERO);
  }
  return sign == MINUS ? -size : size;
}

/** A cell such as -12.5e-3 or -12,5e-3, or else NaN. Adds its mark to the byte at `seen`. @inline */
function readNumber(start: usize, end: usize, seen: usize): f64 {
  const isNegative = charAt(start) == MINUS;
  const first = start + 2 * usize(isNegative);
  let at = first;
  let digits: u64 = 0;
  for (; charAt(at) - ZERO < 10 && digits < MOST_DIGITS; at += 2) digits = 10 * digits + u64(charAt(at) - ZERO);
  if (at == first || end - start > LONGEST_NUMBER) return NaN;

  let power = 0;
  const mark = at == end ? 0 : charAt(at) == POINT ? POINT_SEEN : charAt(at) == COMMA ? COMMA_SEEN : 0;
  if (mark != 0) {
    const fraction = (at += 2);
    const next = digitsAt(at);
    const count = ctz(~i8x16.bitmask(i8x16.lt_u(next, i8x16.splat(10))));
    if (count == 0) return NaN;
    if (digits < load<u64>(TENS + 8 * (18 - count))) {
      digits = digits * load<u64>(TENS + 8 * count) + valueOf(next, count);
      at += 2 * count;
    }
    for (; charAt(at) - ZERO < 10 && digits < MOST_DIGITS; at += 2) digits = 10 * digits + u64(charAt(at) - ZERO);
    power = -(i32(at - fraction) >> 1);
  }
  if (at < end) power += readExponent(at, end);
  const size = power < NO_EXPONENT / 2 ? nearestDouble(digits, power) : NaN;
  if (isNaN(size)) return NaN;
  if ((load<u8>(seen) & mark) != mark) store<u8>(seen, load<u8>(seen) | mark);
  return isNegative ? -size : size;
}

/**
 * Writes, column by column, each cell's number or NaN, and its start and end inside any quotes; and each column's
 * marks. False unless each of the `rows` lines has `width` cells, with a number among them.
 */
export function splitLines(
  text: usize,
  delimiter: u32,
  width: usize,
  rows: usize,
  numbers: usize,
  bounds: usize,
  marks: usize,
): bool {
  memory.fill(marks, 0, width);
  let at = text;
  for (let row: usize = 0; row < rows; row++) {
    let hasNumber = false;
    for (let column: usize = 0; column < width; column++) {
      const quotes: usize = charAt(at) == QUOTE ? 2 : 0;
      const start = at + quotes;
      const end = quotes != 0 ? closingQuote(start) : find(start, delimiter, LF, QUOTE);
      if (end == 0 || charAt(end + quotes) != (column == width - 1 ? LF : delimiter)) return false;
      at = end + quotes + 2;
      const number = readNumber(start, end, marks + column);
      if (!isNaN(number)) hasNumber = true;
      const cell = (column * rows + row) << 3;
      store<f64>(numbers + cell, number);
      store<u32>(bounds + cell, (start - text) >> 1);
      store<u32>(bounds + cell, (end - text) >> 1, 4);
    }
    if (!hasNumber) return false;
  }
  return true;
}
