// Faults in the data, which matter whether or not the fit goes through.
import type { ModelName } from "../../core/models.js";
import { ESTIMATORS, Sample } from "../sample.js";
import type { PairFit, Suspect } from "../types.js";
import { short } from "../wording.js";
import { bounceWarning, roundingWarning, type Leg } from "./noise.js";
import { residualsOf } from "./residuals.js";
import { findEvents } from "./suspects.js";

const MOST_NAMED = 5;

export interface Legs extends Pick<PairFit, "holdings"> {
  first: Float64Array;
  second: Float64Array;
  /** From `suspectsInLegs`. */
  suspects: Suspect[];
}

/**
 * A bad price in one asset drives the hedge, which can hide it from the spread, so each asset is searched on its own.
 * A move that both make is the market's. `scratch` is overwritten.
 */
export function suspectsInLegs(legs: Pick<Legs, "first" | "second">, scratch: Float64Array): Suspect[] {
  const [first, second] = (["first", "second"] as const).map((series) => {
    const sample = new Sample(legs[series], { logs: scratch });
    const residuals = residualsOf(sample.relative, false);
    const events = residuals ? findEvents(sample, residuals) : [];
    return { suspects: events.map((event) => ({ series, ...event })), residuals };
  });
  const alone = ({ suspects }: typeof first, { residuals }: typeof first): Suspect[] =>
    suspects.filter(({ index, deviations }) => {
      const other = Math.abs(residuals?.deviations[Math.max(index - 1, 0)] ?? 0);
      return other < Math.max(3, deviations / 3);
    });
  return [...alone(first, second), ...alone(second, first)];
}

/** μ dt, with the observation replaced by the mean of its neighbours. */
function decayWithout({ values }: Sample, index: number, model: ModelName): number | undefined {
  const mended = values.slice();
  mended[index] = (values[index - 1] ?? values[index + 1]) / 2 + (values[index + 1] ?? values[index - 1]) / 2;
  const estimate = ESTIMATORS[model].estimate(new Sample(mended));
  return estimate && !estimate.failure && estimate.phi > 0 && estimate.phi < 1 ? estimate.decay : undefined;
}

function describeSuspect(suspect: Suspect, { values }: Pick<Sample, "values">, mu?: number): string {
  const { series, index, kind, deviations } = suspect;
  const [name, size] = [`${series}[${index}]`, `${short(deviations)} standard deviations`];
  const [before, value] = [values[index - 1], values[index]].map((level) => Number(level?.toPrecision(6)));
  if (kind === "jump") {
    return (
      `${name} jumps from ${before} to ${value}, by ${size}, which the model does not allow; ` +
      "if that is a split or a change of unit, adjust the earlier prices, or fit one side of it"
    );
  }
  const effect = mu === undefined ? "" : `, and without it mu would be about ${short(mu)}`;
  return `${name} is an outlier at ${value}, a move of ${size}${effect}; if it is a bad tick, correct or remove it`;
}

export interface Doubts {
  warnings: string[];
  suspects: Suspect[];
}

export function doubtsAbout(sample: Sample, model: ModelName, dt: number, legs?: Legs): Doubts {
  const { scale, squareRoot } = ESTIMATORS[model];
  // Beside a code for a missing value, such as 1e99, the other steps vanish unless the scale is compressed.
  const residuals = residualsOf(sample[scale], squareRoot) ?? residualsOf(sample.values.map(Math.asinh), false);
  const inLegs = legs?.suspects ?? [];
  const own = (residuals ? findEvents(sample, residuals) : [])
    .filter(({ index }) => !inLegs.some((other) => Math.abs(other.index - index) <= 1))
    .map((event): Suspect => ({ series: legs ? "spread" : "series", ...event }));
  const suspects = [...inLegs, ...own].sort((x, y) => y.deviations - x.deviations).slice(0, MOST_NAMED);

  const warnings = suspects.map((suspect, rank) => {
    const { series, kind, index } = suspect;
    if (series === "first" || series === "second") return describeSuspect(suspect, { values: legs![series] });
    const decay = rank === 0 && kind === "outlier" ? decayWithout(sample, index, model) : undefined;
    return describeSuspect(suspect, sample, decay && decay / dt);
  });
  const more = inLegs.length + own.length - suspects.length;
  if (more > 0) warnings.push(`there are at least ${more} more outliers or jumps, all smaller`);

  const recorded: Leg[] = legs
    ? (["first", "second"] as const).map((name) => ({
        title: `the ${name} series`,
        values: legs[name],
        weight: legs.holdings[name],
      }))
    : [{ title: "the series", values: sample.values, weight: 1 }];
  const stepSize = Math.sqrt(sample.line.variance) * sample.unit;
  const noise = roundingWarning(recorded, stepSize) ?? (residuals && suspects.length === 0 && bounceWarning(residuals));
  return { warnings: noise ? [...warnings, noise] : warnings, suspects };
}
