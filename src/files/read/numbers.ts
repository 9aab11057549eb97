// Numbers as people and spreadsheets write them.
import { quote, type Block, type Cell, type DecimalMark, type Table } from "./table.js";

/** A number, null for a missing value, or the reason why the cell is neither. */
export type Reading = number | null | string;

/** A cell taken apart: its value is `digits` × 10^`exponent`. */
interface Numeral {
  negative: boolean;
  digits: string;
  exponent: number;
  hasUnit: boolean;
  /** The decimal marks under which `digits` is well formed: both for 12 and 1,234, one for 0,5 and 1,234.5. */
  marks: DecimalMark[];
}

const MISSING = /^(|\.|[-–—]|na|n\/a|#n\/a|<na>|nan|nd|null|none)$/i;
const PARTS = /^([+-]?)(?:[$€£¥] ?)?([+-]?)([\d.,](?:[\d.,' ]*[\d.,])?)(?:e([+-]?\d+))?(-?) ?(%|bps?|[$€£¥])?$/i;
const LONGEST_NUMERAL = 400;
const PLAIN = { ".": /^-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$/, ",": /^-?\d+(?:,\d+)?(?:[eE][+-]?\d+)?$/ };
const UNGROUPED = { ".": /^(\d+(\.\d*)?|\.\d+)$/, ",": /^(\d+(,\d*)?|,\d+)$/ };
const GROUPED = {
  ".": /^[1-9]\d{0,2}([,' ])\d{3}(\1\d{3})*(\.\d*)?$/,
  ",": /^[1-9]\d{0,2}([.' ])\d{3}(\1\d{3})*(,\d*)?$/,
};
const MARKS: DecimalMark[] = [".", ","];
const MARK_NAMES = { ".": "point", ",": "comma" };

/** The power of ten that a unit stands for, or undefined if it is not one of these. */
export function unitExponent(unit: string): number | undefined {
  if (/^(%|pct|percent)$/i.test(unit)) return -2;
  return /^bps?$/i.test(unit) ? -4 : undefined;
}

function parseNumeral(cell: string): Numeral | undefined {
  if (cell.length > LONGEST_NUMERAL) return undefined;
  // Not NFKC, which would turn 10² into 102.
  const text = cell
    .replace(/[\uFF01-\uFF5E]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[−–]/g, "-")
    .replace(/’/g, "'")
    .replace(/[\u00A0\u2009\u202F]/g, " ")
    .trim()
    .replace(/^\((.*)\)$/, "-$1");
  const parts = PARTS.exec(text);
  if (!parts) return undefined;
  const [, before, between, digits, power, after, unit = ""] = parts;
  const sign = before + between + after;
  const marks = MARKS.filter((mark) => UNGROUPED[mark].test(digits) || (!power && GROUPED[mark].test(digits)));
  if (sign.length > 1 || marks.length === 0) return undefined;
  const shift = unitExponent(unit);
  return { negative: sign === "-", digits, exponent: Number(power ?? 0) + (shift ?? 0), hasUnit: !!shift, marks };
}

export function isNumeral(cell: string): boolean {
  return parseNumeral(cell) !== undefined;
}

/** The mark that most of the cells that can have only one have, and whether any cell plainly groups thousands. */
function survey(cells: Cell[]): { mark?: DecimalMark; grouped: boolean } {
  const votes = { ".": 0, ",": 0 };
  let grouped = false;
  for (const cell of cells) {
    const numeral = typeof cell === "string" && parseNumeral(cell);
    if (!numeral || numeral.marks.length > 1) continue;
    const [mark] = numeral.marks;
    grouped ||= numeral.digits.includes(mark === "." ? "," : ".");
    if (++votes[mark] > 1000) break;
  }
  const mark = votes["."] === votes[","] ? undefined : votes["."] > votes[","] ? "." : ",";
  return { mark, grouped };
}

/** The mark of the other columns, if they agree. */
function sharedMark(sample: Block): DecimalMark | undefined {
  const marks = new Set(sample.columns.map((cells) => survey(cells.slice(0, 1000)).mark));
  marks.delete(undefined);
  return marks.size === 1 ? [...marks][0] : undefined;
}

const sharedMarks = new WeakMap<Block, DecimalMark | undefined>();

/**
 * Reads the cells of one column. Its decimal mark is the one given; or else the one that its cells in `sample` show,
 * that the other columns show, or that is usual in this kind of file. A cell at odds with it is refused.
 * Cells without a unit of their own are multiplied by 10^`exponent`, in decimal, so that 0.7% is exactly 0.007.
 */
export function numberReader(table: Table, sample: Block, column: number, exponent = 0): (cell: Cell) => Reading {
  const isGiven = table.decimal.basis === "given";
  const own = survey(sample.columns[column]);
  let shown = isGiven ? table.decimal.mark : own.mark;
  if (!shown) {
    if (!sharedMarks.has(sample)) sharedMarks.set(sample, sharedMark(sample));
    shown = sharedMarks.get(sample);
  }
  let mark = shown ?? table.decimal.mark;
  /** Until a cell shows the mark or relies on it, the column may still turn out to have the other. */
  let isSettled = isGiven || own.mark !== undefined;

  function readNumeral(cell: string, numeral: Numeral): Reading {
    const { digits, marks } = numeral;
    if (marks.length === 1) {
      if (!isSettled) [mark, isSettled] = [marks[0], true];
      if (marks[0] !== mark) {
        const basis = isGiven ? "--decimal gives" : "its column has";
        return `${quote(cell)} has a decimal ${MARK_NAMES[marks[0]]}, but ${basis} a decimal ${MARK_NAMES[mark]}`;
      }
    } else if (/[.,]/.test(digits)) {
      if (!digits.includes(mark) && !isGiven && !own.grouped) {
        const readings = `${digits.replace(",", ".")} or ${digits.replace(/[.,]/, "")}`;
        return `${quote(cell)} is ambiguous: it may be ${readings}; say which with --decimal point or --decimal comma`;
      }
      if (!isSettled && !shown && table.decimal.basis === "guess") {
        const name = quote(table.names[column]);
        table.notes.push(`took ${quote(cell)} in ${name} to have a decimal ${MARK_NAMES[mark]} (see --decimal)`);
      }
      isSettled = true;
    }
    const mantissa = digits.replace(mark === "." ? /[,' ]/g : /[.' ]/g, "").replace(",", ".");
    const value = Number(`${mantissa}e${numeral.exponent + (numeral.hasUnit ? 0 : exponent)}`);
    if (!Number.isFinite(value) || (value === 0 && /[1-9]/.test(digits))) {
      return `${quote(cell)} is beyond the range of a double`;
    }
    return numeral.negative ? -value : value;
  }

  return (cell) => {
    if (cell === null) return null;
    if (typeof cell === "number") {
      if (Number.isNaN(cell)) return null;
      if (exponent === 0 || !Number.isFinite(cell)) return cell;
      const [mantissa, power] = cell.toExponential().split("e");
      return Number(`${mantissa}e${Number(power) + exponent}`);
    }
    if (exponent === 0 && PLAIN[mark].test(cell) && (isSettled || !cell.includes(mark))) {
      const value = parseFloat(mark === "." ? cell : cell.replace(",", "."));
      if (Number.isFinite(value) && (value !== 0 || cell === "0" || cell === "0.0")) return value;
    }
    const numeral = parseNumeral(cell);
    if (numeral) return readNumeral(cell, numeral);
    return MISSING.test(cell.trim()) ? null : `${quote(cell)} is not a number`;
  };
}
