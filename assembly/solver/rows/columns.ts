// The column buffers, and the columns in which the kernels keep a row's state between steps.
import { COLUMN_BYTES, COUNTERS, FIRST_PRIVATE_COLUMN, STATUS } from "../layout";

/** The point z at which F and G are known, and there F, F′ and G′/G. */
export const POINT = FIRST_PRIVATE_COLUMN;
export const F_VALUE = POINT + COLUMN_BYTES;
export const F_SLOPE = POINT + 2 * COLUMN_BYTES;
export const G_SLOPE = POINT + 3 * COLUMN_BYTES;

/** The bracket of the root being sought, and the next iterate. */
export const LOW = POINT + 4 * COLUMN_BYTES;
export const HIGH = POINT + 5 * COLUMN_BYTES;
export const NEXT = POINT + 6 * COLUMN_BYTES;

/** −log(d* / y_b) at zero cost, and what the costs add to its square. */
export const ENTRY_DEPTH = POINT + 7 * COLUMN_BYTES;
export const COST_DEPTH = POINT + 8 * COLUMN_BYTES;

/** The β that U's recurrence starts from, and what its series needs there. */
export const BASE_BETA = POINT + 9 * COLUMN_BYTES;
export const BASE_POWER = POINT + 10 * COLUMN_BYTES;
export const BASE_POWER_GAP = POINT + 11 * COLUMN_BYTES;

/** Newton's step and f″/f′, for a row that is still far from its root. */
export const NEWTON = POINT + 12 * COLUMN_BYTES;
export const BEND = POINT + 13 * COLUMN_BYTES;

/** A shot down the switching band: where it began, and at POINT ψ, ψ′ and the solution that began as (0, 1). */
export const SHOT_START = POINT + 14 * COLUMN_BYTES;
export const PSI_VALUE = F_VALUE;
export const PSI_SLOPE = F_SLOPE;
export const UNIT_VALUE = BASE_POWER;
export const UNIT_SLOPE = BASE_POWER_GAP;

/** F, F′ and G′/G at the foot of a wide band, while POINT is at its top. */
export const FOOT_F = NEWTON;
export const FOOT_F_SLOPE = BEND;
export const FOOT_G_SLOPE = SHOT_START;

/** The even index at which the next Taylor step's series end. */
export const LAST_TERM = POINT + 15 * COLUMN_BYTES;

/** Q·W at the two entry levels, and the switching problem's K. */
export const ENTRY_WEIGHT = POINT + 16 * COLUMN_BYTES;
export const SWITCH_WEIGHT = POINT + 17 * COLUMN_BYTES;
export const SWITCH_SCALE = POINT + 18 * COLUMN_BYTES;

export const COLUMNS = memory.data(SWITCH_SCALE + COLUMN_BYTES, 64);
export const WORK = memory.data(8 * COUNTERS, 8);

/** A row, as the address of its cell in the first column. */
export type Row = usize;

/** The rows in the two lanes. A list's odd last row fills both. */
export type Pair = u64;

/** @inline */
export function cell(column: i32, row: usize): f64 {
  return load<f64>(row + column);
}

/** @inline */
export function setCell(column: i32, row: usize, value: f64): void {
  store<f64>(row + column, value);
}

/** @inline */
export function statusOf(row: Row): i32 {
  return load<u8>((row - COLUMNS) >> 3, COLUMNS + STATUS);
}

/** @inline */
export function read(column: i32, pair: u64): v128 {
  return v128.load64_lane(usize(pair >> 32) + column, v128.load64_zero(usize(pair) + column), 1);
}

/** @inline */
export function write(column: i32, pair: u64, value: v128): void {
  v128.store64_lane(usize(pair) + column, value, 0);
  v128.store64_lane(usize(pair >> 32) + column, value, 1);
}

export function countWork(counter: i32, rows: i32): void {
  store<f64>(WORK + 8 * counter, load<f64>(WORK + 8 * counter) + rows);
}
