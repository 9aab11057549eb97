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

// The further results of the two readers below.
let cursor: usize = 0;
let digits: u64 = 0;
let mark: u32 = 0;

/** @inline */
function charAt(at: usize): u32 {
  return load<u16>(at);
}

/** Appends the digits at the cursor to `digits`, as many as fit, and returns their count. @inline */
function readDigits(): i32 {
  const start = cursor;
  let at = start;
  let sum = digits;
  for (let digit = charAt(at) - ZERO; digit < 10 && sum < MOST_DIGITS; digit = charAt((at += 2)) - ZERO) {
    sum = 10 * sum + digit;
  }
  cursor = at;
  digits = sum;
  return i32(at - start) >> 1;
}

/** Reads -12.5e-3 or -12,5e-3, and stops at the first character that is no part of it. @inline */
function readNumber(delimiter: u32): f64 {
  const isNegative = charAt(cursor) == MINUS;
  cursor += 2 * usize(isNegative);
  digits = 0;
  mark = 0;
  if (readDigits() == 0) return NaN;
  let power = 0;
  const next = charAt(cursor);
  if (next == POINT || (next == COMMA && delimiter != COMMA)) {
    mark = next == POINT ? POINT_SEEN : COMMA_SEEN;
    cursor += 2;
    power = -readDigits();
    if (power == 0) return NaN;
  }
  const mantissa = digits;
  if ((charAt(cursor) | LOWER_CASE) == LETTER_E) {
    const sign = charAt((cursor += 2));
    cursor += 2 * usize(sign == MINUS || sign == PLUS);
    digits = 0;
    if (readDigits() == 0 || digits > 999) return NaN;
    power += sign == MINUS ? -i32(digits) : i32(digits);
  }
  const size = nearestDouble(mantissa, power);
  return isNegative ? -size : size;
}

/** Where the quoted cell that the cursor is in closes, or 0 if not on this line. @inline */
function closingQuote(): usize {
  let at = cursor;
  for (let char = charAt(at); char != LF && char != CR; char = charAt((at += 2))) {
    if (char != QUOTE) continue;
    if (charAt(at + 2) != QUOTE) return at;
    at += 2;
  }
  return 0;
}

/** Where the cell that the cursor is in ends, or 0 if it has a quote. @inline */
function cellEnd(delimiter: u32): usize {
  let at = cursor;
  for (let char = charAt(at); char != delimiter && char != LF; char = charAt((at += 2))) if (char == QUOTE) return 0;
  return at;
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
  cursor = text;
  for (let row: usize = 0; row < rows; row++) {
    let hasNumber = false;
    for (let column: usize = 0; column < width; column++) {
      const isQuoted = charAt(cursor) == QUOTE;
      const start = (cursor += 2 * usize(isQuoted));
      let number = readNumber(isQuoted ? QUOTE : delimiter);
      const end = isQuoted ? closingQuote() : cellEnd(delimiter);
      if (end == 0) return false;
      if (end != cursor || end - start > LONGEST_NUMBER) number = NaN;
      if (!isNaN(number)) {
        hasNumber = true;
        store<u8>(marks + column, load<u8>(marks + column) | mark);
      }
      const cell = (column * rows + row) << 3;
      store<f64>(numbers + cell, number);
      store<u32>(bounds + cell, (start - text) >> 1);
      store<u32>(bounds + cell, (end - text) >> 1, 4);
      cursor = end + 2 * usize(isQuoted) + 2;
      if (charAt(cursor - 2) != (column == width - 1 ? LF : delimiter)) return false;
    }
    if (!hasNumber) return false;
  }
  return true;
}
