// One period of a price file, ready to fit or to trade.
import { fit } from "../../calibration/fit.js";
import type { Fit } from "../../calibration/types.js";
import { quote } from "../read/table.js";
import { DATE_ORDERS, DAY, formatTime, localTime, parseDate, type DateOrder } from "./date.js";
import type { Prices } from "./prices.js";
import { inferDt } from "./spacing.js";

export interface Period {
  column: string;
  values: Float64Array;
  /** Milliseconds from 1970 as the file writes them, whatever the zone; `formatTime` prints one. */
  times: Float64Array | null;
  /** What two series are joined on. They rise strictly: the date of a daily row, and UTC within a day. */
  instants: Float64Array | null;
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
  const readings = (order ? [order] : DATE_ORDERS).flatMap((candidate) => parseDate(text, candidate) ?? []);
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
  const { column, observations, hasDates, dateOrder, unit } = prices;
  if (!hasDates && (from ?? after ?? to) !== undefined) {
    throw new Error("a period needs dates, and no column of dates was found; name it with --date-column");
  }
  const first = from === undefined ? -Infinity : datePeriod(from, dateOrder).first;
  const before = after === undefined ? -Infinity : datePeriod(after, dateOrder).last;
  const last = to === undefined ? Infinity : datePeriod(to, dateOrder).last;
  const period = hasDates
    ? observations.filter(({ time }) => time >= first && time > before && time <= last)
    : observations;
  const used = period.filter(({ value }) => value !== null);
  const unreadable = used.find(({ value }) => typeof value === "string");
  if (unreadable) throw new Error(`${unit} ${unreadable.line}, ${column}: ${unreadable.value}`);
  if (used.length < 2) {
    const within = Object.entries({ from, after, to })
      .map(([word, date]) => (date === undefined ? "" : ` ${word} ${date}`))
      .join("");
    const ends = within && observations.length > 0 ? [observations[0], observations[observations.length - 1]] : [];
    const span = ends.length > 0 ? `; the file runs from ${ends.map(({ time }) => formatTime(time)).join(" to ")}` : "";
    throw new Error(`the series is too short: ${column} has ${used.length === 0 ? "no" : "one"} value${within}${span}`);
  }

  const times = hasDates ? Float64Array.from(used, ({ time }) => time) : null;
  const missing = period.length - used.length;
  return {
    column,
    values: Float64Array.from(used, ({ value }) => value as number),
    times,
    instants: times,
    place: (index) => `${unit} ${used[index].line}`,
    missing,
    notes: [...prices.notes, ...(missing > 0 ? [`missing values dropped: ${missing}`] : [])],
  };
}

/** Adds dt: the one given, or else the one that the dates show. */
export function withTimeStep(period: Period, dt?: number): Series {
  const step = dt === undefined ? inferDt(period.times && [...period.times]) : { dt, notes: [] };
  return { ...period, dt: step.dt, notes: [...period.notes, ...step.notes] };
}

export function selectSeries(prices: Prices, selection: Selection = {}): Series {
  return withTimeStep(selectPeriod(prices, selection), selection.dt);
}

/** `fit`, naming a value that is not positive by its date. `periodFlags` are those that chose the period. */
export function fitSeries({ column, values, times, place, dt }: Series, periodFlags = ["--from", "--to"]): Fit {
  const first = values.findIndex((value) => value <= 0);
  if (first < 0) return fit(values, { dt });
  const last = values.findLastIndex((value) => value <= 0);
  const others = values.filter((value) => value <= 0).length - 1;
  const where = (index: number): string =>
    times ? `on ${formatTime(times[index])} (${place(index)})` : `at ${place(index)}`;
  const periods = [
    ...(times && first > 0 ? [`${periodFlags[1]} ${formatTime(times[first - 1])}`] : []),
    ...(times && last + 1 < values.length ? [`${periodFlags[0]} ${formatTime(times[last + 1])}`] : []),
  ];
  throw new RangeError(
    `${column} is ${values[first]} ${where(first)}, and a CIR fit needs values above zero` +
      (others > 0 ? `; ${others} more are zero or negative, the last ${where(last)}` : "") +
      (periods.length > 0 ? `; choose a period without them, such as ${periods.join(" or ")}` : ""),
  );
}
