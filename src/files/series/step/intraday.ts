// The calendars of several rows a day. A night or a weekend counts as one step, as a weekend does in daily data, so
// the steps in a year are the bars in a week times the weeks of trading.
import { DAY, HOUR, weekdayOf } from "../date.js";
import { BUSINESS_DAYS, DAYS_A_YEAR, EVERY_DAY, type Calendar } from "./calendars.js";
import type { Gaps } from "./gaps.js";

/** A market that is open all day for five days, as currencies are, closes for about three holidays. */
const DAYS_OF_ALL_DAY_MARKET = 258;
const UNITS = [
  ["hour", HOUR],
  ["minute", 60_000],
  ["second", 1000],
  ["millisecond", 1],
] as const;

export function duration(milliseconds: number): string {
  const exact = milliseconds < 2 * DAY ? UNITS.find(([, size]) => milliseconds % size === 0) : (["day", DAY] as const);
  const [unit, size] = exact ?? UNITS[3];
  const count = unit === "day" ? Math.round(milliseconds / size) : milliseconds / size;
  return `${count} ${unit}${count === 1 ? "" : "s"}`;
}

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The usual count of rows on each day of the week, from Sunday. The first and the last day may be cut short. */
function barsByWeekday(times: Float64Array): number[] {
  const counts = new Map<number, number>();
  for (let row = 0, start = 0; row < times.length; row++) {
    const day = Math.floor(times[row] / DAY);
    if (Math.floor(times[row + 1] / DAY) === day) continue;
    counts.set(day, (counts.get(day) ?? 0) + row + 1 - start);
    start = row + 1;
  }
  const days = [...counts.keys()];
  const [first, last] = [days[0], days[days.length - 1]];
  const inner = days.slice(1, -1);
  const on = (weekday: number, some: number[]): number[] =>
    some.filter((day) => weekdayOf(day) === weekday).map((day) => counts.get(day)!);
  const working = [1, 2, 3, 4, 5].flatMap((weekday) => on(weekday, inner));
  const usual = working.length > 0 ? mean(working) : Math.max(counts.get(first)!, counts.get(last)!);
  return Array.from({ length: 7 }, (_, weekday) => {
    const seen = on(weekday, inner);
    const passed = Math.max(0, Math.ceil((last - first - 1 - ((weekday - weekdayOf(first + 1) + 7) % 7)) / 7));
    const isWeekend = weekday % 6 === 0;
    if (seen.length > 0) return mean(seen) * (isWeekend ? seen.length / passed : 1);
    // One weekday without rows may be a holiday.
    if (!isWeekend) return passed > 1 ? 0 : usual;
    return passed > 0 ? 0 : Math.max(0, ...on(weekday, [first, last]));
  });
}

/** Bars lie whole steps apart or come at the same times each day. Trades do neither. */
function areBars(times: Float64Array, gaps: Gaps, barsADay: number): boolean {
  const step = gaps.median;
  const isShort = (gap: number): boolean => gap <= 6 * HOUR || gap <= 2 * step;
  const isWhole = (gap: number): boolean => gap > step / 2 && Math.abs(gap / step - Math.round(gap / step)) < 0.05;
  if (gaps.count((gap) => isShort(gap) && isWhole(gap)) >= 0.85 * gaps.count(isShort)) return true;
  // Twice as many, for summer time.
  const clocks = new Set(times.subarray(0, 100_000).map((time) => time % DAY));
  return clocks.size <= Math.min(2.5 * barsADay, times.length / 2);
}

/** A string says why the rows show no calendar. */
export function intradayCalendar(times: Float64Array, gaps: Gaps): Calendar | string {
  const step = gaps.median;
  const apart = `${duration(step)} apart`;
  const [shortest, perDay] = [step / DAY / 10, DAY / step];
  const perYear = Math.round(perDay * EVERY_DAY.perYear);
  const roundTheClock = { name: `${apart}, round the clock`, perYear, shortest, longest: 3 / perDay };
  if (gaps.count((gap) => Math.abs(gap - step) < step / 2) === gaps.length) {
    const [start, end] = [times[0], times[times.length - 1]];
    const day = Math.floor(start / DAY);
    const mayBeSession = weekdayOf(day) % 6 !== 0 && start - day * DAY >= 7 * HOUR && end - start <= 9 * HOUR;
    if (!mayBeSession) return roundTheClock;
    const session = Math.round((6.5 * HOUR * BUSINESS_DAYS.perYear) / step);
    return (
      `there are several observations a day, but too few days to show the market's hours; give --dt 1/${perYear} ` +
      `if it never closes, or --dt 1/${session} if it is open 6.5 hours on business days`
    );
  }
  const bars = barsByWeekday(times);
  const [fullDay, week] = [Math.max(...bars), 7 * mean(bars)];
  if (!areBars(times, gaps, fullDay)) return "";
  if (week >= 0.97 * 7 * perDay) return roundTheClock;
  const fiveDayYear = fullDay >= 0.9 * perDay ? DAYS_OF_ALL_DAY_MARKET : BUSINESS_DAYS.perYear;
  const weeks = week < 5.25 * fullDay ? fiveDayYear / 5 : DAYS_A_YEAR / 7;
  const name = `${apart}, ${Math.round(week)} in a week, and each break in trading is taken as one step`;
  return { name, perYear: Math.round(week * weeks), shortest, longest: BUSINESS_DAYS.longest };
}
