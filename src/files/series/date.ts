// One date, however it is spelled. Date.parse will not do: it guesses, and differently in each engine.
import { monthNumber } from "./dates/months.js";

export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
/** How to read three numbers that do not start with a four-digit year. */
export type DateOrder = (typeof DATE_ORDERS)[number];

/** For rows whose dates cannot be read. */
export const ROW_ORDERS = ["oldest-first", "newest-first"] as const;
export type RowOrder = (typeof ROW_ORDERS)[number];

export interface DateParts {
  /** Below 100 if it was written with two digits. */
  year: number;
  month: number;
  day: number;
  /** How long a period the text names: 12 for a year, 3 for a quarter, 1 for a month, 0 for a day. */
  months: number;
  /** Whether another order could read it otherwise. */
  isOpen: boolean;
  /** Milliseconds after midnight, if a time was written. */
  clock?: number;
  /** Milliseconds ahead of UTC, if a zone was written. */
  offset?: number;
}

const LONGEST_DATE = 64;
/** What most long files have, and is read by position. */
const PLAIN_ISO = /^\d{4}-\d\d-\d\d[T ]([01]\d|2[0-3]):[0-5]\d:[0-5]\dZ?$/;
const ISO_DAY_LENGTH = 10;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/;
/** A weekday or a zone's name at the end: "(月)", "[Europe/Paris]", "US/Eastern". The clock is taken as it is written. */
const REMARK = /\s*(?:[([][\p{L}\s/_]+[)\]]|(?<=:\d\d )[a-z]+\/[a-z/_]+)$/u;
const ZONE = /\s*([ap]m)?\s*([a-z]{1,4})?\s*(?:([+-])(\d\d):?(\d\d)?)?$/.source;
const TIME = new RegExp(/(?:t|,?\s+|:)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?/.source + ZONE);
const COMPACT_TIME = new RegExp(/(?<=^\d{8})[t ](\d\d)(\d\d)(\d\d(?:\.\d+)?)?/.source + ZONE);

