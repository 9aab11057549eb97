// Columns of numbers. A column has one decimal mark, which its cells show or the other columns do.
import { numeralValue, parseNumeral, withoutNumber, type Numeral, type Reading } from "./numeral.js";
import { addNote, quote, type Block, type Cell, type DecimalMark, type Table } from "./table.js";

/** How to read one column. Plain data; reading may settle the mark, and changes nothing else. */
export interface NumberStyle {
  name: string;
  mark: DecimalMark;
  /** Until a cell shows the mark or relies on it, the column may still turn out to have the other. */
  isSettled: boolean;
  /** Who says so: the user, some cells, the kind of file, or nobody. */
  basis: Table["decimal"]["basis"] | "shown";
  /** Whether the other mark is known to group thousands. */
  isGrouped: boolean;
  /** The power of ten of the column's unit, for cells that have none of their own. */
  exponent: number;
}

const PLAIN = { ".": /^-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$/, ",": /^-?\d+(?:,\d+)?(?:[eE][+-]?\d+)?$/ };
const MARK_NAMES = { ".": "point", ",": "comma" };
const CELLS_SURVEYED = 1000;

/** The mark that most of the cells that can have only one have, and whether any cell plainly groups thousands. */
function survey(cells: Cell[]): { mark?: DecimalMark; grouped: boolean } {
  const votes = { ".": 0, ",": 0 };
  let grouped = false;
  for (const cell of cells) {
    const numeral = typeof cell === "string" && /[.,．，]/.test(cell) && parseNumeral(cell);
    if (!numeral || numeral.marks.length > 1) continue;
    const [mark] = numeral.marks;
    grouped ||= numeral.digits.includes(mark === "." ? "," : ".");
    if (++votes[mark] > CELLS_SURVEYED) break;
  }
  const mark = votes["."] === votes[","] ? undefined : votes["."] > votes[","] ? "." : ",";
  return { mark, grouped };
}

/**
 * A column's decimal mark is the one given; or else the one that its cells in `sample` show, that the other columns
 * agree on, or that is usual in this kind of file.
 */
export function numberStyles(
  table: Table,
  sample: Pick<Block, "cells">,
): (column: number, exponent?: number) => NumberStyle {
  let shared: (DecimalMark | undefined)[] | undefined;
  function sharedMark(): DecimalMark | undefined {
    shared ??= [
      ...new Set(table.columns.flatMap((_, at) => survey(sample.cells(at).slice(0, CELLS_SURVEYED)).mark ?? [])),
    ];
    return shared.length === 1 ? shared[0] : undefined;
  }
  return (column, exponent = 0) => {
    const { name } = table.columns[column];
    if (table.decimal.basis === "given") return { name, ...table.decimal, isSettled: true, isGrouped: true, exponent };
    const own = survey(sample.cells(column));
    const shown = own.mark ?? sharedMark();
    const decimal = shown ? ({ mark: shown, basis: "shown" } as const) : table.decimal;
    return { name, ...decimal, isSettled: own.mark !== undefined, isGrouped: own.grouped, exponent };
  };
}

/** Why the numeral does not suit the column, if it does not. */
function markFault(style: NumberStyle, cell: string, { digits, marks }: Numeral, notes: string[]): string | undefined {
  if (marks.length === 1) {
    if (!style.isSettled) [style.mark, style.isSettled] = [marks[0], true];
    if (marks[0] === style.mark) return undefined;
    const who = style.basis === "given" ? "--decimal gives" : "its column has";
    return `${quote(cell)} has a decimal ${MARK_NAMES[marks[0]]}, but ${who} a decimal ${MARK_NAMES[style.mark]}`;
  }
  if (!/[.,]/.test(digits)) return undefined;
  if (!digits.includes(style.mark) && !style.isGrouped) {
    const readings = `${digits.replace(",", ".")} or ${digits.replace(/[.,]/, "")}`;
    return `${quote(cell)} is ambiguous: it may be ${readings}; say which with --decimal point or --decimal comma`;
  }
  if (!style.isSettled && style.basis === "guess") {
    addNote(
      notes,
      `took ${quote(cell)} in ${quote(style.name)} to have a decimal ${MARK_NAMES[style.mark]} (see --decimal)`,
    );
  }
  style.isSettled = true;
  return undefined;
}

export function readCell(style: NumberStyle, cell: Cell, notes: string[]): Reading {
  const { mark, exponent } = style;
  if (cell === null || cell === "") return null;
  if (typeof cell === "number") {
    if (Number.isNaN(cell)) return null;
    if (exponent === 0 || !Number.isFinite(cell)) return cell;
    const [mantissa, power] = cell.toExponential().split("e");
    return Number(`${mantissa}e${Number(power) + exponent}`);
  }
  if (PLAIN[mark].test(cell) && (style.isSettled || !cell.includes(mark))) {
    const value = Number((mark === "." ? cell : cell.replace(",", ".")) + (exponent === 0 ? "" : `e${exponent}`));
    if (Number.isFinite(value) && (value !== 0 || cell === "0" || cell === "0.0")) return value;
  }
  const numeral = parseNumeral(cell);
  if (!numeral) return withoutNumber(cell);
  return markFault(style, cell, numeral, notes) ?? numeralValue(cell, numeral, style.mark, exponent);
}

/** A number for each row. It is NaN in a row with a fault, and where `onNone` is told why there is none. */
export function readNumbers(
  style: NumberStyle,
  block: Block,
  column: number,
  notes: string[],
  onNone: (row: number, reading: null | string) => void,
): Float64Array {
  const plain = style.exponent === 0 ? block.numbers?.(column, style.isSettled ? style.mark : undefined) : undefined;
  const values = plain ?? new Float64Array(block.lines.length).fill(NaN);
  let cells: Cell[] | undefined;
  for (let row = 0; row < values.length; row++) {
    if (!Number.isNaN(values[row]) || block.faults.has(row)) continue;
    const reading = readCell(style, (cells ??= block.cells(column))[row], notes);
    if (typeof reading === "number") values[row] = reading;
    else onNone(row, reading);
  }
  return values;
}
