// The calendars of rows that are a day or more apart.
import { weekdayOf } from "../date.js";

export const DAYS_A_YEAR = 365.25;

export interface Calendar {
  /** As in "the dates are …". */
  name: string;
  perYear: number;
  /** The range of an ordinary gap, in days. */
  shortest: number;
  longest: number;
}

export const EVERY_DAY: Calendar = { name: "calendar days", perYear: 365, shortest: 1, longest: 3 };
export const BUSINESS_DAYS: Calendar = { name: "business days", perYear: 252, shortest: 1, longest: 5 };
const SIX_DAYS: Calendar = { name: "days of a six-day week", perYear: 313, shortest: 1, longest: 4 };
const LONGER: Calendar[] = [
  { name: "weeks", perYear: 52, shortest: 5, longest: 9 },
  { name: "fortnights", perYear: 26, shortest: 12, longest: 16 },
  { name: "months", perYear: 12, shortest: 25, longest: 36 },
  { name: "quarters", perYear: 4, shortest: 85, longest: 97 },
  { name: "half-years", perYear: 2, shortest: 175, longest: 190 },
  { name: "years", perYear: 1, shortest: 355, longest: 375 },
];

export const fits = (gap: number, { shortest, longest }: Calendar): boolean => gap >= shortest && gap <= longest;

/** Daily data is told apart by how many days of the week it has in earnest. */
function dailyCalendar(days: Float64Array): Calendar | undefined {
  const counts = new Array<number>(7).fill(0);
  for (const day of days) counts[weekdayOf(day)]++;
  const weekdays = counts.filter((count) => count >= Math.max(...counts) / 3).length;
  const isUnbroken = days[days.length - 1] - days[0] === days.length - 1;
  if (weekdays === 7 || (weekdays === 6 && isUnbroken)) return EVERY_DAY;
  if (weekdays === 6) return SIX_DAYS;
  return weekdays === 5 || days.length < 15 ? BUSINESS_DAYS : undefined;
}

/** `days` are counted from 1970, and `median` is the usual gap between them. */
export function calendarOfDays(days: Float64Array, median: number): Calendar | undefined {
  return median === 1 ? dailyCalendar(days) : LONGER.find((calendar) => fits(median, calendar));
}
