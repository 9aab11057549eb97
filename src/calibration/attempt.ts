// One try at a fit, for one series or a pair. It never throws over the data: walk-forwards and comparisons go on.
import type { ModelName } from "../core/models.js";
import { doubtsAbout, suspectsInLegs, type Legs } from "./doubts/index.js";
import { MIN_NOISE, type Estimate } from "./estimate/estimate.js";
import { dot, type Vector } from "./estimate/matrix.js";
import { bestHedge, type BestHedge } from "./pair/hedge.js";
import { spreadAt } from "./pair/ou-hedge.js";
import { ESTIMATORS, Sample } from "./sample.js";
import type { Fit, FitOptions, PairFit } from "./types.js";
import { obstacleTo, speedWarnings, type Obstacle } from "./verdict.js";
import { short } from "./wording.js";

export const MIN_OBSERVATIONS = 10;

export type Settings = Required<FitOptions>;

export interface Refusal extends Obstacle {
  /** Faults in the data, which may be the cause. */
  warnings?: string[];
  /** Whether only a model of either sign could take the values. */
  needsOu?: boolean;
}

export const isRefusal = (result: object): result is Refusal => "why" in result;

const isConstant = (values: Float64Array): boolean => values.every((value) => value === values[0]);

function inUnitsOfTime(estimate: Estimate, dt: number): Omit<Fit, "model" | "observations" | "warnings" | "suspects"> {
  const { logMu, theta: thetaMoves, logSigma } = estimate.moves;
  const [mu, sigma] = [estimate.decay / dt, estimate.sigma / Math.sqrt(dt)];
  const direction = (moves: Vector): Vector => moves.map((move) => move / Math.hypot(...moves));
  const correlation = (x: Vector, y: Vector): number => dot(direction(x), direction(y));
  return {
    mu,
    theta: estimate.theta,
    sigma,
    logLikelihood: estimate.logLikelihood,
    standardErrors: {
      mu: mu * Math.hypot(...logMu),
      theta: Math.hypot(...thetaMoves),
      sigma: sigma * Math.hypot(...logSigma),
    },
    correlations: {
      muTheta: correlation(logMu, thetaMoves),
      muSigma: correlation(logMu, logSigma),
      thetaSigma: correlation(thetaMoves, logSigma),
    },
    halfLife: Math.LN2 / mu,
    feller: estimate.staysAboveZero,
    dt,
  };
}

function tooShort({ length }: Float64Array): Refusal | undefined {
  if (length >= MIN_OBSERVATIONS) return undefined;
  const why = `the series is too short to fit: it has ${length} observations and needs ${MIN_OBSERVATIONS}`;
  return { why, advice: "fit a longer period" };
}

/** `values` are finite. With `legs`, they are the spread of those. `scratch` is overwritten. */
export function attemptFit(
  values: Float64Array,
  settings: Settings,
  legs?: Legs,
  scratch?: Float64Array,
): Fit | Refusal {
  const { dt, model, force } = settings;
  const title = legs ? "the spread" : "the series";
  const sample = new Sample(values, { levels: scratch });
  if (ESTIMATORS[model].positive && !sample.positive) {
    const index = values.findIndex((value) => value <= 0);
    return {
      why: `series[${index}] must be finite and > 0; got ${values[index]}`,
      advice: "fit a period without such values",
      needsOu: true,
    };
  }
  const shortage = tooShort(values);
  if (shortage) return shortage;
  const estimate = isConstant(values) ? undefined : ESTIMATORS[model].estimate(sample);
  const doubts = doubtsAbout(sample, model, dt, legs);
  if (!estimate) {
    const why = isConstant(values)
      ? `is constant at ${values[0]}, so there is nothing to fit`
      : "has no detectable noise or mean reversion: it is constant or follows a smooth curve";
    const advice = "fit a series of market prices, or a period in which it moves";
    return { why: `${title} ${why}`, advice, warnings: doubts.suspects.length > 0 ? doubts.warnings : [] };
  }

  const otherData = `fit a longer period, or ${legs ? "another pair" : "its spread against a related asset with fitPair"}`;
  const obstacle = obstacleTo(estimate, title, otherData);
  if (obstacle && !(force && obstacle.forcible)) return { ...obstacle, warnings: doubts.warnings };
  const fitted = inUnitsOfTime(estimate, dt);
  if (![fitted.mu, fitted.sigma].every((value) => value > 0 && value < Infinity) || !Number.isFinite(fitted.theta)) {
    return { why: `the parameters are past the range of a double at dt = ${dt}`, advice: "change the unit of time" };
  }
  const warnings = [
    ...(obstacle ? [`the fit was forced, and its levels mean little: ${obstacle.why}`] : []),
    ...speedWarnings(estimate, sample, legs !== undefined),
    ...doubts.warnings,
  ];
  return { model, ...fitted, observations: values.length, warnings, suspects: doubts.suspects };
}

