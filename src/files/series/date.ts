// One date, however it is spelled. Date.parse will not do: it guesses, and differently in each engine.

export const DAY = 86_400_000;

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
/** How to read three numbers that do not start with a four-digit year. */
export type DateOrder = (typeof DATE_ORDERS)[number];

export interface DateParts {
  /** Below 100 if it was written with two digits. */
  year: number;
  month: number;
  day: number;
  /** How long a period the text names: 12 for a year, 3 for a quarter, 1 for a month, 0 for a day. */
  months: number;
  /** Milliseconds after midnight, if a time was written. */
  clock?: number;
  /** Milliseconds ahead of UTC, if a zone was written. */
  offset?: number;
}

const LONGEST_DATE = 64;
const MONTHS = "january february march april may june july august september october november december".split(" ");
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/;
const TIME =
  /(?:t|,?\s+|:)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*([ap]m)?\s*(?:[a-z]{1,4})?\s*(?:([+-])(\d\d):?(\d\d)?)?$/;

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
  /^(?<year>\d{4})$/,
];

const SPELLINGS_BY_ORDER: Record<DateOrder, RegExp> = {
  dmy: /^(?<day>\d\d?) #?(?<month>\d\d?) (?<year>\d\d|\d{4})$/,
  mdy: /^(?<month>\d\d?) (?<day>\d\d?) (?<year>\d\d|\d{4})$/,
  ymd: /^(?<year>\d\d) (?<month>\d\d?) (?<day>\d\d?)$/,
};

/** "2nd Jan, 1990" becomes "2 #1 1990". */
function plainDate(text: string): string {
  const words = text.replace(/(?<=\d)(?:st|nd|rd|th)\b|[年月日]/g, " ").match(/\d+|[^\d\s.,/'-]+/g) ?? [];
  const month = (word: string): number => (word.length < 3 ? 0 : MONTHS.findIndex((name) => name.startsWith(word)) + 1);
  return words.map((word) => (month(word) ? `#${month(word)}` : word)).join(" ");
}

function readClock(match: RegExpExecArray): Pick<DateParts, "clock" | "offset"> | undefined {
  const [, hour, minute, second = "0", half, sign, zoneHour = "0", zoneMinute = "0"] = match;
  const hours = half ? (Number(hour) % 12) + (half === "pm" ? 12 : 0) : Number(hour);
  if (hours > 23 || Number(minute) > 59) return undefined;
  return {
    clock: ((hours * 60 + Number(minute)) * 60 + Number(second.replace(",", "."))) * 1000,
    offset: (sign === "-" ? -1 : 1) * (Number(zoneHour) * 60 + Number(zoneMinute)) * 60_000,
  };
}

/** A spreadsheet's day number (five digits), or Unix time in seconds (nine or ten) or milliseconds (twelve or more). */
function readCount(text: string): DateParts | undefined {
  const digits = /^(\d+)(\.\d+)?$/.exec(text)?.[1].length;
  let time: number;
  if (digits === 5) time = Date.UTC(1899, 11, 30) + Math.round(Number(text) * 86_400) * 1000;
  else if (digits === 9 || digits === 10) time = Number(text) * 1000;
  else if (digits === 12 || digits === 13) time = Number(text);
  else return undefined;
  const date = new Date(time);
  const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
  return { year, month, day, months: 0, clock: time - Date.UTC(year, month - 1, day) };
}

/** Undefined if the text is not a date of the calendar in that order. */
export function parseDate(written: string, order: DateOrder): DateParts | undefined {
  if (written.length > LONGEST_DATE) return undefined;
  const text = written.normalize("NFKC").trim().toLowerCase().replace(WEEKDAY, "");
  const counted = readCount(text);
  if (counted) return counted;
  const time = TIME.exec(text);
  const clock = time ? readClock(time) : {};
  const plain = plainDate(text.slice(0, time?.index));
  const spelling = SPELLINGS.find((pattern) => pattern.test(plain)) ?? SPELLINGS_BY_ORDER[order];
  const found: Partial<Record<string, string>> | undefined = spelling.exec(plain)?.groups;
  if (!found || !clock) return undefined;

  const year = Number(found.year);
  const month = found.quarter ? 3 * Number(found.quarter) - 2 : Number(found.month ?? 1);
  const day = Number(found.day ?? 1);
  const daysInMonth = (Date.UTC(year, month) - Date.UTC(year, month - 1)) / DAY;
  // Year 00 is 2000, which Date.UTC would take for 1900, with no 29 February.
  const lastDay = year === 0 && month === 2 ? 29 : daysInMonth;
  if (!/^([12]\d)?\d\d$/.test(found.year!) || month < 1 || month > 12 || day < 1 || day > lastDay) return undefined;
  return { year, month, day, months: found.day ? 0 : found.month ? 1 : found.quarter ? 3 : 12, ...clock };
}

/** The date and time as written, in milliseconds from 1970. */
export function localTime({ year, month, day, clock = 0 }: DateParts): number {
  return Date.UTC(year, month - 1, day) + clock;
}

/** ISO 8601, without a time of midnight. */
export function formatTime(time: number): string {
  return new Date(time).toISOString().replace(/(T00:00:00)?\.000Z$|Z$/, "");
}
