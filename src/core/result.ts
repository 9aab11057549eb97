import { resultFields } from "./fields.js";
import type { BatchResult } from "./types.js";

const MAX_RESULT_BYTES = 2 ** 32;

/** Throws if the results of `length` rows are too large to hold. */
export function checkResultSize(length: number, withValues: boolean): void {
  const bytes = length * (1 + Float64Array.BYTES_PER_ELEMENT * resultFields(withValues).length);
  if (bytes <= MAX_RESULT_BYTES) return;
  const gibibytes = (size: number): string => `${Number((size / 2 ** 30).toPrecision(3))} GiB`;
  throw new RangeError(
    `${length} rows need ${gibibytes(bytes)} of results, too large to hold (the limit is ` +
      `${gibibytes(MAX_RESULT_BYTES)}); stream them with a pool's streamGrid or the grid command`,
  );
}

/** Each array has a buffer of its own, so that it can be transferred between threads. */
export function allocateResult(length: number, withValues: boolean): BatchResult {
  checkResultSize(length, withValues);
  const result = { length, status: new Uint8Array(length) } as BatchResult;
  for (const name of resultFields(withValues)) result[name] = new Float64Array(length);
  return result;
}

/** Copies the first `count` of `rows` into the result of the whole, from row `start` on. */
export function placeRows(
  whole: BatchResult,
  rows: Omit<BatchResult, "length">,
  start: number,
  count = rows.status.length,
): void {
  for (const name of ["status", ...resultFields(whole.exitValue !== undefined)] as const) {
    const column = rows[name]!;
    whole[name]!.set(count === column.length ? column : column.subarray(0, count), start);
  }
}
