// Puts the rows of a series oldest first, one for each date.
import { formatTime } from "./date.js";

/** Columns of equal length. */
export interface Rows {
  /** NaN if missing, and infinite if unreadable. */
  values: Float64Array;
  /** Where each row is in the file. */
  lines: Int32Array;
  /** Milliseconds from 1970 as the file writes them, whatever the zone; `formatTime` prints one. */
  times: Float64Array | null;
  /** What two series are joined on. They rise strictly: the date of a daily row, and UTC within a day. */
  instants: Float64Array | null;
}

/** Two rows that give different values for one date. */
export class Conflict extends Error {}

/** The rows at `positions`. */
function pick({ values, lines, times, instants }: Rows, positions: Int32Array): Rows {
  const numbers = (from: Float64Array): Float64Array =>
    new Float64Array(positions.length).map((_, at) => from[positions[at]]);
  const picked = times && numbers(times);
  return {
    values: numbers(values),
    lines: positions.map((row) => lines[row]),
    times: picked,
    instants: instants === times ? picked : numbers(instants!),
  };
}

/** The same rows if all pass, so that a long series is not held twice. */
export function rowsWhere(rows: Rows, test: (row: number) => boolean): Rows {
  if (rows.lines.every((_, row) => test(row))) return rows;
  const positions = new Int32Array(rows.lines.length);
  let count = 0;
  for (let row = 0; row < positions.length; row++) if (test(row)) positions[count++] = row;
  return pick(rows, positions.subarray(0, count));
}

/** In place. */
export function reverse(rows: Rows): Rows {
  for (const column of new Set(Object.values(rows))) column?.reverse();
  return rows;
}

/** A row without a value, such as a dividend's, gives way to another of its date. */
function withoutRepeats(all: Rows, unit: string): Rows {
  const rows = rowsWhere(all, (row) => !Number.isNaN(all.values[row]) || all.instants![row] !== all.instants![row + 1]);
  const { values, lines, times, instants } = rows;
  return rowsWhere(rows, (row) => {
    if (row === 0 || instants![row] !== instants![row - 1]) return true;
    if (Number.isNaN(values[row]) || values[row] === values[row - 1]) return false;
    const [first, second] = [lines[row - 1], lines[row]].sort((a, b) => a - b);
    throw new Conflict(
      `${unit}s ${first} and ${second} give different values for ${formatTime(times![row])}; ` +
        "the file must hold one series, with one row a date",
    );
  });
}

/** Sorts by date, and drops rows that repeat another. */
export function inOrder(given: Rows, unit: string, notes: string[]): Rows {
  const written = given.instants!;
  const falling = written[written.length - 1] < written[0];
  const stray = written.findIndex(
    (instant, row) => row > 0 && (falling ? instant > written[row - 1] : instant < written[row - 1]),
  );
  let rows = given;
  if (stray >= 0) {
    notes.push(`the rows are out of order, first at ${unit} ${given.lines[stray]}, and were sorted by date`);
    rows = pick(
      given,
      given.lines.map((_, row) => row).sort((a, b) => written[a] - written[b] || a - b),
    );
  } else if (falling) {
    notes.push("the rows are newest first, and were reversed");
    reverse(rows);
  }

  const kept = withoutRepeats(rows, unit);
  if (kept !== rows) notes.push(`repeated rows dropped: ${rows.lines.length - kept.lines.length}`);
  return kept;
}