function legObstacle(values: Float64Array, name: "first" | "second"): Refusal | undefined {
  if (!(values[0] > 0)) {
    const why = `${name}[0] is ${values[0]}, and a pair's prices are measured against their first`;
    return { why, advice: "start where both are above zero" };
  }
  if (!isConstant(values.subarray(0, -1))) return undefined;
  return { why: `the ${name} series is constant at ${values[0]}`, advice: "fit the other series alone" };
}

function meanOf(values: Float64Array): number {
  let mean = 0;
  for (let i = 0; i < values.length; i++) mean += values[i] / values.length;
  return mean;
}

function overFirst(prices: Float64Array): Float64Array {
  const ratios = new Float64Array(prices.length);
  for (let i = 0; i < prices.length; i++) ratios[i] = prices[i] / prices[0];
  return ratios;
}

/** The spread of two finite series of one length, as `fitPair` defines it. */
function hedgedSpread(
  first: Float64Array,
  second: Float64Array,
  model: ModelName,
): (BestHedge & Record<"spread" | "scratch", Float64Array>) | Refusal {
  const obstacle = tooShort(first) ?? legObstacle(first, "first") ?? legObstacle(second, "second");
  if (obstacle) return obstacle;
  const ratios = { first, b: overFirst(second), spread: new Float64Array(first.length) };
  const best = bestHedge(ratios, model);
  if (!best) {
    const why = `no hedge suits ${model}, which needs a spread above zero: the likelihood is highest where it touches zero`;
    return { why, advice: "fit another pair" };
  }
  const spread = spreadAt(ratios, best.hedge);
  if (spread.some((value) => Math.abs(value - spread[0]) > MIN_NOISE * (1 + Math.abs(best.hedge)))) {
    return { ...best, spread, scratch: ratios.b };
  }
  const why = Number.isFinite(best.hedge)
    ? "the two series move in lockstep, so their spread is constant"
    : "the prices span too wide a range for a double";
  return { why, advice: "fit another pair" };
}

export function attemptPair(first: Float64Array, second: Float64Array, settings: Settings): PairFit | Refusal {
  const hedged = hedgedSpread(first, second, settings.model);
  if (isRefusal(hedged)) return hedged;
  const { hedge, standardError, spread, scratch, barred } = hedged;
  const holdings = { first: 1 / first[0], second: -hedge / second[0] };
  const suspects = suspectsInLegs({ first, second }, scratch);
  const fitted = attemptFit(spread, settings, { first, second, holdings, suspects }, scratch);
  if (barred !== undefined) {
    const warning =
      `${settings.model} needs a spread above zero, which bars the hedge of ${short(barred)} that the steps point to; ` +
      'model: "ou" allows it';
    fitted.warnings = [warning, ...(fitted.warnings ?? [])];
  }
  if (isRefusal(fitted)) return fitted;
  // A wrong hedge leaves some of the second asset in the spread, and only its mean is taken up by theta.
  const gap = (standardError * Math.abs(second[second.length - 1] - meanOf(second))) / second[0];
  const standardErrors = { ...fitted.standardErrors, hedge: standardError, gap };
  return { ...fitted, standardErrors, hedge, spread, holdings };
}
