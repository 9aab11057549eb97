// Parsers for the values of flags. Commander puts the flag and its text in front of their messages.
import { InvalidArgumentError } from "commander";
import type { Axis } from "../core/types.js";

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export const AXIS_FORMS = "0.2, a list 0.1,0.2,0.4, a range 0.1:2:100 (from:to:count) or 1e-4:1e-2:100:log";

/** Stricter than `Number`, which reads "" as 0, "0x10" as 16 and "1e-400" as 0. */
export function parseNumber(text: string): number {
  if (!DECIMAL.test(text.trim())) throw new InvalidArgumentError("Expected a number such as 0.05 or 1e-3.");
  const value = Number(text);
  if (!Number.isFinite(value) || (value === 0 && /^[^e]*[1-9]/i.test(text))) {
    throw new InvalidArgumentError("The number is beyond the range of a double.");
  }
  return value;
}

/** A whole number, at least 1. */
export function parseCount(text: string): number {
  const value = DECIMAL.test(text.trim()) ? Number(text) : NaN;
  if (!Number.isSafeInteger(value) || value < 1) throw new InvalidArgumentError("Expected a whole number >= 1.");
  return value;
}

export function parseAxis(text: string): Axis {
  const isRange = text.includes(":");
  const parts = text.split(isRange ? ":" : ",").map((part) => part.trim());
  const scale = isRange && parts.length === 4 ? parts.pop() : "linear";
  if ((isRange && parts.length !== 3) || (scale !== "linear" && scale !== "log") || !parts.every(isDecimal)) {
    throw new InvalidArgumentError(`Expected ${AXIS_FORMS}.`);
  }
  // As a list, 0,001 would be solved for 0 and 1.
  if (/,0\d/.test(text))
    throw new InvalidArgumentError("A comma separates the points of a list; write 0.05, not 0,05.");
  const numbers = parts.map(parseNumber);
  if (isRange) return { from: numbers[0], to: numbers[1], count: numbers[2], scale };
  return numbers.length === 1 ? numbers[0] : numbers;
}

function isDecimal(text: string): boolean {
  return DECIMAL.test(text);
}
