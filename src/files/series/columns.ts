// Which column holds the dates, and which the prices.
import { isNumeral, numberReader } from "../read/numbers.js";
import { plainName, quote, type Block, type Cell, type Table } from "../read/table.js";
import { DATE_ORDERS, parseDate } from "./date.js";
import { SeriesQuestion } from "./question.js";

/** Rows looked at to tell what a column holds. */
const SAMPLE_ROWS = 200;
const TAKEN_AS_CLOSE = "taken as the close; --column chooses another";

/** Best first, against `plainName`. */
const DATE_NAMES = [
  /^(date|datetime|timestamp|observationdate|tradedate|timeperiod|datum|fecha)$/,
  /^date|date$/,
  /^(time|day|week|month|quarter|year|period)$/,
];
const CLOSE_NAMES = [
  /^(close|closing|closeprice|closingprice|closelast|pxlast|schlusskurs)$/,
  /^(?!.*(adj|prev)).*close$/,
  /^adj(usted)?close$/,
  /^(last|lastprice|settle|settlement|price|obsvalue|value)$/,
];

export function isSeriesName(name: string): boolean {
  return [...DATE_NAMES, ...CLOSE_NAMES].some((pattern) => pattern.test(plainName(name)));
}

const cellText = (cell: Cell): string => String(cell ?? "").trim();

/** Whether most cells pass, of those that `test` does not leave undecided. */
function mostly(cells: Cell[], test: (cell: Cell) => boolean | undefined): boolean {
  let [lead, decided] = [0, 0];
  for (let row = 0; row < cells.length && decided < SAMPLE_ROWS; row++) {
    const passes = test(cells[row]);
    if (passes === undefined) continue;
    lead += passes ? 1 : -1;
    decided++;
  }
  return lead > 0;
}

function holdsDates(cells: Cell[], named: boolean): boolean {
  return mostly(cells, (cell) => {
    const text = cellText(cell);
    if (text === "") return undefined;
    // Without a name to go by, 1990, 2001.05 and 45000 are prices; only 19900102 is not.
    if (!named && isNumeral(text) && !/^\d{8}$/.test(text)) return false;
    return DATE_ORDERS.some((order) => parseDate(text, order));
  });
}

function findNamed({ names }: Table, name: string, flag: string): number {
  const exact = names.flatMap((other, i) => (other === name ? [i] : []));
  const found =
    exact.length > 0 ? exact : names.flatMap((other, i) => (plainName(other) === plainName(name) ? [i] : []));
  if (found.length === 1) return found[0];
  const problem = found.length === 0 ? "no column is" : `${found.length} columns are`;
  throw new Error(`${flag}: ${problem} called ${quote(name)}; the columns are ${names.join(", ")}`);
}

export interface DateColumn {
  /** The columns that the dates are made from. */
  indices: number[];
  texts: string[];
}

/** Joins year, month and day, or date and time, where they stand in columns of their own. */
export function findDates(table: Table, { columns }: Block, name: string | undefined): DateColumn | undefined {
  const plain = table.names.map(plainName);
  const joined = (indices: number[], separator: string): DateColumn => ({
    indices,
    texts: columns[0].map((_, row) =>
      indices
        .map((i) => cellText(columns[i][row]))
        .filter((text) => text !== "")
        .join(separator),
    ),
  });
  const all = [...columns.keys()];
  const ranked = DATE_NAMES.flatMap((pattern) => all.filter((i) => pattern.test(plain[i])));
  const date =
    name !== undefined
      ? findNamed(table, name, "--date-column")
      : (ranked.find((i) => holdsDates(columns[i], true)) ??
        all.find((i) => holdsDates(columns[i], false)) ??
        // Dates in a spelling we cannot read must not pass for no dates: the rows may be newest first.
        all.find((i) => DATE_NAMES[0].test(plain[i])));
  if (date === undefined) return undefined;

  const [month, day, time] = ["month", "day", "time"].map((part) => plain.indexOf(part));
  if (plain[date] === "year" && month >= 0) return joined(day >= 0 ? [date, month, day] : [date, month], "-");
  const hasClock = time >= 0 && time !== date && mostly(columns[time], (cell) => /^\d\d?:\d\d/.test(cellText(cell)));
  return joined(hasClock ? [date, time] : [date], " ");
}

/** Row numbers, as pandas and R write them. */
function countsRows(cells: Cell[]): boolean {
  const first = Number(cells[0]);
  return cells.length > 2 && (first === 0 || first === 1) && cells.every((cell, row) => Number(cell) === first + row);
}

export function numericColumns(table: Table, block: Block, dates: DateColumn | undefined): number[] {
  return [...block.columns.keys()].filter((index) => {
    if (dates?.indices.includes(index) || countsRows(block.columns[index])) return false;
    // On a copy of the notes, so that a column that is not chosen adds none.
    const read = numberReader({ ...table, notes: [] }, block, index);
    return mostly(block.columns[index], (cell) => {
      const value = read(cell);
      // An ambiguous 1,234 still counts, so that its column is chosen and the doubt reported.
      return value === null ? undefined : typeof value === "number" || isNumeral(cellText(cell));
    });
  });
}

export function findPrices(table: Table, numeric: number[], name: string | undefined): { index: number; why?: string } {
  if (name !== undefined) return { index: findNamed(table, name, "--column") };
  // Even if it is empty or garbled: that must be reported, not answered with the volume.
  const named = table.names.flatMap((other, index) => (CLOSE_NAMES[0].test(plainName(other)) ? [index] : []));
  if (named.length === 1) return { index: named[0], why: TAKEN_AS_CLOSE };
  if (numeric.length === 0) throw new Error(`no column holds prices; the columns are ${table.names.join(", ")}`);
  if (numeric.length === 1) return { index: numeric[0], why: "the only numeric one" };
  const names = numeric.map((index) => table.names[index]);
  const closes = CLOSE_NAMES.map((pattern) => numeric.filter((_, i) => pattern.test(plainName(names[i]))));
  const best = closes.find((found) => found.length > 0);
  if (best?.length === 1) return { index: best[0], why: TAKEN_AS_CLOSE };
  throw new SeriesQuestion(
    `several columns are numeric (${names.join(", ")}); choose one with --column`,
    "column",
    names,
  );
}
