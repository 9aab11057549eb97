import type { Problem } from "./problem.js";
import type { ResultField } from "./types.js";

/** A status for each row, and a column for each result of some problem. */
export type ResultColumns = { status: Uint8Array } & Partial<Record<ResultField, Float64Array>>;
export type Results = ResultColumns & { length: number };

const MAX_RESULT_BYTES = 2 ** 32;

/** Throws if the results of `length` rows are too large to hold. */
export function checkResultSize(problem: Problem, length: number): void {
  const bytes = length * (1 + Float64Array.BYTES_PER_ELEMENT * problem.results.length);
  if (bytes <= MAX_RESULT_BYTES) return;
  const gibibytes = (size: number): string => `${Number((size / 2 ** 30).toPrecision(3))} GiB`;
  throw new RangeError(
    `${length} rows need ${gibibytes(bytes)} of results, too large to hold (the limit is ` +
      `${gibibytes(MAX_RESULT_BYTES)}); stream them with a pool's streamGrid or the grid command`,
  );
}

/** Each array has a buffer of its own, so that it can be transferred between threads. */
export function allocateResult(problem: Problem, length: number): Results {
  checkResultSize(problem, length);
  const result: Results = { length, status: new Uint8Array(length) };
  for (const name of problem.results) result[name] = new Float64Array(length);
  return result;
}

/** Copies the first `count` of `rows` into the result of the whole, from row `start` on. */
export function placeRows(
  problem: Problem,
  whole: Results,
  rows: ResultColumns,
  start: number,
  count = rows.status.length,
): void {
  for (const name of ["status", ...problem.results] as const) {
    const column = rows[name]!;
    whole[name]!.set(count === column.length ? column : column.subarray(0, count), start);
  }
}
