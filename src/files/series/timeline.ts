// A column of dates, read as a whole: the other rows settle what one row leaves open.
import { quote } from "../read/table.js";
import { DATE_ORDERS, formatTime, localTime, parseDate, type DateOrder, type DateParts } from "./date.js";
import { SeriesQuestion } from "./question.js";

const ORDER_WORDS: Record<DateOrder, string> = { dmy: "day/month/year", mdy: "month/day/year", ymd: "year/month/day" };
/** A two-digit year is at most this far in the future. */
const YEARS_AHEAD = 10;

export interface Timeline {
  /** As written, for people and for calendars. */
  times: number[];
  /** With the zones taken off, for sorting. */
  instants: number[];
  notes: string[];
}

/** Gives each two-digit year the century that puts it nearest to the row before, and the last of them near today. */
function addCenturies(dates: DateParts[]): boolean {
  const short = dates.filter(({ year }) => year < 100);
  let latest = -Infinity;
  short.forEach((date, i) => {
    if (i > 0) date.year += 100 * Math.round((short[i - 1].year - date.year) / 100);
    latest = Math.max(latest, date.year);
  });
  const shift = 100 * Math.floor((new Date().getUTCFullYear() + YEARS_AHEAD - latest) / 100);
  for (const date of short) date.year += shift;
  return short.length > 0;
}

/** The timeline in one order, or the first row that is not a date in it. */
function readInOrder(texts: string[], order: DateOrder): Timeline | number {
  const dates: DateParts[] = [];
  for (const text of texts) {
    const date = parseDate(text, order);
    if (!date) return dates.length;
    dates.push(date);
  }
  const guessedCentury = addCenturies(dates);
  const times = dates.map(localTime);
  const example = (): string => `${quote(texts[0])} is ${formatTime(times[0])}`;
  const notes: string[] = [];
  if (guessedCentury) notes.push(`years have two digits: ${example()}`);
  if (/^(\d{5}|\d{9,})(\.\d+)?$/.test(texts[0])) notes.push(`dates are counts of days or seconds: ${example()}`);
  return { times, instants: times.map((time, i) => time - (dates[i].offset ?? 0)), notes };
}

function isSorted({ instants }: Timeline): boolean {
  const direction = instants[instants.length - 1] - instants[0];
  return instants.every((instant, i) => i === 0 || (instant - instants[i - 1]) * direction >= 0);
}

/** Whether some date is three numbers without a four-digit year in front. */
function dependsOnOrder(text: string): boolean {
  return /(^|\s)\d\d?[\s./-]+\d\d?[\s./-]+\d\d/.test(text) && !/^\d{4}/.test(text);
}

/** `place` names a row in a message. */
export function readTimeline(texts: string[], given: DateOrder | undefined, place: (row: number) => string): Timeline {
  const open = texts.some(dependsOnOrder);
  const orders = !open ? (["dmy"] as const) : given ? [given] : DATE_ORDERS;
  const attempts = orders.map((order) => ({ order, timeline: readInOrder(texts, order) }));
  const valid = attempts.flatMap(({ order, timeline }) => (typeof timeline === "number" ? [] : [{ order, timeline }]));
  if (valid.length === 0) {
    const row = Math.max(...attempts.map(({ timeline }) => timeline as number));
    const { order } = attempts.find(({ timeline }) => timeline === row)!;
    const how = open && (given || row > 0) ? ` in the order ${ORDER_WORDS[order]}` : "";
    throw new Error(`${place(row)}: ${quote(texts[row])} is not a date${how}; 2024-01-31 is one`);
  }
  const sorted = valid.filter(({ timeline }) => isSorted(timeline));
  const likely = sorted.length > 0 ? sorted : valid;
  const [{ order, timeline }] = likely;
  const row = timeline.times.findIndex((time, i) => likely.some((other) => other.timeline.times[i] !== time));
  if (row >= 0) {
    const readings = likely.map((other) => `${formatTime(other.timeline.times[row])} (--date-order ${other.order})`);
    throw new SeriesQuestion(
      `${place(row)}: the date ${quote(texts[row])} is ambiguous; is it ${readings.join(" or ")}?`,
      "dateOrder",
      likely.map((other) => other.order),
    );
  }
  if (open && !given) timeline.notes.unshift(`dates are ${ORDER_WORDS[order]}, the only order that fits every row`);
  return timeline;
}
