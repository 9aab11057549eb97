import { cell, Column } from "./cells";
import { copyList, length, List, rowAt, setLength, setRow } from "./lists";

const BUCKETS = 64;
const bucketStarts = memory.data(4 * BUCKETS, 16);

/** Four buckets an octave over 16 octaves, read off the bits of the key. @inline */
function bucketAddress(key: f64, lowestOctave: i32): usize {
  const bucket = i32(reinterpret<u64>(key) >> 50) - 4 * (1023 + lowestOctave);
  return bucketStarts + 4 * min(max(bucket, 0), BUCKETS - 1);
}

const SAMPLED_PAIRS = 8;

/** Whether neighbours are alike already, as they are on a grid. */
function comesInRuns(rows: List, column: Column, lowestOctave: i32): bool {
  const stride = (length(rows) - 1) / SAMPLED_PAIRS;
  let alike = 0;
  for (let sample = 0; sample < SAMPLED_PAIRS; sample++) {
    const first = bucketAddress(cell(column, rowAt(rows, sample * stride)), lowestOctave);
    alike += i32(first == bucketAddress(cell(column, rowAt(rows, sample * stride + 1)), lowestOctave));
  }
  return alike >= SAMPLED_PAIRS - 2;
}

/** A counting sort by the size of a column, so that rows sharing a vector need about as many terms. */
export function sortRows(target: List, source: List, column: Column, lowestOctave: i32): void {
  const count = length(source);
  if (count <= 2 || comesInRuns(source, column, lowestOctave)) return copyList(target, source);
  memory.fill(bucketStarts, 0, 4 * BUCKETS);
  for (let i = 0; i < count; i++) {
    const bucket = bucketAddress(cell(column, rowAt(source, i)), lowestOctave);
    store<i32>(bucket, load<i32>(bucket) + 1);
  }
  for (let bucket = 0, start = 0; bucket < BUCKETS; bucket++) {
    const size = load<i32>(bucketStarts + 4 * bucket);
    store<i32>(bucketStarts + 4 * bucket, start);
    start += size;
  }
  for (let i = 0; i < count; i++) {
    const row = rowAt(source, i);
    const bucket = bucketAddress(cell(column, row), lowestOctave);
    const place = load<i32>(bucket);
    setRow(target, place, row);
    store<i32>(bucket, place + 1);
  }
  setLength(target, count);
}
