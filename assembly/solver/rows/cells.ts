// Columns of doubles, a cell for each row of the chunk. A stage declares the columns that it works in, as
// `memory.data(COLUMN, 64)`, and exports only those that hold its results.
import { CHUNK_ROWS, COUNTERS } from "../layout";

/** A column's bytes: a cache line more than a chunk needs, so that one row's cells fall in different cache sets. */
export const COLUMN = 8 * CHUNK_ROWS + 64;

/** The address of a column. */
export type Column = usize;

/** A row, as the offset of its cell in any column. */
export type Row = usize;

/** The rows in the two lanes. A list's odd last row fills both. */
export type Pair = u64;

/** @inline */
export function cell(column: Column, row: Row): f64 {
  return load<f64>(row + column);
}

/** @inline */
export function setCell(column: Column, row: Row, value: f64): void {
  store<f64>(row + column, value);
}

/** @inline */
export function read(column: Column, pair: Pair): v128 {
  return v128.load64_lane(usize(pair >> 32) + column, v128.load64_zero(usize(pair) + column), 1);
}

/** @inline */
export function write(column: Column, pair: Pair, value: v128): void {
  v128.store64_lane(usize(pair) + column, value, 0);
  v128.store64_lane(usize(pair >> 32) + column, value, 1);
}

export const WORK = memory.data(8 * COUNTERS, 8);

export function countWork(counter: i32, rows: i32): void {
  store<f64>(WORK + 8 * counter, load<f64>(WORK + 8 * counter) + rows);
}
