// dt, in years, from the spacing of the dates.
import { DAY, formatTime } from "./date.js";
import { SeriesQuestion } from "./question.js";

const DAYS_A_YEAR = 365.25;
/** So many of the gaps must be ordinary ones. */
const REGULAR_SHARE = 0.85;
/** The steps must add up to this share of the time that passed, and below the next it is worth a note. */
const COVERED_SHARE = 2 / 3;
const NOTED_SHARE = 0.9;

interface Calendar {
  name: string;
  perYear: number;
  /** The range of an ordinary gap, in days. */
  shortest: number;
  longest: number;
}

const EVERY_DAY: Calendar = { name: "calendar days", perYear: 365, shortest: 1, longest: 3 };
const BUSINESS_DAYS: Calendar = { name: "business days", perYear: 252, shortest: 1, longest: 5 };
const LONGER: Calendar[] = [
  { name: "weeks", perYear: 52, shortest: 5, longest: 9 },
  { name: "fortnights", perYear: 26, shortest: 12, longest: 16 },
  { name: "months", perYear: 12, shortest: 25, longest: 36 },
  { name: "quarters", perYear: 4, shortest: 85, longest: 97 },
  { name: "half-years", perYear: 2, shortest: 175, longest: 190 },
  { name: "years", perYear: 1, shortest: 355, longest: 375 },
];

/** Daily data is told apart by how many days of the week it has in earnest. */
function dailyCalendar(days: number[]): Calendar | undefined {
  const counts = new Array<number>(7).fill(0);
  for (const day of days) counts[((day % 7) + 7) % 7]++;
  const weekdays = counts.filter((count) => count >= Math.max(...counts) / 3).length;
  if (weekdays === 7) return EVERY_DAY;
  return weekdays === 5 || (weekdays < 5 && days.length < 15) ? BUSINESS_DAYS : undefined;
}

function askForDt(why: string): SeriesQuestion {
  return new SeriesQuestion(`${why}; give the time between observations in years, such as --dt 1/252`, "dt");
}

/** `times` rise, and there are at least two. */
export function inferDt(times: number[] | null): { dt: number; notes: string[] } {
  if (!times) throw askForDt("there are no dates to infer dt from");
  const days = times.map((time) => Math.floor(time / DAY));
  const gaps = days.slice(1).map((day, i) => day - days[i]);
  const median = Int32Array.from(gaps).sort()[(gaps.length - 1) >> 1];
  if (median === 0) throw askForDt("there are several observations a day");
  const fits = (gap: number, { shortest, longest }: Calendar): boolean => gap >= shortest && gap <= longest;
  const calendar = median === 1 ? dailyCalendar(days) : LONGER.find((candidate) => fits(median, candidate));
  if (!calendar) throw askForDt(`the dates, typically ${median} days apart, follow no usual calendar`);

  const odd = gaps.filter((gap) => !fits(gap, calendar)).length;
  const widest = gaps.reduce((best, gap, i) => (gap > gaps[best] ? i : best), 0);
  const widestGap = `the longest is ${gaps[widest]} days, after ${formatTime(times[widest])}`;
  const covered = ((gaps.length / calendar.perYear) * DAYS_A_YEAR) / (days[gaps.length] - days[0]);
  if (odd > Math.max(1, (1 - REGULAR_SHARE) * gaps.length) || (odd > 0 && covered < COVERED_SHARE)) {
    throw askForDt(
      `the dates are unevenly spaced: ${odd} of ${gaps.length} gaps are not ${calendar.name} (${widestGap})`,
    );
  }
  const notes = [`dt is ${calendar.perYear === 1 ? 1 : `1/${calendar.perYear}`} year: the dates are ${calendar.name}`];
  if (odd > 0) notes.push(`unusual gaps between dates, each taken as one step: ${odd} (${widestGap})`);
  if (covered < NOTED_SHARE) {
    notes.push(`the steps add up to only ${Math.round(100 * covered)}% of the time that passed; --dt overrides dt`);
  }
  return { dt: 1 / calendar.perYear, notes };
}
