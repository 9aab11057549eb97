// What a column holds, judged from its first cells.
import { readCell, type NumberStyle } from "../../read/numbers.js";
import { isNumeral } from "../../read/numeral.js";
import { DATE_ORDERS, localTime } from "../date.js";
import { findNotation } from "../dates/notation.js";
import { CLOSE_NAMES, DATE_NAMES, isUnnamed, rankIn } from "./names.js";

export type Content = "dates" | "numbers" | "text" | "nothing";

const CELLS_JUDGED = 200;
const FEWEST_IN_SEQUENCE = 5;

/** The first cells that are not empty. */
export function filled(texts: string[]): string[] {
  const found: string[] = [];
  for (let row = 0; row < texts.length && found.length < CELLS_JUDGED; row++) if (texts[row]) found.push(texts[row]);
  return found;
}

export function mostly<Item>(items: Item[], test: (item: Item) => unknown): boolean {
  return items.filter(test).length > items.length / 2;
}

/** In one direction, by steps of about one size. Prices are not. */
function areInSequence(times: number[]): boolean {
  const steps = times.slice(1, CELLS_JUDGED / 2).flatMap((time, at) => time - times[at] || []);
  const usual = steps.toSorted((a, b) => a - b)[steps.length >> 1];
  const isOneWay = steps.filter((step) => step * usual < 0).length <= steps.length / 20;
  return (
    steps.length >= FEWEST_IN_SEQUENCE - 1 && isOneWay && mostly(steps, (step) => Math.abs(step / usual - 1) < 0.12)
  );
}

/** Without a name to go by, 1990, 2001.05 and 45000 are prices unless they are in sequence; only 19900102 is not. */
export function holdsDates(all: string[], names: string[], isFirst: boolean): boolean {
  const texts = filled(all);
  const { read } = findNotation(texts);
  const dates = texts.map((text) => DATE_ORDERS.map((order) => read(text, order)).find(Boolean));
  if (!mostly(dates, Boolean)) return false;
  if (rankIn(DATE_NAMES, names) < Infinity || !mostly(texts, isNumeral)) return true;
  if (rankIn(CLOSE_NAMES, names) < Infinity) return false;
  if (mostly(texts, (text) => /^(19|20)\d{6}$/.test(text))) return true;
  const times = dates.flatMap((date) =>
    date && (date.year < 100 || (date.year >= 1800 && date.year < 2100)) ? localTime(date) : [],
  );
  if (texts.every((text) => /^(19|20)\d\d(0[1-9]|1[0-2])$/.test(text))) return areInSequence(times);
  const mayBeCounter = mostly(texts, (text) => /^\d{1,5}$/.test(text));
  return (isUnnamed(names[0]) || (isFirst && !mayBeCounter) || /time$/i.test(names[0])) && areInSequence(times);
}

export function holdsNumbers(texts: string[], style: NumberStyle): Content {
  let [lead, decided] = [0, 0];
  for (let row = 0; row < texts.length && decided < CELLS_JUDGED; row++) {
    const value = readCell(style, texts[row], []);
    if (value === null) continue;
    // An ambiguous 1,234 still counts, so that its column is chosen and the doubt reported.
    lead += typeof value === "number" || isNumeral(texts[row]) ? 1 : -1;
    decided++;
  }
  return decided === 0 ? "nothing" : lead > 0 ? "numbers" : "text";
}
