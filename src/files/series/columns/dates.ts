// Which columns make the dates of a series.
import { plainName, quote } from "../../read/table.js";
import { filled, mostly } from "./content.js";
import { bestRanked, DATE_NAMES, isUnnamed, listed, OTHER_DATE, rankIn, wordsOf } from "./names.js";
import type { Column } from "./survey.js";

export interface DateSource {
  /** The day's own first. */
  columns: Column[];
  /** Makes one date of their cells. */
  join(texts: string[]): string;
}

const dateRank = ({ labels }: Column): number => rankIn(DATE_NAMES, labels);
const called = (pattern: RegExp, columns: Column[]): Column | undefined =>
  columns.find(({ heading }) => pattern.test(plainName(heading)));

/** Of columns that stand side by side, such as a date and its weekday spelled out, the best named. */
function dateColumns(columns: Column[]): Column[] {
  const runs: Column[][] = [];
  for (const column of columns.filter(({ holds }) => holds === "dates")) {
    if (runs.at(-1)?.at(-1)!.index === column.index - 1) runs.at(-1)!.push(column);
    else runs.push([column]);
  }
  return runs.map((run) => bestRanked(run, dateRank)[0] ?? run[0]);
}

/** Series side by side each have their own dates. An expiry or a date of payment among the columns is no such. */
function ownDates(columns: Column[], prices: Column): Column | undefined {
  const all = columns.filter(({ holds }) => holds === "dates");
  if (all.length < 2) return undefined;
  const words = wordsOf(prices.labels.join(" ")).filter(
    (word) => !/^(column\d+|\d|close|price|last|value)$/.test(word),
  );
  const related = all.filter(
    ({ labels }) => words.length > 0 && words.every((word) => wordsOf(labels.join(" ")).includes(word)),
  );
  if (related.length === 1) return related[0];

  const heads = dateColumns(columns);
  const comesLast = columns[0].holds === "numbers" && columns.at(-1)!.holds === "dates";
  const nearest = comesLast
    ? heads.find(({ index }) => index > prices.index)
    : heads.findLast(({ index }) => index < prices.index);
  if (!nearest || heads.length < 2 || OTHER_DATE.test(plainName(nearest.heading))) return undefined;
  const stem = ({ heading }: Column): string => (isUnnamed(heading) ? "" : plainName(heading).replace(/\d+$/, ""));
  const widths = heads.map(
    ({ index }, at) => columns.slice(index, heads[at + 1]?.index).filter(({ holds }) => holds === "numbers").length,
  );
  const isAlike =
    heads.some((other) => other !== nearest && stem(other) === stem(nearest)) || new Set(widths).size === 1;
  const texts = filled(nearest.texts);
  const isTimeline = new Set(texts).size > texts.length / 2;
  return isTimeline && (isAlike || dateRank(nearest) === 0) ? nearest : undefined;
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

/** A time of day in a column of its own: 9:30, 093000 or 930, or a count of hours. */
function clockAfter(columns: Column[], date: Column): { column: Column; spell(text: string): string } | undefined {
  const days = filled(date.texts);
  if (mostly(days, (text) => /\d:\d\d/.test(text))) return undefined;
  const named = /^(time|hour|minute|hhmm(ss)?|uhrzeit|zeit|hora|heure|время|时间|時刻)\d*$/;
  const next = columns[date.index + 1];
  const column = called(named, [...columns.slice(date.index + 1), ...columns.slice(0, date.index)]) ?? next;
  const texts = column ? filled(column.texts) : [];
  if (mostly(texts, (text) => /^\d\d?:\d\d/.test(text))) {
    return column !== next || named.test(plainName(column.heading)) || new Set(days).size < days.length
      ? { column, spell: (text) => text }
      : undefined;
  }
  const isNamed = column !== undefined && named.test(plainName(column.heading));
  if (texts.length === 0 || !texts.every((text) => (isNamed ? /^\d{1,6}$/ : /^[0-2]\d[0-5]\d[0-5]\d$/).test(text)))
    return undefined;
  if (!isNamed && new Set(days).size === days.length) return undefined;
  const length =
    2 * Math.ceil(Math.max(...column.texts.slice(0, 10_000).map((text) => (/^\d+$/.test(text) ? text.length : 0))) / 2);
  const isClock = (text: string): boolean => /^([01]\d|2[0-3])([0-5]\d)*$/.test(text.padStart(length, "0"));
  if (!mostly(texts, isClock)) return undefined;
  return {
    column,
    spell: (text) =>
      text &&
      text
        .padStart(length, "0")
        .padEnd(6, "0")
        .replace(/^(\d\d)(\d\d)/, "$1:$2:"),
  };
}

/** The dates of `prices`, or with none given the file's first. Joins year, month, day and time where they stand apart. */
export function findDates(columns: Column[], name: string | undefined, prices?: Column): DateSource | undefined {
  const others = columns.filter((column) => column !== prices);
  const holding = others.filter(({ holds }) => holds === "dates");
  const date =
    name !== undefined
      ? namedDates(columns, name, prices)
      : ((prices &&
          ownDates(
            columns.map((column) => (column === prices ? { ...column, holds: "numbers" } : column)),
            prices,
          )) ??
        bestRanked(holding, dateRank)[0] ??
        holding[0] ??
        // Dates in a spelling we cannot read must not pass for no dates: the rows may be newest first.
        others.find((column) => dateRank(column) === 0));
  if (!date) return undefined;

  const isYear = plainName(date.heading) === "year";
  const [part, day] = [called(/^(month|period|quarter|qtr)$/, others), called(/^day$/, others)];
  const calendar = isYear && part ? [date, part, ...(day ? [day] : [])] : [date];
  const quarter = calendar.length > 1 && /^q/i.test(part!.heading) ? "Q" : "";
  const found = clockAfter(columns, calendar.at(-1)!);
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
