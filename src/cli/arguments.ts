// Parsers for the values of flags. Commander puts the flag and its text in front of their messages.
import { InvalidArgumentError } from "commander";
import { NO_STOP } from "../core/fields.js";
import type { Axis } from "../core/types.js";
import { isNumeral, parseNumeral, readNumber } from "../files/read/numeral.js";

export const AXIS_FORMS = "0.2, a list 0.1,0.2,0.4, a range 0.1:2:100 (from:to:count) or 1e-4:1e-2:100:log";

/** As a table's cell is read. That is stricter than `Number`, which reads "" as 0, "0x10" as 16 and "1e-400" as 0. */
export function parseNumber(text: string): number {
  const reading = readNumber(text);
  if (typeof reading === "number") return reading;
  throw new InvalidArgumentError(`Expected a number such as 0.05, 5% or 1e-3${isNumeral(text) ? `; ${reading}` : ""}.`);
}

/** A whole number, at least 1. */
export function parseCount(text: string): number {
  const value = parseNumeral(text)?.unit ? NaN : readNumber(text);
  if (typeof value === "number" && Number.isSafeInteger(value) && value >= 1) return value;
  throw new InvalidArgumentError("Expected a whole number >= 1.");
}

/** In 2,5% and 1:5%:9 the unit may be meant for both numbers, or the comma for a decimal mark. */
function checkUnitsAgree(points: string[]): void {
  const numerals = points.flatMap((point) => parseNumeral(point) ?? []).filter(({ digits }) => /[1-9]/.test(digits));
  if (numerals.some(({ unit }) => unit) && numerals.some(({ unit }) => !unit)) {
    throw new InvalidArgumentError("Give every point a unit or none: 2%,5% or 0.02,0.05.");
  }
}

function parseRange(text: string): Axis {
  const [from, to, count, scale = "linear", ...rest] = text.split(":").map((part) => part.trim());
  const hasNumbers = [from, to, count ?? ""].every((part) => isNumeral(part ?? "") && !part.includes(","));
  if (!hasNumbers || (scale !== "linear" && scale !== "log") || rest.length > 0) {
    throw new InvalidArgumentError(`Expected ${AXIS_FORMS}.`);
  }
  checkUnitsAgree([from, to]);
  return { from: parseNumber(from), to: parseNumber(to), count: parseNumber(count), scale };
}

/** `words` are the points that a list may name. */
function parseList(text: string, words: ReadonlyMap<string, number>): Axis {
  const points = text.split(",").map((part) => part.trim());
  if (!points.every((point) => isNumeral(point) || words.has(point))) {
    throw new InvalidArgumentError(`Expected ${AXIS_FORMS}.`);
  }
  // As a list, 0,001 would be solved for 0 and 1.
  if (/,0\d/.test(text)) {
    throw new InvalidArgumentError("A comma separates the points of a list; write 0.05, not 0,05.");
  }
  checkUnitsAgree(points);
  return points.length === 1 && !words.has(points[0])
    ? parseNumber(text)
    : points.map((point) => words.get(point) ?? parseNumber(point));
}

export function parseAxis(text: string): Axis {
  return text.includes(":") ? parseRange(text) : parseList(text, new Map());
}

/** A list of stop-losses may include `none`. */
export function parseStopAxis(text: string): Axis {
  return text.includes(":") ? parseRange(text) : parseList(text, new Map([["none", NO_STOP]]));
}
