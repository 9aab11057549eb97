import { checkDt, checkObject } from "../analysis/check.js";
import type { ModelName } from "../core/models.js";
import { checkModel, describeValue, isList } from "../core/validate.js";
import { attemptFit, attemptPair, isRefusal, type Refusal, type Settings } from "./attempt.js";
import type { Fit, FitOptions, PairFit } from "./types.js";

const MAX_OBSERVATIONS = 10_000_000;
/** The models that a refusal tries. They are quick, so a refusal is never much slower than a fit. */
const CLOSED_FORM = ["ou", "xou"] as const;
export const FIT_OPTIONS = ["dt", "model", "force"] as const;

function numbersOf(name: string, series: ArrayLike<unknown>): Float64Array {
  const values = new Float64Array(series.length);
  for (let i = 0; i < values.length; i++) {
    const value = series[i];
    if (typeof value !== "number") throw new TypeError(`${name}[${i}] must be a number; got ${describeValue(value)}`);
    values[i] = value;
  }
  return values;
}

/** Checks that `series` holds finite numbers. The result may share its memory. */
export function observationsOf(name: string, series: unknown): Float64Array {
  if (!isList(series)) throw new TypeError(`${name} must be an array of numbers; got ${describeValue(series)}`);
  if (series.length > MAX_OBSERVATIONS) {
    throw new RangeError(`${name} has ${series.length} observations; the limit is ${MAX_OBSERVATIONS}`);
  }
  // Two loops, so that the one which every call runs sees one kind of array.
  const values = series instanceof Float64Array ? series : numbersOf(name, series);
  for (let i = 0; i < values.length; i++) {
    if (Number.isFinite(values[i])) continue;
    throw new RangeError(`${name}[${i}] must be finite; got ${values[i]}; drop missing values`);
  }
  return values;
}

export function pairOf(first: unknown, second: unknown): [Float64Array, Float64Array] {
  const [a, b] = [observationsOf("first", first), observationsOf("second", second)];
  if (a.length === b.length) return [a, b];
  throw new RangeError(
    `first has ${a.length} observations and second has ${b.length}; keep only the dates that both have`,
  );
}

export function settingsOf({ dt, model, force = false }: FitOptions, defaultModel: ModelName): Settings {
  checkDt(dt);
  if (typeof force !== "boolean") throw new TypeError(`force must be true or false; got ${describeValue(force)}`);
  return { dt, model: checkModel(model === undefined ? defaultModel : model), force };
}

type Attempt<Result> = (settings: Settings) => Result | Refusal;

/** The smallest change of options that gives a fit. It is tried before it is offered. */
function optionThatWorks(attempt: Attempt<Fit>, refusal: Refusal, settings: Settings): string[] {
  if (refusal.forcible) return ["pass force: true to see the maximum anyway"];
  for (const model of CLOSED_FORM.filter((name) => name !== settings.model)) {
    const other = attempt({ ...settings, model });
    if (isRefusal(other) && !other.forcible) continue;
    return [`pass model: "${model}"${isRefusal(other) ? " and force: true" : ""}`];
  }
  return [];
}

/** The fit, or else an error that gives the cause and the next step. */
function fitOrExplain<Result extends Fit>(attempt: Attempt<Result>, settings: Settings): Result {
  const result = attempt(settings);
  if (!isRefusal(result)) return result;
  const reasons = [result.why];
  const steps = optionThatWorks(attempt, result, settings);
  const underOu = steps.length === 0 && result.needsOu ? attempt({ ...settings, model: "ou" }) : undefined;
  if (underOu && isRefusal(underOu)) {
    reasons.push(`the ou model takes such values, but ${underOu.why}`);
    steps.push(underOu.advice);
  }
  const cause = result.warnings?.length ? `. A possible cause: ${result.warnings[0]}` : "";
  throw new RangeError(`${reasons.join("; ")}; ${[...steps, result.advice].join(", or ")}${cause}`);
}

/** Exact maximum likelihood for observations `dt` apart, oldest first, conditional on the first. */
export function fit(series: ArrayLike<number>, options: FitOptions): Fit {
  const values = observationsOf("series", series);
  checkObject("options", options, FIT_OPTIONS);
  const attempt: Attempt<Fit> = (settings) => attemptFit(values, settings);
  return fitOrExplain(attempt, settingsOf(options, "cir"));
}

/** As `fit`, for the spread first/first[0] − hedge · second/second[0] at the hedge that maximises its likelihood. */
export function fitPair(first: ArrayLike<number>, second: ArrayLike<number>, options: FitOptions): PairFit {
  const legs = pairOf(first, second);
  checkObject("options", options, FIT_OPTIONS);
  const attempt: Attempt<PairFit> = (settings) => attemptPair(...legs, settings);
  return fitOrExplain(attempt, settingsOf(options, "ou"));
}
