// From a table to one column of prices, oldest first.
import { numberReader } from "../read/numbers.js";
import { plainName, wholeTable, type Block, type ReadOptions, type Table } from "../read/table.js";
import { findDates, findPrices, isSeriesName, numericColumns } from "./columns.js";
import { formatTime, type DateOrder } from "./date.js";
import { readTimeline } from "./timeline.js";

const MAX_ROWS = 2_000_000;
/** Empty, or with a digit after at most the names of a weekday and a month. */
const DATE_LIKE =
  /^$|^((mon|tue|wed|thu|fri|sat|sun)[a-z]*\W+)?([a-z]{3}(uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\W*)?q?\d/i;

type Open = (options: ReadOptions) => Promise<Table>;

export interface PriceOptions {
  column?: string;
  dateColumn?: string;
  dateOrder?: DateOrder;
}

export interface Observation {
  /** Null if missing; a string says why it cannot be read, which matters only if the row is used. */
  value: number | null | string;
  /** Milliseconds from 1970 as written, whatever the zone; NaN without dates. */
  time: number;
  line: number;
}

export interface Prices {
  column: string;
  numericColumns: string[];
  observations: Observation[];
  hasDates: boolean;
  dateOrder?: DateOrder;
  /** What `Observation.line` counts. */
  unit: Table["unit"];
  notes: string[];
}

/** The rows that are data. Remarks, such as a total or a source, may stand above and below them but not among them. */
function dataRows(block: Block, values: Observation["value"][], dates: string[] | undefined): number[] {
  const rows = [...values.keys()].filter((row) => !(dates?.[row] === "" && values[row] === null));
  // A mistyped date still starts like one, and is left in to be reported.
  const isData = (row: number): boolean => (dates ? DATE_LIKE.test(dates[row]) : !block.faults.has(row));
  const first = rows.findIndex(isData);
  return first < 0 || (!dates && first > 0) ? rows : rows.slice(first, rows.findLastIndex(isData) + 1);
}

/** Sorts by date, and drops rows that repeat another. */
function inOrder(
  rows: Observation[],
  instants: number[],
  { unit, notes }: Pick<Prices, "unit" | "notes">,
): Observation[] {
  const falling = instants[instants.length - 1] < instants[0];
  const stray = instants.findIndex(
    (instant, i) => i > 0 && (falling ? instant > instants[i - 1] : instant < instants[i - 1]),
  );
  if (stray >= 0)
    notes.push(`the rows are out of order, first at ${unit} ${rows[stray].line}, and were sorted by date`);
  else if (falling) notes.push("the rows are newest first, and were reversed");

  const order = [...rows.keys()].sort((i, j) => instants[i] - instants[j]);
  const kept = order.filter((i, at) => {
    if (at === 0 || instants[order[at - 1]] !== instants[i]) return true;
    const twin = rows[order[at - 1]];
    if (twin.value === rows[i].value) return false;
    throw new Error(
      `${unit}s ${twin.line} and ${rows[i].line} give different values for ${formatTime(twin.time)}; ` +
        "the file must hold one series, with one row a date",
    );
  });
  if (kept.length < rows.length) notes.push(`repeated rows dropped: ${rows.length - kept.length}`);
  return kept.map((i) => rows[i]);
}

/** `open` gets the options that let the reader find the header of a price file. */
export async function readPrices(open: Open, options: PriceOptions = {}): Promise<Prices> {
  return (await readSeveralPrices(open, [options.column], options))[0];
}

/** One series for each of `columns`, from one reading of the file. */
export async function readSeveralPrices(
  open: Open,
  columns: (string | undefined)[],
  options: PriceOptions,
): Promise<Prices[]> {
  const asked = [...columns, options.dateColumn].flatMap((name) => (name === undefined ? [] : [plainName(name)]));
  const table = await open({ isKnownName: (name) => isSeriesName(name) || asked.includes(plainName(name)) });
  const block = await wholeTable(table, MAX_ROWS);
  if (block.lines.length === 0) throw new Error("the file has no rows of data");
  return columns.map((column) => pricesOf(table, block, { ...options, column }));
}

function pricesOf(table: Table, block: Block, options: PriceOptions): Prices {
  const dates = findDates(table, block, options.dateColumn);
  const numeric = numericColumns(table, block, dates);
  const { index, why } = findPrices(table, numeric, options.column);
  const read = numberReader(table, block, index);
  const values = block.columns[index].map((cell, row) => block.faults.get(row) ?? read(cell));
  const rows = dataRows(block, values, dates?.texts);

  const { unit } = table;
  const column = table.names[index];
  const notes = [...table.notes];
  if (why) notes.push(`the column is ${column}, ${why}`);
  if (rows.length < values.length) {
    const skipped = block.lines[values.findIndex((_, row) => rows[row] !== row)];
    notes.push(`rows skipped as not data: ${values.length - rows.length}, the first at ${unit} ${skipped}`);
  }
  let observations = rows.map((row) => ({ value: values[row], time: NaN, line: block.lines[row] }));
  if (dates) {
    const place = (at: number): string => `${unit} ${observations[at].line}`;
    // A row that could not be split has no date either, but that is not the cause.
    const broken = rows.findIndex((row) => dates.texts[row] === "" && block.faults.has(row));
    if (broken >= 0) throw new Error(`${place(broken)}: ${block.faults.get(rows[broken])}`);
    const timeline = readTimeline(
      rows.map((row) => dates.texts[row]),
      options.dateOrder,
      place,
    );
    notes.push(...timeline.notes);
    observations.forEach((observation, at) => (observation.time = timeline.times[at]));
    observations = inOrder(observations, timeline.instants, { unit, notes });
  } else {
    notes.push("there are no dates, so the rows are taken as oldest first");
  }
  return {
    column,
    numericColumns: numeric.map((i) => table.names[i]),
    observations,
    hasDates: dates !== undefined,
    dateOrder: options.dateOrder,
    unit,
    notes,
  };
}
