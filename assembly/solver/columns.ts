// The column buffers, and the columns in which the kernels keep a row's state between steps.
import { COLUMN_BYTES, COUNTERS, FIRST_PRIVATE_COLUMN, STATUS } from "./layout";

/** The point z at which F and G are known, and there F, F′ and G′/G. */
export const POINT = FIRST_PRIVATE_COLUMN;
export const F_VALUE = POINT + 1;
export const F_SLOPE = POINT + 2;
export const G_SLOPE = POINT + 3;

/** The bracket of the root being sought, and the next iterate. */
export const LOW = POINT + 4;
export const HIGH = POINT + 5;
export const NEXT = POINT + 6;

/** −log(d* / y_b) at zero cost, and what the costs add to its square. */
export const ENTRY_DEPTH = POINT + 7;
export const COST_DEPTH = POINT + 8;

/** The β that U's recurrence starts from, and what its series needs there. */
export const BASE_BETA = POINT + 9;
export const BASE_POWER = POINT + 10;
export const BASE_POWER_GAP = POINT + 11;

/** ψ and ψ′ at the foot of the switching band, and there the solution that has (0, 1) at its top. */
export const PSI_VALUE = POINT + 12;
export const PSI_SLOPE = POINT + 13;
export const UNIT_VALUE = POINT + 14;
export const UNIT_SLOPE = POINT + 15;

/** Q·W at the two entry levels, and the switching problem's K. */
export const ENTRY_WEIGHT = POINT + 16;
export const SWITCH_WEIGHT = POINT + 17;
export const SWITCH_SCALE = POINT + 18;

export const COLUMNS = memory.data((SWITCH_SCALE + 1) * COLUMN_BYTES, 64);
export const WORK = memory.data(8 * COUNTERS, 8);

/** A row, as its byte offset in a column. */
export type Row = usize;

/** The rows in the two lanes. A list's odd last row fills both. */
export type Pair = u64;

/** @inline */
export function cell(column: i32, row: Row): f64 {
  return load<f64>(row + COLUMNS + column * COLUMN_BYTES);
}

/** @inline */
export function setCell(column: i32, row: Row, value: f64): void {
  store<f64>(row + COLUMNS + column * COLUMN_BYTES, value);
}

/** @inline */
export function statusOf(row: Row): i32 {
  return load<u8>((row >> 3) + COLUMNS + STATUS * COLUMN_BYTES);
}

/** @inline */
export function read(column: i32, pair: Pair): v128 {
  const first = v128.load64_zero(usize(pair) + COLUMNS + column * COLUMN_BYTES);
  return v128.load64_lane(usize(pair >> 32) + COLUMNS + column * COLUMN_BYTES, first, 1);
}

/** @inline */
export function write(column: i32, pair: Pair, value: v128): void {
  v128.store64_lane(usize(pair) + COLUMNS + column * COLUMN_BYTES, value, 0);
  v128.store64_lane(usize(pair >> 32) + COLUMNS + column * COLUMN_BYTES, value, 1);
}

export function countWork(counter: i32, rows: i32): void {
  store<f64>(WORK + 8 * counter, load<f64>(WORK + 8 * counter) + rows);
}
