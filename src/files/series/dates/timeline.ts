// A column of dates, read as a whole: the other rows settle what one row leaves open.
import { quote } from "../../read/table.js";
import { DATE_ORDERS, formatTime, type DateOrder, type DateParts } from "../date.js";
import { Growing } from "../growing.js";
import { SeriesQuestion } from "../question.js";
import { isEvenlySpaced } from "../step/index.js";
import type { Notation } from "./notation.js";

const ORDER_WORDS: Record<DateOrder, string> = { dmy: "day/month/year", mdy: "month/day/year", ymd: "year/month/day" };
/** A two-digit year is at most this far in the future. */
const YEARS_AHEAD = 10;
const MINUTE = 60_000;

export interface Timeline {
  /** As written, for people and for calendars. */
  times: Float64Array;
  /** With the zones taken off, for sorting. */
  instants: Float64Array;
  /** Whether every row says so. */
  isUtc: boolean;
  notes: string[];
}

/** The days in one order, as YYYYMMDD. The orders share one list until a row is open to several. */
interface Reading {
  order: DateOrder;
  days: Growing<Int32Array>;
}

const yearOf = (day: number): number => Math.floor(day / 10_000);

/** Gives each two-digit year the century that puts it nearest to the row before, and the last of them near today. */
function withCenturies(days: Int32Array): Int32Array {
  let [before, latest] = [NaN, -Infinity];
  const running = days.map((day) => {
    if (yearOf(day) >= 100) return day;
    const shift = 100 * (Math.round((before - yearOf(day)) / 100) || 0);
    latest = Math.max(latest, (before = yearOf(day) + shift));
    return day + 10_000 * shift;
  });
  const shift = 100 * Math.floor((new Date().getUTCFullYear() + YEARS_AHEAD - latest) / 100);
  return running.map((day, row) => (yearOf(days[row]) < 100 ? day + 10_000 * shift : day));
}

export function isMonotonic(times: Float64Array): boolean {
  const direction = times[times.length - 1] - times[0];
  return times.every((time, row) => row === 0 || (time - times[row - 1]) * direction >= 0);
}

/** Takes dates a row at a time and keeps them as numbers, in each order that has fitted every row so far. */
export class TimelineReader {
  private readings: Reading[];
  private readonly clocks = new Growing(new Float64Array(0));
  private readonly minutesAhead = new Growing(new Int16Array(0));
  private first = "";
  /** The first row that the orders read differently. */
  private disputed?: { row: number; text: string };
  private isOpen = false;
  private isUtc = true;
  private hasShortYears = false;

  constructor(
    private readonly notation: Notation,
    private readonly given: DateOrder | undefined,
  ) {
    const days = new Growing(new Int32Array(0));
    this.readings = (given ? [given] : DATE_ORDERS).map((order) => ({ order, days }));
  }

  /** In each order that is left; undefined if it is a date in none. */
  parse(text: string): (DateParts | undefined)[] | undefined {
    let fixed: DateParts | undefined;
    const dates = this.readings.map(({ order }) => {
      const date = fixed ?? this.notation.read(text, order);
      if (date && !date.isOpen) fixed = date;
      return date;
    });
    return fixed ? dates.fill(fixed) : dates.some(Boolean) ? dates : undefined;
  }

  notADate(text: string): string {
    const order = this.given ?? (this.isOpen ? this.readings[0].order : undefined);
    return `${quote(text)} is not a date${order ? ` in the order ${ORDER_WORDS[order]}` : ""}; 2024-01-31 is one`;
  }

  /** `dates` are what `parse` gave. */
  add(text: string, dates: (DateParts | undefined)[]): void {
    if (dates.includes(undefined)) {
      this.readings = this.readings.filter((_, at) => dates[at]);
      this.disputed = undefined;
    }
    const valid = dates.filter((date) => date !== undefined);
    const [{ year, month, isOpen, clock = 0, offset }] = valid;
    if (isOpen && !this.isOpen) for (const reading of this.readings) reading.days = reading.days.copy();
    this.isOpen ||= isOpen;
    for (let at = 0; at < (this.isOpen ? valid.length : 1); at++) {
      this.readings[at].days.push(10_000 * valid[at].year + 100 * valid[at].month + valid[at].day);
    }
    if (!this.disputed && valid.some((other) => other.month !== month || other.year !== year)) {
      this.disputed = { row: this.clocks.length, text };
    }
    this.first ||= text;
    this.isUtc &&= offset === 0;
    this.hasShortYears ||= year < 100;
    this.clocks.push(clock);
    this.minutesAhead.push((offset ?? 0) / MINUTE);
  }

  /** The only reading takes over the array of clocks. */
  private timesIn({ days }: Reading, isOnly: boolean): Float64Array {
    const times = isOnly ? this.clocks.items : this.clocks.items.slice();
    (this.hasShortYears ? withCenturies(days.items) : days.items).forEach((day, row) => {
      times[row] += Date.UTC(yearOf(day), (Math.floor(day / 100) % 100) - 1, day % 100);
    });
    return times;
  }

  /** Once only. `place` names a row in a message. */
  finish(place: (row: number) => string): Timeline {
    const ahead = this.minutesAhead.items;
    let likely = this.readings.slice(0, this.isOpen ? undefined : 1).map((reading, _, all) => {
      const times = this.timesIn(reading, all.length === 1);
      const instants = ahead.some(Boolean) ? times.map((time, row) => time - MINUTE * ahead[row]) : times;
      return { order: reading.order, times, instants };
    });
    let why = "fits every row";
    const prefer = (test: (instants: Float64Array) => boolean): boolean => {
      const passing = likely.length > 1 ? likely.filter(({ instants }) => test(instants)) : [];
      return passing.length > 0 && passing.length < likely.length && Boolean((likely = passing));
    };
    prefer(isMonotonic);
    // 1/1, 2/1, 3/1 are in sequence either way, but as days they leave a gap of a year.
    if (prefer((instants) => isEvenlySpaced(instants.slice().sort()))) why = "spaces the rows evenly";

    const [{ order, times, instants }] = likely;
    const row = times.findIndex((time, at) => likely.some((other) => other.times[at] !== time));
    if (row >= 0) {
      const date = this.disputed?.row === row ? `the date ${quote(this.disputed.text)}` : "the date";
      const readings = likely.map((other) => `${formatTime(other.times[row])} (--date-order ${other.order})`);
      const orders = likely.map((other) => other.order);
      throw new SeriesQuestion(
        `${place(row)}: ${date} is ambiguous; is it ${readings.join(" or ")}?`,
        "dateOrder",
        orders,
      );
    }
    const example = `${quote(this.first)} is ${formatTime(times[0])}`;
    const notes = [
      this.isOpen && !this.given && `dates are ${ORDER_WORDS[order]}, the only order that ${why}`,
      this.hasShortYears && `years have two digits: ${example}`,
      this.notation.name && `dates are ${this.notation.name}: ${example}`,
    ];
    return { times, instants, isUtc: this.isUtc, notes: notes.filter((note) => typeof note === "string") };
  }
}
