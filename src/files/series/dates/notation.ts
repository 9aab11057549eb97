// Dates that are written as bare numbers. One cell cannot tell 2008.1 from January, or 200801 from a day of 2020;
// its column can.
import { DATE_ORDERS, DAY, parseDate, partsOf, type DateOrder, type DateParts } from "../date.js";

export interface Notation {
  /** For a note; absent for dates that need none. */
  name?: string;
  read(text: string, order: DateOrder): DateParts | undefined;
}

const NUMBER = /^-?\d+(\.\d+)?$/;
const SPREADSHEET_EPOCH = Date.UTC(1899, 11, 30);

/** Text that is no bare number is left to `parseDate`, so that one odd row is reported as itself. */
function notation(name: string | undefined, read: Notation["read"]): Notation {
  return { name, read: (text, order) => (NUMBER.test(text) ? read : parseDate)(text, order) };
}

const respelled = (name: string | undefined, spell: (text: string) => string): Notation =>
  notation(name, (text, order) => parseDate(spell(text), order));

/** Seconds have up to 10 digits until 2286, milliseconds 13, microseconds 16, and nanoseconds 19. */
const ticksAMillisecond = (count: number): number =>
  count < 1e10 ? 1e-3 : count < 1e14 ? 1 : count < 1e17 ? 1e3 : 1e6;

/** A file can change from milliseconds to microseconds midway. A count near 0 is near 1970 in the column's unit. */
function unixTime(largest: number): Notation {
  return notation("Unix time", (text) => {
    const size = Math.abs(Number(text));
    const unit = ticksAMillisecond(size < 1e12 ? largest : size);
    // Whole microseconds, so that the last one of a day stays in it.
    return partsOf(
      unit > 1 ? Number(text.split(".")[0].slice(0, unit > 1e3 ? -3 : undefined)) / 1e3 : Number(text) / unit,
      0,
    );
  });
}

/** 2008.01 to 2008.12, where a spreadsheet drops October's zero; 2008.1 to 2008.4; or a fraction of the year. */
function yearWithFraction(fractions: string[]): Notation {
  const isMonth = (digits: string): boolean => /^(0[1-9]|1[0-2]?)$/.test(digits);
  if (fractions.every(isMonth)) return respelled("years and months", (text) => text.padEnd(7, "0"));
  if (fractions.every((digits) => /^[1-4]$/.test(digits)))
    return respelled("years and quarters", (text) => text.replace(".", "Q"));
  if (fractions.every((digits) => /^([1-9]|1[0-2])$/.test(digits)))
    return respelled("years and months", (text) => text);
  return notation("years with a fraction", (text) => {
    const [year, months] = [Math.floor(Number(text)), 12 * (Number(text) % 1)];
    // Months are equal here, and 2008.083 is the first of February.
    const month = Math.floor(months + 0.012);
    const [start, end] = [Date.UTC(year, month), Date.UTC(year, month + 1)];
    return partsOf(start + DAY * Math.round((Math.max(months - month, 0) * (end - start)) / DAY));
  });
}

const withSlashes = (digits: string): string => digits.replace(/^(\d\d)(\d\d)/, "$1/$2/");

/** "Jul 28" is July 2028, but not beside "Jul 27" and "Jun 30". Yearly rows have one month throughout. */
function lacksYears(sample: string[]): boolean {
  const months = [...new Set(sample)].map((text) => /^(\p{L}{3,})\W+\d\d$/u.exec(text)?.[1]);
  const stays = months.filter((month, row) => month && month === months[row - 1]).length;
  return stays > months.length / 2 && new Set(months.filter(Boolean)).size > 1;
}

/** `sample` is the first cells of the column. */
export function findNotation(sample: string[]): Notation {
  const numbers = sample.filter((text) => NUMBER.test(text));
  const share = (test: (text: string) => unknown): number => numbers.filter(test).length / numbers.length;
  const isDate = (text: string): boolean => DATE_ORDERS.some((order) => parseDate(text, order));
  const largest = numbers.reduce((most, text) => Math.max(most, Math.abs(Number(text))), 0);
  const hasLength = (pattern: RegExp): boolean => share((text) => pattern.test(text)) > 0.5;

  if (lacksYears(sample)) return { read: () => undefined };
  // A month has no time of day, so six digits before one are a day.
  if (/^\d{6} \d\d?:/.test(sample[0] ?? "")) return { read: (text, order) => parseDate(withSlashes(text), order) };
  const withClock = (text: string): string => `${text.slice(0, 8)} ${text.slice(8).replace(/(?<=^\d{6})\B/, ".")}`;
  if (share((text) => /^(19|20)(\d{10}|\d{12}|\d{15})$/.test(text) && isDate(withClock(text))) > 0.9)
    return respelled(undefined, withClock);
  if (largest >= 1e8) return unixTime(largest);
  if (hasLength(/^\d{4}\.\d+$/)) return yearWithFraction(numbers.map((text) => text.split(".")[1] ?? ""));
  if (hasLength(/^\d{5}(\.\d+)?$/) && largest < 1e5) {
    return notation("a spreadsheet's day numbers", (text) =>
      /^\d{4,5}(\.|$)/.test(text) ? partsOf(SPREADSHEET_EPOCH + Math.round(Number(text) * 86_400) * 1000) : undefined,
    );
  }
  // YYYYMM and YYYYMMDD need no help. Otherwise the digits are three numbers in some order, perhaps less a first zero.
  if (hasLength(/^\d{5,8}$/) && share(isDate) < 0.9) {
    const length = largest < 1e6 ? 6 : 8;
    return respelled(undefined, (text) => withSlashes(text.padStart(length, "0")));
  }
  return { read: parseDate };
}
