// dt, in years, from the spacing of the dates.
import { DAY, formatTime, HOUR } from "../date.js";
import { SeriesQuestion } from "../question.js";
import { calendarOfDays, DAYS_A_YEAR, fits, type Calendar } from "./calendars.js";
import { Gaps } from "./gaps.js";
import { duration, intradayCalendar } from "./intraday.js";

/** So many of the gaps must be ordinary ones. */
const REGULAR_SHARE = 0.85;
/** The steps must add up to this share of the time that passed, and below the next it is worth a note. */
const COVERED_SHARE = 2 / 3;
const NOTED_SHARE = 0.9;
/** A dt that is given agrees with the dates within this factor, as 1/260 does with 1/252. */
const AGREEMENT = 1.1;

interface Spacing {
  calendar?: Calendar;
  /** Why no dt can be inferred, and what to do. */
  doubt?: string;
  /** The gaps that stand out. */
  oddGaps?: string;
  /** In years. */
  averageStep: number;
}

function stepText(years: number): string {
  const perYear = Math.round(1 / years);
  return perYear > 1 && Math.abs(perYear * years - 1) < 0.01 ? `1/${perYear}` : String(Number(years.toPrecision(3)));
}

/** `instants` rise, and there are at least two. */
function findSpacing(times: Float64Array, instants: Float64Array): Spacing {
  let gaps = new Gaps(instants);
  let calendar: Calendar | string | undefined;
  if (gaps.median < 20 * HOUR) calendar = intradayCalendar(times, gaps);
  else {
    const days = times.map((time) => Math.floor(time / DAY));
    gaps = new Gaps(days.map((day) => day * DAY));
    calendar = calendarOfDays(days, gaps.median / DAY);
  }
  const { median, widest } = gaps;
  const averageStep = gaps.mean / DAY / DAYS_A_YEAR;
  const byAverage = `give the time between observations in years, which on average is --dt ${stepText(averageStep)}`;
  const gapAt = (at: number, word: string): string =>
    `the ${word} is ${duration(gaps.at(at))}, after ${formatTime(times[at])}`;
  if (typeof calendar !== "object") {
    const doubt = calendar || `the dates, typically ${duration(median)} apart, follow no usual calendar; ${byAverage}`;
    const hasHole = gaps.at(widest) > Math.max(5 * median, 5 * DAY);
    return {
      doubt,
      averageStep,
      oddGaps: hasHole ? `the gaps between dates vary (${gapAt(widest, "longest")})` : undefined,
    };
  }

  const known = calendar;
  const isOdd = (gap: number): boolean => !fits(gap / DAY, known);
  const odd = gaps.count(isOdd);
  if (odd === 0) return { calendar, averageStep };
  const example = isOdd(gaps.at(widest)) ? gapAt(widest, "longest") : gapAt(gaps.findIndex(isOdd), "first");
  const oddGaps = `unusual gaps between dates, each taken as one step: ${odd} (${example})`;
  const areFew = odd <= Math.max(1, (1 - REGULAR_SHARE) * gaps.length);
  if (areFew && 1 / calendar.perYear >= COVERED_SHARE * averageStep) return { calendar, averageStep, oddGaps };
  const period = `--to ${formatTime(times[widest])} or --from ${formatTime(times[widest + 1])}`;
  const remedy = areFew
    ? `choose a period without it, such as ${period}, or take each gap as one step with --dt ${stepText(1 / calendar.perYear)}`
    : `choose an even period with --from and --to, or ${byAverage}`;
  const doubt = `the dates are unevenly spaced: most are ${calendar.name}, but not ${odd} of ${gaps.length} (${example}); ${remedy}`;
  return { calendar: areFew ? calendar : undefined, doubt, averageStep, oddGaps };
}

export function isEvenlySpaced(rising: Float64Array): boolean {
  return rising.length > 1 && findSpacing(rising, rising).doubt === undefined;
}

/** The dt that is given, with what the dates have against it; or else the one that they show. */
export function timeStep(
  { times, instants, step }: { times: Float64Array | null; instants: Float64Array | null; step?: number },
  given?: number,
): { dt: number; notes: string[] } {
  if (!times || !instants) {
    if (given !== undefined) return { dt: given, notes: [] };
    if (step) return { dt: step, notes: [`dt is ${stepText(step)}: the column of times is taken to be in years`] };
    const remedy =
      "give the time between observations in years, such as --dt 1/252 for business days or 1/12 for months";
    throw new SeriesQuestion(`there are no dates to infer dt from; ${remedy}`, "dt");
  }
  const { calendar, doubt, oddGaps, averageStep } = findSpacing(times, instants);
  const shown = calendar ? 1 / calendar.perYear : averageStep;
  const notes = oddGaps ? [oddGaps] : [];
  if (given !== undefined) {
    const [factor, tolerated] = [Math.max(given / shown, shown / given), calendar ? AGREEMENT : 1 / COVERED_SHARE];
    // Part of one session says little of the year.
    const isTelling =
      calendar !== undefined || instants[instants.length - 1] - instants[0] > DAY || given > 1 / DAYS_A_YEAR;
    const dates = calendar ? `are ${calendar.name}, which makes it` : "make it on average";
    const warning = `--dt is ${stepText(given)}, but the dates ${dates} ${stepText(shown)} of a year; mu and sigma are for the dt given`;
    return { dt: given, notes: factor > tolerated && isTelling ? [warning, ...notes] : notes };
  }
  if (doubt !== undefined) throw new SeriesQuestion(doubt, "dt");
  const covered = shown / averageStep;
  if (covered < NOTED_SHARE && (oddGaps || averageStep * times.length > 14 / DAYS_A_YEAR)) {
    notes.push(`the steps add up to only ${Math.round(100 * covered)}% of the time that passed; --dt overrides dt`);
  }
  return { dt: shown, notes: [`dt is ${stepText(shown)} year: the dates are ${calendar!.name}`, ...notes] };
}
