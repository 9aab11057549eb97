// Dates that were stored in UTC, where a market's midnight falls on the day before.
import { DAY, HOUR, weekdayOf } from "../date.js";

/** From an instant to the time on the zone's clocks; undefined for a zone that is not known. */
export function zoneClock(zone: string): ((instant: number) => number) | undefined {
  const [, sign, hours, minutes] = /^([+-])(\d\d):?(\d\d)$/.exec(zone) ?? [];
  if (sign) return (instant) => instant + Number(`${sign}1`) * (Number(hours) + Number(minutes) / 60) * HOUR;
  let format: Intl.DateTimeFormat;
  try {
    const [date, time] = [
      { year: "numeric", month: "numeric", day: "numeric" },
      { hour: "numeric", minute: "numeric", second: "numeric" },
    ] as const;
    format = new Intl.DateTimeFormat("en-US", { ...date, ...time, hourCycle: "h23", timeZone: zone });
  } catch {
    return undefined;
  }
  function offsetAt(instant: number): number {
    const [month, day, year, hour, minute, second] = format.format(instant).match(/\d+/g)!.map(Number);
    return Date.UTC(year, month - 1, day, hour, minute, second) - 1000 * Math.floor(instant / 1000);
  }
  // Asking is slow, so a day on which the clocks do not change is asked for once.
  let known = { day: NaN, offset: NaN };
  return (instant) => {
    const day = Math.floor(instant / DAY);
    if (day !== known.day) {
      const offset = offsetAt(day * DAY);
      known = { day, offset: offset === offsetAt((day + 1) * DAY) ? offset : NaN };
    }
    return instant + (Number.isNaN(known.offset) ? offsetAt(instant) : known.offset);
  };
}

/**
 * Daily rows whose zone is lost, moved on to the next midnight, if they show that to be their date: 23:00 alternates
 * with 00:00, or in UTC the week runs from Sunday to Thursday. `times` rise.
 */
export function atNextMidnight(times: Float64Array, isUtc: boolean): Float64Array | undefined {
  if (times.some((time, row) => row > 0 && time - times[row - 1] < 22 * HOUR)) return undefined;
  const moved = times.map((time) => Math.ceil(time / DAY) * DAY);
  const hoursAhead = [...new Set(moved.map((time, row) => (time - times[row]) / HOUR))];
  if (hoursAhead.length > 2 || !hoursAhead.every((hours) => hours <= 14 && Number.isInteger(4 * hours)))
    return undefined;
  const weekends = (all: Float64Array): number =>
    all.filter((time) => weekdayOf(Math.floor(time / DAY)) % 6 === 0).length;
  const alternates = hoursAhead.includes(0) && hoursAhead.includes(1);
  return alternates || (isUtc && weekends(moved) < weekends(times) / 10) ? moved : undefined;
}
