import { formatTime } from "../series/date.js";
import { withTimeStep, type Period, type Series } from "../series/select.js";

/** Two series on the same dates. */
export interface Pair {
  first: Series;
  second: Series;
  /** How many dates of each were dropped because the other has no value there. */
  dropped: { first: number; second: number };
  /** All that was assumed, about either. */
  notes: string[];
}

/** Which rows of each series are kept; undefined for all. */
type Kept = [first?: Uint32Array, second?: Uint32Array];

/** The rows of each whose keys both have. The keys rise strictly. */
function commonRows(left: Float64Array, right: Float64Array): Kept {
  if (left.length === right.length && left.every((key, row) => key === right[row])) return [];
  const most = Math.min(left.length, right.length);
  const [leftRows, rightRows] = [new Uint32Array(most), new Uint32Array(most)];
  let count = 0;
  for (let i = 0, j = 0; i < left.length && j < right.length;) {
    if (left[i] < right[j]) i++;
    else if (left[i] > right[j]) j++;
    else {
      leftRows[count] = i++;
      rightRows[count++] = j++;
    }
  }
  return [leftRows.subarray(0, count), rightRows.subarray(0, count)];
}

function keep(period: Period, rows: Uint32Array | undefined): Period {
  if (!rows || rows.length === period.values.length) return { ...period, notes: [] };
  const pick = (all: Float64Array): Float64Array => new Float64Array(rows.length).map((_, i) => all[rows[i]]);
  const { values, times, instants, place } = period;
  return {
    ...period,
    values: pick(values),
    times: times && pick(times),
    instants: instants && pick(instants),
    place: (index) => place(rows[index]),
    notes: [],
  };
}

/** Without dates, rows can only be paired in order, and a hole in one series would shift it against the other. */
function rowsInOrder(first: Period, second: Period): Kept {
  const dated = [first, second].find(({ instants }) => instants);
  const { length } = first.values;
  const holed = first.missing + second.missing > 0;
  const aligned = (): boolean => first.values.every((_, i) => first.place(i) === second.place(i));
  if (dated || length !== second.values.length || (holed && !aligned())) {
    const why = dated
      ? `only ${dated.column} has dates`
      : `${first.column} has ${length} values and ${second.column} has ${second.values.length}${holed ? ", with some missing" : ""}`;
    throw new Error(`the two series cannot be lined up: ${why}; give both a column of dates, named by --date-column`);
  }
  return [];
}

function spanOf({ column, times }: Period): string {
  return `${column} runs from ${formatTime(times![0])} to ${formatTime(times![times!.length - 1])}`;
}

/** Keeps the dates on which both have a value. Without `dt`, it is inferred from those dates. */
export function joinOnDates(first: Period, second: Period, dt?: number): Pair {
  const rows =
    first.instants && second.instants ? commonRows(first.instants, second.instants) : rowsInOrder(first, second);
  const { length } = rows[0] ?? first.values;
  if (length < 2) {
    throw new Error(
      `the two series have ${length === 0 ? "no" : "one"} date in common: ${spanOf(first)}, and ${spanOf(second)}; ` +
        "use files that cover one period, with the same times of day",
    );
  }
  const joined = withTimeStep(keep(first, rows[0]), dt);
  const dropped = { first: first.values.length - length, second: second.values.length - length };
  const ownNotes = (own: Period, other: Period): string[] =>
    own.notes.map((note) => {
      if (other.notes.includes(note)) return note;
      const flagged = own === second ? note.replace("; --column chooses", "; --against chooses") : note;
      return note.startsWith(`the column is ${own.column},`) ? flagged : `${own.column}: ${flagged}`;
    });
  const join =
    `joined on ${length} common dates; dates dropped: ${dropped.first + dropped.second}` +
    (dropped.first + dropped.second > 0
      ? ` (${dropped.first} only in ${first.column}, ${dropped.second} only in ${second.column})`
      : "");
  return {
    first: joined,
    second: { ...keep(second, rows[1]), dt: joined.dt },
    dropped,
    notes: [...ownNotes(first, second), ...ownNotes(second, first), ...(first.instants ? [join] : []), ...joined.notes],
  };
}
