// A pool reads its input after the call has returned, when the caller may be refilling the arrays for the next call.
import type { BatchPlan } from "../core/batch.js";
import { copyNumbers } from "../core/columns.js";

/** A larger copy would hold up the caller and every worker, and double the memory. */
const MOST_COPIED_ROWS = 2_000_000;
const WATCH_EVERY_ROWS = 1024;

/** Gives a new copy of `length` rows from row `start` on. */
type ReadRows = (start: number, length: number) => BatchPlan;

function copyRows({ problem, columns }: BatchPlan, start: number, length: number): BatchPlan {
  const copy: BatchPlan["columns"] = {};
  for (const name of problem.inputs) {
    const column = columns[name]!;
    if (typeof column === "number") copy[name] = column;
    else copyNumbers(column, start, length, (copy[name] = new Float64Array(length)));
  }
  return { problem, columns: copy, length };
}

/** Reads the caller's own arrays, and throws if a sample of the rows is no longer what it was. */
function watchRows(batch: BatchPlan): ReadRows {
  const { problem, columns, length: rows } = batch;
  const watched = problem.inputs.flatMap((name) => {
    const column = columns[name]!;
    if (typeof column === "number") return [];
    const sample = Array.from({ length: Math.ceil(rows / WATCH_EVERY_ROWS) }, (_, i) => column[i * WATCH_EVERY_ROWS]);
    return { name, column, sample };
  });
  return (start, length) => {
    for (const { name, column, sample } of watched) {
      for (let i = Math.ceil(start / WATCH_EVERY_ROWS); i * WATCH_EVERY_ROWS < start + length; i++) {
        if (Object.is(column[i * WATCH_EVERY_ROWS], sample[i])) continue;
        throw new Error(
          `${name} changed during the call; above ${MOST_COPIED_ROWS} rows the pool reads the arrays as it goes, ` +
            "so wait for the result or pass a copy",
        );
      }
    }
    return copyRows(batch, start, length);
  };
}

export function holdInputs(batch: BatchPlan): ReadRows {
  if (batch.length > MOST_COPIED_ROWS) return watchRows(batch);
  const snapshot = copyRows(batch, 0, batch.length);
  return (start, length) => copyRows(snapshot, start, length);
}
