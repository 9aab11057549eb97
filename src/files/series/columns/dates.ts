// Which columns make the dates of a series.
import { plainName, quote } from "../../read/table.js";
import { findClock } from "./clock.js";
import { filled } from "./content.js";
import { bestRanked, DATE_NAMES, listed, OTHER_DATE, rankIn, wordsOf } from "./names.js";
import type { Column } from "./survey.js";

export interface DateSource {
  /** The day's own first. */
  columns: Column[];
  /** Makes one date of their cells. */
  join(texts: string[]): string;
}

/** Two rows a day have twice as many times as days. */
const FINER = 1.9;

const dateRank = ({ labels }: Column): number => rankIn(DATE_NAMES, labels);
const called = (pattern: RegExp, columns: Column[]): Column | undefined =>
  columns.find(({ heading }) => pattern.test(plainName(heading)));

const isOtherDate = ({ heading }: Column): boolean => OTHER_DATE.test(plainName(heading));
const variety = ({ texts }: Column): number => new Set(filled(texts)).size;
/** Dates in a spelling we cannot read must not pass for no dates: the rows may be newest first, or another step apart. */
const mayHoldDates = (column: Column): boolean => column.holds === "dates" || dateRank(column) === 0;

function likeliest(candidates: Column[]): Column | undefined {
  const readable = candidates.filter(({ holds }) => holds === "dates");
  return bestRanked(readable, dateRank)[0] ?? readable[0] ?? candidates[0];
}

/** Where `days` repeat, another column that has both the day and the time. */
function finerThan(days: Column, columns: Column[], prices?: Column): Column | undefined {
  const least = FINER * variety(days);
  if (least >= filled(days.texts).length || findClock(columns, days)) return undefined;
  return columns.find(
    (other) => other !== prices && other.holds === "dates" && !isOtherDate(other) && variety(other) > least,
  );
}

/** Columns that touch, such as a date and its weekday spelled out, are of one series. */
function oneOfEachRun(dates: Column[]): Column[] {
  const runs: Column[][] = [];
  for (const column of dates) {
    if (runs.at(-1)?.at(-1)!.index === column.index - 1) runs.at(-1)!.push(column);
    else runs.push([column]);
  }
  return runs.map((run) => likeliest(run)!);
}

/** Series side by side each have their own dates. An expiry or a date of payment among the columns is no such. */
function ownDates(columns: Column[], prices: Column): Column | undefined {
  const all = columns.filter((column) => column !== prices && mayHoldDates(column));
  if (all.length < 2) return undefined;
  const words = wordsOf(prices.labels.join(" ")).filter(
    (word) => !/^(column\d+|\d|close|price|last|value)$/.test(word),
  );
  const related = all.filter(
    ({ labels }) => words.length > 0 && words.every((word) => wordsOf(labels.join(" ")).includes(word)),
  );
  if (related.length === 1) return related[0];

  const heads = oneOfEachRun(all);
  const comesLast = (columns[0] === prices || columns[0].holds === "numbers") && all.includes(columns.at(-1)!);
  const nearest = comesLast
    ? heads.find(({ index }) => index > prices.index)
    : heads.findLast(({ index }) => index < prices.index);
  if (!nearest || heads.length < 2 || isOtherDate(nearest)) return undefined;
  return variety(nearest) > filled(nearest.texts).length / 2 ? nearest : undefined;
}

function namedDates(columns: Column[], name: string, prices: Column | undefined): Column {
  const exact = columns.filter((column) => column.name === name || column.heading === name);
  const found =
    exact.length > 0
      ? exact
      : columns.filter((column) => [column.name, column.heading].map(plainName).includes(plainName(name)));
  if (found.length > 0) return found.findLast(({ index }) => index < (prices?.index ?? 0)) ?? found[0];
  throw new Error(
    `--date-column: no column is called ${quote(name)}; the columns are ${listed(columns.map((column) => column.name))}`,
  );
}

/** The dates of `prices`, or with none given the file's first. Joins year, month, day and time where they stand apart. */
export function findDates(columns: Column[], name: string | undefined, prices?: Column): DateSource | undefined {
  const others = columns.filter((column) => column !== prices);
  const likely = (prices && ownDates(columns, prices)) ?? likeliest(others.filter(mayHoldDates));
  const date =
    name !== undefined ? namedDates(columns, name, prices) : likely && (finerThan(likely, columns, prices) ?? likely);
  if (!date) return undefined;

  const isYear = plainName(date.heading) === "year";
  const [part, day] = [called(/^(month|period|quarter|qtr)$/, others), called(/^day$/, others)];
  const calendar = isYear && part ? [date, part, ...(day ? [day] : [])] : [date];
  const quarter = calendar.length > 1 && /^q/i.test(part!.heading) ? "Q" : "";
  const found = findClock(columns, calendar.at(-1)!);
  const clock = found?.column === prices ? undefined : found;
  if (calendar.length === 1 && !clock) return { columns: calendar, join: ([text]) => text };
  return {
    columns: clock ? [...calendar, clock.column] : calendar,
    join(texts) {
      const parts = texts
        .slice(0, calendar.length)
        .map((text, at) => (at === 1 && /^\d$/.test(text) ? quarter + text : text));
      const time = clock?.spell(texts[calendar.length]);
      return parts.filter(Boolean).join("-") + (time ? ` ${time}` : "");
    },
  };
}
