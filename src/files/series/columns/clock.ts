// A time of day in a column of its own.
import { plainName } from "../../read/table.js";
import { filled, mostly } from "./content.js";
import { CLOCK_NAME } from "./names.js";
import type { Column } from "./survey.js";

export interface ClockSource {
  column: Column;
  /** As 09:30:00. */
  spell(text: string): string;
}

/** HH, HHMM, HHMMSS or that with milliseconds, each of which may have lost its first zeros. */
const WIDTHS = [2, 4, 6, 9];
const CLOCK = /^(([01]\d|2[0-3])([0-5]\d){0,2}|240*)(\d{3})?$/;

function inDigits(column: Column): ClockSource | undefined {
  const longest = column.texts.reduce((most, text) => (/^\d+$/.test(text) ? Math.max(most, text.length) : most), 0);
  const width = WIDTHS.find((candidate) => candidate >= longest);
  if (!width || !mostly(filled(column.texts), (text) => CLOCK.test(text.padStart(width, "0")))) return undefined;
  const whole = (text: string): string => text.padStart(width, "0").padEnd(9, "0");
  return { column, spell: (text) => text && whole(text).replace(/^(\d\d)(\d\d)(\d\d)/, "$1:$2:$3.") };
}

/** Without a name, it must follow a date that repeats, and have colons or all six digits: 10107 is a ticker too. */
export function findClock(columns: Column[], date: Column): ClockSource | undefined {
  const days = filled(date.texts);
  if (mostly(days, (text) => /\d:\d\d/.test(text))) return undefined;
  const others = [...columns.slice(date.index + 1), ...columns.slice(0, date.index)];
  const named = others.find(({ heading }) => CLOCK_NAME.test(plainName(heading)));
  const column = named ?? (new Set(days).size < days.length ? columns[date.index + 1] : undefined);
  if (!column) return undefined;
  const texts = filled(column.texts);
  if (mostly(texts, (text) => /^\d\d?:\d\d/.test(text))) return { column, spell: (text) => text };
  return texts.every((text) => (named ? /^\d+$/ : /^[0-2]\d[0-5]\d[0-5]\d$/).test(text)) ? inDigits(column) : undefined;
}
