// A pool reads its input after the call has returned, when the caller may be refilling the arrays for the next call.
import { copyNumbers } from "../core/batch.js";
import type { Columns } from "../core/types.js";
import { givenFields } from "../core/validate.js";

/** A larger copy would hold up the caller and every worker, and double the memory. */
const MOST_COPIED_ROWS = 2_000_000;
const WATCH_EVERY_ROWS = 1024;

/** Gives a new copy of `length` rows from row `start` on. */
type ReadRows = (start: number, length: number) => Columns;

function copyRows(columns: Columns, start: number, length: number): Columns {
  const copy = {} as Columns;
  for (const name of givenFields(columns)) {
    const column = columns[name]!;
    if (typeof column === "number") copy[name] = column;
    else copyNumbers(column, start, length, (copy[name] = new Float64Array(length)));
  }
  return copy;
}

/** Reads the caller's own arrays, and throws if a sample of the rows is no longer what it was. */
function watchRows(columns: Columns, rows: number): ReadRows {
  const fields = givenFields(columns);
  const held = Object.fromEntries(fields.map((name) => [name, columns[name]])) as Columns;
  const watched = fields.flatMap((name) => {
    const column = held[name]!;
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
    return copyRows(held, start, length);
  };
}

export function holdInputs(columns: Columns, rows: number): ReadRows {
  if (rows > MOST_COPIED_ROWS) return watchRows(columns, rows);
  const snapshot = copyRows(columns, 0, rows);
  return (start, length) => copyRows(snapshot, start, length);
}
