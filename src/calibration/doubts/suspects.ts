// Bad ticks and splits: steps that the rest of the series cannot account for.
import { CONSTANT_VARIANCE, regress } from "../estimate/regression.js";
import type { Sample } from "../sample.js";
import type { Suspect } from "../types.js";
import { largest, ordinarySize, type Residuals } from "./residuals.js";

const MOST_EXAMINED = 24;
/** A step must also be this many times the size of its neighbours, since real volatility comes in spells. */
const LOCAL_LIMIT = 3.5;
const NEIGHBOURS = 25;
/** More large steps than this are the heavy tails of real prices. Then only those that weigh on the fit are named. */
const FEW_STEPS = 6;
const SHARE_OF_VARIANCE = 0.1;
/** The kurtosis of the other steps shows heavy tails too, once it is this many standard errors above 3. */
const CLEAR_KURTOSIS = 3;
/** In log-likelihood: what undoing a jump must gain to show that the level moved for good. */
const LASTING_GAIN = 4;

export type Event = Omit<Suspect, "series">;

/** A step over the typical size of its neighbours. They are capped, so that a second bad tick does not hide the first. */
function localRatio(deviations: Float32Array, step: number): number {
  const size = Math.abs(deviations[step]);
  const around = deviations
    .subarray(Math.max(0, step - NEIGHBOURS), step + NEIGHBOURS + 1)
    .filter((_, i) => Math.abs(i - Math.min(step, NEIGHBOURS)) > 1);
  return size / Math.sqrt(around.reduce((sum, other) => sum + Math.min(other ** 2, size ** 2 / 4), 0) / around.length);
}

/** How far apart an observation's two neighbours are. */
const gapAround = (values: Float64Array, index: number): number => Math.abs(values[index + 1] - values[index - 1]);

/** An outlier is an end of the series, or has neighbours that are nearer to each other than to it. */
function classify(values: Float64Array, step: number): Pick<Event, "index" | "kind"> {
  const size = Math.abs(values[step + 1] - values[step]);
  const ends = [step + 1, step];
  const index =
    ends.find((i) => gapAround(values, i) < size / 2) ?? ends.find((i) => i === 0 || i === values.length - 1);
  return index === undefined ? { index: step + 1, kind: "jump" } : { index, kind: "outlier" };
}

/** The steps that an event spoils. */
function stepsOf({ index, kind }: Event, length: number): number[] {
  return (kind === "jump" ? [index - 1] : [index - 1, index]).filter((step) => step >= 0 && step < length - 1);
}

/** Whether the series fits clearly better once all that came before the jump is moved by it, as for a split. */
function lasts(values: Float64Array, index: number, mended: Float64Array): boolean {
  const jump = values[index] - values[index - 1];
  for (let i = 0; i < values.length; i++) mended[i] = values[i] + (i < index ? jump : 0);
  const [before, after] = [values, mended].map((series) => regress(series, CONSTANT_VARIANCE, [index - 1]).variance);
  return (values.length / 2) * Math.log(before / after) > LASTING_GAIN;
}

/** A split changes the size of the steps too, so those between two `jumps` are measured against one another. */
function hasHeavyTails({ deviations, limit }: Residuals, jumps: readonly number[]): boolean {
  let [large, excess] = [0, 0];
  [0, ...jumps].forEach((start, i) => {
    const part = deviations.subarray(start, i < jumps.length ? jumps[i] - 1 : undefined);
    const size = ordinarySize(part, limit);
    if (!(size > 0 && size < Infinity)) return;
    for (let step = 0; step < part.length; step++) {
      const square = (part[step] / size) ** 2;
      if (square > limit * limit) large++;
      else excess += square * square - 3;
    }
  });
  return large + jumps.length > FEW_STEPS || excess > CLEAR_KURTOSIS * Math.sqrt(24 * deviations.length);
}

/** Largest first. */
export function findEvents(sample: Sample, residuals: Residuals): Event[] {
  const { deviations, limit } = residuals;
  const steps = largest(deviations, MOST_EXAMINED, limit);
  const levels = sample.values;
  const events: (Event & { ratio: number })[] = [];
  for (const step of steps) {
    const ratio = localRatio(deviations, step);
    if (ratio < LOCAL_LIMIT || events.some((event) => stepsOf(event, levels.length).includes(step))) continue;
    events.push({ ...classify(levels, step), deviations: Math.abs(deviations[step]), ratio });
  }
  if (events.length === 0) return [];

  const total = deviations.reduce((sum, size) => sum + size * size, 0);
  let mended: Float64Array | undefined;
  const weighs = (event: (typeof events)[number]): boolean => {
    const { index, kind, ratio } = event;
    const squares = stepsOf(event, levels.length).reduce((sum, step) => sum + deviations[step] ** 2, 0);
    if (squares > SHARE_OF_VARIANCE * total) return true;
    if (kind === "jump") return lasts(sample.relative, index, (mended ??= new Float64Array(levels.length)));
    return ratio > 2 * LOCAL_LIMIT && !(gapAround(levels, index) > Math.abs(levels[index] - levels[index - 1]) / 4);
  };
  const jumps = events.flatMap(({ kind, index }) => (kind === "jump" ? [index] : [])).sort((i, j) => i - j);
  const named = hasHeavyTails(residuals, jumps) ? events.filter(weighs) : events;
  return named.map(({ index, kind, deviations }) => ({ index, kind, deviations }));
}
