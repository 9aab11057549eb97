// One number, as people and spreadsheets write it.
import { quote, type DecimalMark } from "./table.js";

/** A number, null for a missing value, or the reason why the cell is neither. */
export type Reading = number | null | string;

/** A cell taken apart: its value is `digits` × 10^`power` × 10^`unit`. */
export interface Numeral {
  negative: boolean;
  digits: string;
  power: number;
  /** −2 for % and −4 for bp. */
  unit?: number;
  /** The decimal marks under which `digits` is well formed: both for 12 and 1,234, one for 0,5 and 1,234.5. */
  marks: DecimalMark[];
}

/** Terminals add a cause to #N/A, as in `#N/A N/A` and `#N/A Invalid Security`. */
const MISSING = /^(|\.{1,3}|[-–—]{1,3}|:|na|n\/a|n\.a\.|#n\/?a( .*)?|#nv|<na>|nan|nd|null|none)$/i;
const PARTS = /^([+-]?)(?:[$€£¥] ?)?([+-]?)([\d.,](?:[\d.,' ]*[\d.,])?)(?:e([+-]?\d+))?(-?) ?(%|bps?|[$€£¥])?$/i;
const LONGEST_NUMERAL = 400;
const UNGROUPED = { ".": /^(\d+(\.\d*)?|\.\d+)$/, ",": /^(\d+(,\d*)?|,\d+)$/ };
const GROUPED = {
  ".": /^[1-9]\d{0,2}([,' ])\d{3}(\1\d{3})*(\.\d*)?$/,
  ",": /^[1-9]\d{0,2}([.' ])\d{3}(\1\d{3})*(,\d*)?$/,
};
const MARKS: DecimalMark[] = [".", ","];

/** The power of ten that a unit stands for, or undefined if it is not one of these. */
export function unitExponent(unit: string): number | undefined {
  if (/^(%|pct|percent)$/i.test(unit)) return -2;
  return /^bps?$/i.test(unit) ? -4 : undefined;
}

/** Not NFKC, which would turn 10² into 102. */
function inAscii(cell: string): string {
  if (!/[^ -~]/.test(cell)) return cell;
  return cell
    .replace(/[\uFF01-\uFF5E]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[−–]/g, "-")
    .replace(/’/g, "'")
    .replace(/[\u00A0\u2009\u202F]/g, " ");
}

export function parseNumeral(cell: string): Numeral | undefined {
  if (cell.length > LONGEST_NUMERAL) return undefined;
  const parts = PARTS.exec(
    inAscii(cell)
      .trim()
      .replace(/^\((.*)\)$/, "-$1"),
  );
  if (!parts) return undefined;
  const [, before, between, digits, power, after, unit = ""] = parts;
  const sign = before + between + after;
  const marks = MARKS.filter((mark) => UNGROUPED[mark].test(digits) || (!power && GROUPED[mark].test(digits)));
  if (sign.length > 1 || marks.length === 0) return undefined;
  return { negative: sign === "-", digits, power: Number(power ?? 0), unit: unitExponent(unit), marks };
}

export function isNumeral(cell: string): boolean {
  return parseNumeral(cell) !== undefined;
}

/** A numeral with no unit of its own takes `unit`. The scaling is in decimal, so that 0.7% is exactly 0.007. */
export function numeralValue(cell: string, numeral: Numeral, mark: DecimalMark, unit = 0): number | string {
  const mantissa = numeral.digits.replace(mark === "." ? /[,' ]/g : /[.' ]/g, "").replace(",", ".");
  const value = Number(`${mantissa}e${numeral.power + (numeral.unit ?? unit)}`);
  if (!Number.isFinite(value) || (value === 0 && /[1-9]/.test(mantissa))) {
    return `${quote(cell)} is beyond the range of a double`;
  }
  return numeral.negative ? -value : value;
}

/** The reading of a cell that is no numeral. */
export function withoutNumber(cell: string): null | string {
  return MISSING.test(cell.trim()) ? null : `${quote(cell)} is not a number`;
}

/** A lone number, such as a flag's. With no column to settle what a comma means, it may not have one. */
export function readNumber(text: string): Reading {
  const numeral = parseNumeral(text);
  if (!numeral) return withoutNumber(text);
  const isClear = numeral.marks.includes(".") && !numeral.digits.includes(",");
  return isClear ? numeralValue(text, numeral, ".") : `${quote(text)} needs a decimal point, and no comma`;
}
