// Fits of series that were read from files. Only the public functions are called, so the explorer can share this.
import { fit, fitPair } from "../../calibration/fit.js";
import type { Fit, FitOptions, PairFit } from "../../calibration/types.js";
import { formatTime } from "../series/date.js";
import type { Series } from "../series/select.js";
import type { Pair } from "./join.js";
import { inFileWords, whereIs } from "./words.js";

export { joinOnDates, type Pair } from "./join.js";
export { inFileWords } from "./words.js";

type Choices = Omit<FitOptions, "dt">;
/** The flags that choose the period to fit. */
type PeriodFlags = readonly [from: string, to: string];

const NOT_POSITIVE = /^series\[\d+\] must be finite and > 0; got [^;]+/;

function reworded<Result extends Fit>(run: () => Result, reword: (message: string) => string): Result {
  try {
    const fitted = run();
    return { ...fitted, warnings: fitted.warnings.map(reword) };
  } catch (error) {
    throw error instanceof RangeError ? new RangeError(reword(error.message), { cause: error }) : error;
  }
}

function canFit(values: Float64Array, options: FitOptions): boolean {
  try {
    fit(values, options);
    return true;
  } catch {
    return false;
  }
}

/** Counts the values that are not positive, and offers the periods around them that can be fitted. */
function explainNotPositive(nextStep: string, series: Series, options: FitOptions, [from, to]: PeriodFlags): string {
  const { column, values, times } = series;
  const [first, last] = [values.findIndex((value) => value <= 0), values.findLastIndex((value) => value <= 0)];
  const others = values.reduce((count, value) => count + Number(value <= 0), -1);
  const offer = (part: Float64Array, flag: string, index: number): string[] => {
    if (!times || !canFit(part, { ...options, force: true })) return [];
    return [`${flag} ${formatTime(times[index])}${canFit(part, options) ? "" : " --force"}`];
  };
  const periods = [
    ...offer(values.subarray(0, first), to, first - 1),
    ...offer(values.subarray(last + 1), from, last + 1),
  ];
  return (
    `${column} is ${values[first]} ${whereIs(series, first)}, and ${options.model ?? "cir"} needs values above zero` +
    (others > 0
      ? `; ${others} more ${others === 1 ? "is zero or negative," : "are zero or negative, the last"} ${whereIs(series, last)}`
      : "") +
    nextStep +
    (periods.length > 0 ? `, as with ${periods.join(" or ")}` : "")
  );
}

/** `fit`, with messages that name dates and flags. */
export function fitSeries(
  series: Series,
  { model, force }: Choices = {},
  flags: PeriodFlags = ["--from", "--to"],
): Fit {
  const options = { dt: series.dt, model, force };
  const reword = (message: string): string => {
    const rest = inFileWords(message.replace(NOT_POSITIVE, ""), series);
    return NOT_POSITIVE.test(message) ? explainNotPositive(rest, series, options, flags) : rest;
  };
  return reworded(() => fit(series.values, options), reword);
}

/** `fitPair`, likewise. */
export function fitJoined({ first, second }: Pair, { model, force }: Choices = {}): PairFit {
  return reworded(
    () => fitPair(first.values, second.values, { dt: first.dt, model, force }),
    (message) => inFileWords(message, first, second),
  );
}
