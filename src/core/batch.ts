import { CHUNK_ROWS, chunkInputs, solveChunk } from "./chunk.js";
import { allocateResult } from "./result.js";
import type { BatchResult, Columns, ValueColumns } from "./types.js";
import { describeValue, givenFields, isList } from "./validate.js";

/** Checks the structure of `columns` and returns the number of rows. */
export function batchLength(columns: Columns): number {
  let first: { name: string; length: number } | undefined;
  for (const name of givenFields(columns)) {
    const column: unknown = columns[name];
    if (typeof column === "number") continue;
    if (!isList(column)) {
      throw new TypeError(`${name} must be a number or an array of numbers; got ${describeValue(column)}`);
    }
    first ??= { name, length: column.length };
    if (column.length !== first.length) {
      throw new RangeError(
        `columns must have equal length; ${first.name} has ${first.length} rows and ${name} has ${column.length}`,
      );
    }
  }
  return first?.length ?? 1;
}

/** Copies `count` entries from `start` on. What is not a number becomes NaN, where a typed array would coerce it. */
export function copyNumbers(source: ArrayLike<unknown>, start: number, count: number, target: Float64Array): void {
  if (source instanceof Float64Array) return target.set(source.subarray(start, start + count));
  for (let i = 0; i < count; i++) {
    const value = source[start + i];
    target[i] = typeof value === "number" ? value : NaN;
  }
}

/** Solves one row for each entry of the columns. A bad row gets a status and NaNs; it never throws. */
export function solveBatch(columns: Columns & Pick<Required<Columns>, "spot">): BatchResult & ValueColumns;
export function solveBatch(columns: Columns): BatchResult;
export function solveBatch(columns: Columns): BatchResult {
  const length = batchLength(columns);
  const sources = givenFields(columns).map((name) => columns[name]!);
  const result = allocateResult(length, columns.spot !== undefined);
  const staged = chunkInputs();
  for (let start = 0; start < length; start += CHUNK_ROWS) {
    const count = Math.min(CHUNK_ROWS, length - start);
    sources.forEach((source, field) => {
      if (typeof source === "number") staged[field].fill(source, 0, count);
      else copyNumbers(source, start, count, staged[field]);
    });
    solveChunk(count, result, start);
  }
  return result;
}