/** Tried in order, on text whose separators have each become one space. "#" stands before a month's number. */
const SPELLINGS = [
  /^(?<year>\d{4}) #?(?<month>\d\d?) (?<day>\d\d?)$/,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)$/,
  /^(?<day>\d\d?) #(?<month>\d\d?) (?<year>\d{4})$/,
  /^#(?<month>\d\d?) (?<day>\d\d?) (?<year>\d\d|\d{4})$/,
  /^(?<year>\d{4})(?: | #| m |)(?<month>\d\d)$/,
  /^(?<year>\d{4})(?: | #| m )(?<month>\d)$/,
  /^(?:#(?=\d+ \d\d$)|#?(?=\d+ \d{4}$))(?<month>\d\d?) (?<year>\d+)$/,
  /^(?<year>\d{4}) q (?<quarter>[1-4])$/,
  /^q (?<quarter>[1-4]) (?<year>\d\d|\d{4})$/,
  /^(?<quarter>[1-4]) q (?<year>\d\d|\d{4})$/,
  /^(?<year>\d{4}) w (?<week>0?[1-9]|[1-4]\d|5[0-3])$/,
  /^(?<year>\d{4})$/,
];

const SPELLINGS_BY_ORDER: Record<DateOrder, RegExp> = {
  dmy: /^(?<day>\d\d?) #?(?<month>\d\d?) (?<year>\d\d|\d{4})$/,
  mdy: /^(?<month>\d\d?) (?<day>\d\d?) (?<year>\d\d|\d{4})$/,
  ymd: /^(?<year>\d\d) (?<month>\d\d?) (?<day>\d\d?)$/,
};

/** "2nd Jan, 1990" becomes "2 #1 1990". */
function plainDate(text: string): string {
  const words = text.replace(/(?<=\d)(?:st|nd|rd|th)\b| de |[年月日년월일]/g, " ").match(/\d+|[^\d\s.,/'-]+/g) ?? [];
  return words.map((word) => (monthNumber(word) ? `#${monthNumber(word)}` : word)).join(" ");
}

/** Of milliseconds from 1970. */
export function partsOf(time: number, offset?: number): DateParts | undefined {
  const date = new Date(time);
  const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
  if (!(year >= 1000 && year < 3000)) return undefined;
  return { year, month, day, months: 0, isOpen: false, clock: time - Date.UTC(year, month - 1, day), offset };
}

function readDay(text: string, order: DateOrder): DateParts | undefined {
  const plain = plainDate(text);
  const fixed = SPELLINGS.find((pattern) => pattern.test(plain));
  const found: Partial<Record<string, string>> | undefined = (fixed ?? SPELLINGS_BY_ORDER[order]).exec(plain)?.groups;
  if (!found || !/^([12]\d)?\d\d$/.test(found.year!)) return undefined;
  const year = Number(found.year);
  if (found.week) {
    // Its Monday. ISO 8601's first week is the one with 4 January.
    const fourth = Date.UTC(year, 0, 4);
    return partsOf(fourth + (7 * (Number(found.week) - 1) - ((new Date(fourth).getUTCDay() + 6) % 7)) * DAY);
  }
  const month = found.quarter ? 3 * Number(found.quarter) - 2 : Number(found.month ?? 1);
  const day = Number(found.day ?? 1);
  // Year 00 is 2000, which Date.UTC would take for 1900, with no 29 February.
  const lastDay = (Date.UTC(year || 2000, month) - Date.UTC(year || 2000, month - 1)) / DAY;
  if (month < 1 || month > 12 || day < 1 || day > lastDay) return undefined;
  const months = found.day ? 0 : found.month ? 1 : found.quarter ? 3 : 12;
  return { year, month, day, months, isOpen: !fixed && !plain.includes("#") };
}

type Clock = Pick<DateParts, "clock" | "offset">;

function readClock(match: RegExpExecArray): Clock | undefined {
  const [, hour, minute, second = "0", half, zone = "", sign, zoneHour, zoneMinute = "0"] = match;
  const hours = half ? (Number(hour) % 12) + (half === "pm" ? 12 : 0) : Number(hour);
  const clock = ((hours * 60 + Number(minute)) * 60 + Number(second.replace(",", "."))) * 1000;
  // 24:00 ends the day.
  if (clock > DAY || Number(minute) > 59) return undefined;
  if (!sign) return { clock, offset: /^(z|utc|gmt)$/.test(zone) ? 0 : undefined };
  return { clock, offset: (sign === "-" ? -1 : 1) * (Number(zoneHour) * 60 + Number(zoneMinute)) * 60_000 };
}

function plainClock(text: string): Clock {
  const pair = (at: number): number => 10 * text.charCodeAt(at) + text.charCodeAt(at + 1) - 11 * 0x30;
  return { clock: ((pair(11) * 60 + pair(14)) * 60 + pair(17)) * 1000, offset: text.endsWith("Z") ? 0 : undefined };
}

/** Intraday rows repeat their day, which is most of the work. */
const lastDays: Partial<Record<DateOrder, { text: string; parts: DateParts | undefined }>> = {};

/** Undefined if the text is not a date of the calendar in that order. */
export function parseDate(written: string, order: DateOrder): DateParts | undefined {
  if (written.length > LONGEST_DATE) return undefined;
  const isPlain = PLAIN_ISO.test(written);
  const whole = isPlain
    ? written
    : written.normalize("NFKC").trim().toLowerCase().replace(WEEKDAY, "").replace(REMARK, "");
  const time = isPlain ? null : (TIME.exec(whole) ?? COMPACT_TIME.exec(whole));
  const text = whole.slice(0, isPlain ? ISO_DAY_LENGTH : time?.index);
  if (lastDays[order]?.text !== text) lastDays[order] = { text, parts: readDay(text, order) };
  const { parts } = lastDays[order];
  if (!parts || !(time || isPlain)) return parts;
  const found = time ? readClock(time) : plainClock(written);
  const { year, month, day, months, isOpen } = parts;
  return found && { year, month, day, months, isOpen, clock: found.clock, offset: found.offset };
}

/** The date and time as written, in milliseconds from 1970. */
export function localTime({ year, month, day, clock = 0 }: DateParts): number {
  return Date.UTC(year, month - 1, day) + clock;
}

/** ISO 8601, without a time of midnight. */
export function formatTime(time: number): string {
  return new Date(time).toISOString().replace(/(T00:00:00)?\.000Z$|Z$/, "");
}

/** From 0 for Sunday, of a day counted from 1970. */
export function weekdayOf(day: number): number {
  return (((day + 4) % 7) + 7) % 7;
}
