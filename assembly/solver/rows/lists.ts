// Lists of rows. Each step of a kernel is a short loop over the rows that still need it, two at a time: the processor
// overlaps neighbouring pairs, and a finished row never holds a lane.
import { COLUMNS, Pair, Row, statusOf } from "./columns";
import { CHUNK_ROWS } from "../layout";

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

/** Lists the chunk's rows that have the status. */
export function listRows(list: List, rows: i32, status: i32): void {
  let count = 0;
  for (let row: Row = COLUMNS; row < COLUMNS + 8 * rows; row += 8) {
    setRow(list, count, row);
    count += i32(statusOf(row) == status);
  }
  setLength(list, count);
}

/** Lists the rows that have NaN in the column. */
export function listMissing(target: List, rows: List, column: i32): void {
  let missing = 0;
  for (let i = 0, count = length(rows); i < count; i++) {
    const row = rowAt(rows, i);
    if (isNaN(load<f64>(row + column))) setRow(target, missing++, row);
  }
  setLength(target, missing);
}

export function copyColumn(rows: List, target: i32, source: i32): void {
  for (let i = 0, count = length(rows); i < count; i++) {
    const row = rowAt(rows, i);
    store<f64>(row + target, load<f64>(row + source));
  }
}

const BUCKETS = 64;
const bucketStarts = memory.data(4 * BUCKETS, 16);

/** Four buckets an octave over 16 octaves, read off the bits of the key. @inline */
function bucketAddress(key: f64, lowestOctave: i32): usize {
  const bucket = i32(reinterpret<u64>(key) >> 50) - 4 * (1023 + lowestOctave);
  return bucketStarts + 4 * min(max(bucket, 0), BUCKETS - 1);
}

const SAMPLED_PAIRS = 8;

/** Whether neighbours are alike already, as they are on a grid. */
function comesInRuns(rows: List, column: i32, lowestOctave: i32): bool {
  const stride = (length(rows) - 1) / SAMPLED_PAIRS;
  let alike = 0;
  for (let sample = 0; sample < SAMPLED_PAIRS; sample++) {
    const first = bucketAddress(load<f64>(rowAt(rows, sample * stride) + column), lowestOctave);
    alike += i32(first == bucketAddress(load<f64>(rowAt(rows, sample * stride + 1) + column), lowestOctave));
  }
  return alike >= SAMPLED_PAIRS - 2;
}

/** A counting sort by the size of a column, so that rows sharing a vector need about as many terms. */
export function sortRows(target: List, source: List, column: i32, lowestOctave: i32): void {
  const count = length(source);
  if (count <= 2 || comesInRuns(source, column, lowestOctave)) return copyList(target, source);
  memory.fill(bucketStarts, 0, 4 * BUCKETS);
  for (let i = 0; i < count; i++) {
    const bucket = bucketAddress(load<f64>(rowAt(source, i) + column), lowestOctave);
    store<i32>(bucket, load<i32>(bucket) + 1);
  }
  for (let bucket = 0, start = 0; bucket < BUCKETS; bucket++) {
    const size = load<i32>(bucketStarts + 4 * bucket);
    store<i32>(bucketStarts + 4 * bucket, start);
    start += size;
  }
  for (let i = 0; i < count; i++) {
    const row = rowAt(source, i);
    const bucket = bucketAddress(load<f64>(row + column), lowestOctave);
    const place = load<i32>(bucket);
    setRow(target, place, row);
    store<i32>(bucket, place + 1);
  }
  setLength(target, count);
}
