import type { ModelName } from "../../core/models.js";
import { maximise } from "../estimate/maximise.js";
import { ESTIMATORS, Sample } from "../sample.js";
import { ouHedge, spreadOf, type Hedge } from "./ou-hedge.js";

/** Each hedge tried lies this many times further than the last from the OU hedge, or from a bound. */
const SPACING = 3;
const NEAREST_TO_BOUND = 1e-4;
const FARTHEST = 1e3;
const MAX_RUNGS = 24;

/** The open range of hedges that keep a − h·b above zero. */
function positiveRange(a: Float64Array, b: Float64Array): [low: number, high: number] {
  let [low, high] = [-Infinity, Infinity];
  for (let i = 0; i < a.length; i++) {
    if (b[i] < 0) low = Math.max(low, a[i] / b[i]);
    else high = Math.min(high, a[i] / b[i]);
  }
  return [low, high];
}

function ladder(first: number): number[] {
  return Array.from({ length: MAX_RUNGS }, (_, i) => first * SPACING ** i).filter((distance) => distance < FARTHEST);
}

/** For a model of positive values. Undefined if the likelihood only rises as the spread nears zero. */
function positiveHedge(a: Float64Array, b: Float64Array, model: ModelName, guess: Hedge): Hedge | undefined {
  const likelihood = ([hedge]: readonly number[]): number => {
    const sample = new Sample(spreadOf(a, b, hedge));
    return (sample.positive ? ESTIMATORS[model].estimate(sample)?.logLikelihood : undefined) ?? -Infinity;
  };
  const [low, high] = positiveRange(a, b);
  const hedges = [
    guess.hedge,
    ...ladder(guess.standardError).flatMap((distance) => [guess.hedge - distance, guess.hedge + distance]),
    ...ladder(NEAREST_TO_BOUND).flatMap((distance) => [low + distance, high - distance]),
  ]
    .filter((hedge) => hedge > low && hedge < high)
    .sort((x, y) => x - y);
  const values = hedges.map((hedge) => likelihood([hedge]));
  // Every peak of the scan is climbed, since the highest sample need not lie on the highest.
  const peaks = hedges.flatMap((hedge, i) => {
    if (!(values[i] > values[i - 1] && values[i] >= values[i + 1])) return [];
    const peak = maximise(likelihood, [hedge], [[(hedges[i + 1] - hedges[i - 1]) / 4]]);
    return peak.converged ? [peak] : [];
  });
  const [best] = peaks.sort((x, y) => y.value - x.value);
  if (!best || best.value < Math.max(values[0], values[values.length - 1])) return undefined;
  return { hedge: best.point[0], standardError: Math.abs(best.axes[0][0]) };
}

/** The h that maximises the likelihood of a − h·b. */
export function bestHedge(a: Float64Array, b: Float64Array, model: ModelName): Hedge | undefined {
  const hedge = ouHedge(a, b);
  return ESTIMATORS[model].positive && hedge.standardError > 0 ? positiveHedge(a, b, model, hedge) : hedge;
}
