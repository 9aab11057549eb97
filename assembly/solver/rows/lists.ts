// Lists of rows. Each step of a kernel is a short loop over the rows that still need it, two at a time: the processor
// overlaps neighbouring pairs, and a finished row never holds a lane.
import { CHUNK_ROWS } from "../layout";
import { cell, COLUMN, Column, Pair, Row, setCell } from "./cells";
import { statusOf } from "./chunk";

/** The address of a length followed by that many rows. */
export type List = usize;

/** There is room for the length, and for the entries that `keep` and `pairedLength` write past the end. */
export const LIST_BYTES = 4 * (CHUNK_ROWS + 4);

/** @inline */
export function length(list: List): i32 {
  return load<i32>(list);
}

/** @inline */
export function clear(list: List): void {
  setLength(list, 0);
}

/** @inline */
export function setLength(list: List, count: i32): void {
  store<i32>(list, count);
}

/** @inline */
export function setRow(list: List, index: i32, row: Row): void {
  store<Row>(list + 4 * index, row, 4);
}

/** @inline */
export function rowAt(list: List, index: i32): Row {
  return load<u32>(list + 4 * index, 4);
}

/** The length, after repeating the last row so that every even index starts a pair. @inline */
export function pairedLength(list: List): i32 {
  const count = length(list);
  setRow(list, count, rowAt(list, count - 1));
  return count;
}

/** @inline */
export function pairAt(list: List, index: i32): Pair {
  return load<u64>(list + 4 * index, 4);
}

/** @inline */
export function append(list: List, row: Row): void {
  setRow(list, length(list), row);
  setLength(list, length(list) + 1);
}

/** Appends the rows whose lanes are set, without a branch. @inline */
export function keep(list: List, pair: Pair, mask: v128): void {
  const lanes = i64x2.bitmask(mask);
  const first = u32(pair);
  const second = u32(pair >> 32);
  let count = length(list);
  setRow(list, count, first);
  count += lanes & 1;
  setRow(list, count, second);
  setLength(list, count + ((lanes >> 1) & i32(first != second)));
}

/** `keep` for a mask that is seldom set. @inline */
export function keepRare(list: List, pair: Pair, mask: v128): void {
  if (v128.any_true(mask)) keep(list, pair, mask);
}

export function copyList(target: List, source: List): void {
  for (let offset = (4 * length(source)) & ~15; offset >= 0; offset -= 16) {
    v128.store(target + offset, v128.load(source + offset));
  }
}

/** Appends each row to one list or the other. Not inlined, for the stages where that saves no time. */
export function route(pair: Pair, mask: v128, ifSet: List, ifClear: List): void {
  keep(ifSet, pair, mask);
  keep(ifClear, pair, ~mask);
}

/** Lists the chunk's rows that have the status. */
export function listRows(list: List, rows: i32, status: i32): void {
  let count = 0;
  for (let row: Row = 0; row < usize(8 * rows); row += 8) {
    setRow(list, count, row);
    count += i32(statusOf(row) == status);
  }
  setLength(list, count);
}

/** Lists the rows that have NaN in the column, or those that do not. The target may be the source. */
export function listByNaN(target: List, rows: List, column: Column, wanted: bool): void {
  let found = 0;
  for (let i = 0, count = length(rows); i < count; i++) {
    const row = rowAt(rows, i);
    setRow(target, found, row);
    found += i32(isNaN(cell(column, row)) == wanted);
  }
  setLength(target, found);
}

export function appendAll(target: List, rows: List): void {
  for (let i = 0, count = length(rows); i < count; i++) append(target, rowAt(rows, i));
}

export function fillColumn(rows: List, column: Column, value: f64): void {
  for (let i = 0, count = length(rows); i < count; i++) setCell(column, rowAt(rows, i), value);
}

/** Copies that many adjacent columns. */
export function copyColumns(rows: List, target: Column, source: Column, columns: i32 = 1): void {
  for (let i = 0, count = length(rows); i < count; i++) {
    for (let row = rowAt(rows, i), left = columns; left > 0; left--, row += COLUMN)
      setCell(target, row, cell(source, row));
  }
}

export function swapColumns(rows: List, first: Column, second: Column, columns: i32 = 1): void {
  for (let i = 0, count = length(rows); i < count; i++) {
    for (let row = rowAt(rows, i), left = columns; left > 0; left--, row += COLUMN) {
      const kept = cell(first, row);
      setCell(first, row, cell(second, row));
      setCell(second, row, kept);
    }
  }
}

/** Gives each row the cells of the row at the same place in `sources`, in that many adjacent columns. */
export function copyRows(rows: List, sources: List, column: Column, columns: i32 = 1): void {
  for (; columns > 0; columns--, column += COLUMN) {
    for (let i = 0, count = length(rows); i < count; i++)
      setCell(column, rowAt(rows, i), cell(column, rowAt(sources, i)));
  }
}
