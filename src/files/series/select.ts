// One period of a price file, ready to fit or to trade.
import { quote } from "../read/table.js";
import { UNREADABLE } from "./collect.js";
import { DATE_ORDERS, DAY, formatTime, localTime, parseDate, type DateOrder, type DateParts } from "./date.js";
import { findNotation } from "./dates/notation.js";
import { rowsWhere } from "./order.js";
import type { Prices } from "./prices.js";
import { timeStep } from "./step/index.js";

export interface Period extends Pick<Prices, "column" | "times" | "instants" | "step"> {
  values: Float64Array;
  /** Where an observation stands in the file, for messages. */
  place(index: number): string;
  /** How many rows of the period had no value. */
  missing: number;
  /** All that was assumed. */
  notes: string[];
}

export interface Series extends Period {
  dt: number;
}

/** The first and last millisecond of the year, quarter, month or day that `text` names. */
function datePeriod(text: string, order?: DateOrder): { first: number; last: number } {
  const asCount = (any: DateOrder): DateParts | undefined =>
    /^(\d{5}|\d{9,})$/.test(text) ? findNotation([text]).read(text, any) : undefined;
  const readings = (order ? [order] : DATE_ORDERS).flatMap(
    (candidate) => parseDate(text, candidate) ?? asCount(candidate) ?? [],
  );
  const [date] = readings;
  if (!date || date.year < 100 || readings.some((other) => localTime(other) !== localTime(date))) {
    throw new Error(`${quote(text)} is ${date ? "ambiguous" : "not a date"}; write 2024-01-31, 2024-01 or 2024`);
  }
  const first = localTime(date);
  if (date.clock !== undefined) return { first, last: first };
  return { first, last: (date.months ? localTime({ ...date, month: date.month + date.months }) : first + DAY) - 1 };
}

export interface Selection {
  /** Included. */
  from?: string;
  /** In place of `from`: not included. */
  after?: string;
  /** Included. */
  to?: string;
  /** Inferred from the dates if absent. */
  dt?: number;
}

export function selectPeriod(prices: Prices, { from, after, to }: Selection = {}): Period {
  const { column, times, causes, dateOrder, unit } = prices;
  if (!times && (from ?? after ?? to) !== undefined) {
    throw new Error("a period needs dates, and no column of dates was found; name it with --date-column");
  }
  const first = from === undefined ? -Infinity : datePeriod(from, dateOrder).first;
  const before = after === undefined ? -Infinity : datePeriod(after, dateOrder).last;
  const last = to === undefined ? Infinity : datePeriod(to, dateOrder).last;
  const isWithin = (row: number): boolean =>
    !times || (times[row] >= first && times[row] > before && times[row] <= last);
  const { values, lines, ...dates } = rowsWhere(prices, (row) => isWithin(row) && !Number.isNaN(prices.values[row]));
  const unreadable = lines[values.indexOf(UNREADABLE)];
  if (unreadable)
    throw new Error(`${unit} ${unreadable}, ${column}: ${causes.get(unreadable) ?? "not a finite number"}`);
  if (values.length < 2) {
    const within = Object.entries({ from, after, to })
      .map(([word, date]) => (date === undefined ? "" : ` ${word} ${date}`))
      .join("");
    const span = within ? `; the file runs from ${formatTime(times![0])} to ${formatTime(times!.at(-1)!)}` : "";
    throw new Error(
      `the series is too short: ${column} has ${values.length === 0 ? "no" : "one"} value${within}${span}`,
    );
  }

  const missing = prices.values.reduce((count, value, row) => count + Number(Number.isNaN(value) && isWithin(row)), 0);
  return {
    column,
    values,
    times: dates.times,
    instants: dates.instants,
    step: prices.step,
    place: (index) => `${unit} ${lines[index]}`,
    missing,
    notes: [...prices.notes, ...(missing > 0 ? [`missing values dropped: ${missing}`] : [])],
  };
}

/** Adds dt: the one given, with what the dates have against it, or else the one that they show. */
export function withTimeStep(period: Period, dt?: number): Series {
  const step = timeStep(period, dt);
  return { ...period, dt: step.dt, notes: [...period.notes, ...step.notes] };
}

export function selectSeries(prices: Prices, selection: Selection = {}): Series {
  return withTimeStep(selectPeriod(prices, selection), selection.dt);
}
