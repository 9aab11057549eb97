import { checkDt, checkObject, checkSeries } from "../analysis/check.js";
import { firstGuess } from "./first-guess.js";
import { loadLikelihood } from "./likelihood.js";
import { dot, type Matrix, type Vector } from "./matrix.js";
import { maximise, type Maximum } from "./maximise.js";
import type { Model } from "../analysis/types.js";
import type { Fit } from "./types.js";

const MIN_OBSERVATIONS = 10;
export const MAX_OBSERVATIONS = 10_000_000;
/** Below this share of the level, steps are mostly rounding. */
const MIN_NOISE = 1e-11;
/** The 5% point of the Dickey–Fuller statistic, with a constant, for a long series. */
const RANDOM_WALK_BOUND = 2.86;

const short = (x: number): number => Number(x.toPrecision(3));

function checkLength({ length }: ArrayLike<number>): void {
  if (length < MIN_OBSERVATIONS) {
    throw new RangeError(`the series is too short to fit: it has ${length} observations and needs ${MIN_OBSERVATIONS}`);
  }
  if (length > MAX_OBSERVATIONS) {
    throw new RangeError(`the series has ${length} observations; the limit is ${MAX_OBSERVATIONS}`);
  }
}

/** The series in a unit near its mean. The unit is a power of two, so no digit is lost. */
function rescale(series: ArrayLike<number>): { scaled: Float64Array; unit: number; centre: number } {
  const scaled = new Float64Array(series);
  if (scaled.every((value) => value === scaled[0])) {
    throw new RangeError(`the series is constant at ${scaled[0]}, so there is nothing to fit`);
  }
  const mean = scaled.reduce((sum, value) => sum + value / scaled.length, 0);
  const unit = 2 ** Math.floor(Math.log2(mean));
  for (let i = 0; i < scaled.length; i++) scaled[i] = Math.max(scaled[i] / unit, Number.MIN_VALUE);
  return { scaled, unit, centre: mean / unit };
}

/** Refuses a maximum that says nothing about mu or theta, and returns the doubts about one that says little. */
function judge({ point: [phi, m], axes, converged }: Maximum, guessedAxes: Matrix): string[] {
  const [phiError, mError] = [0, 1].map((i) => Math.hypot(...(converged ? axes : guessedAxes).map((axis) => axis[i])));
  const strength = (1 - phi) / phiError;
  if (strength < 1) {
    const why = phi >= 1 ? "it trends or wanders" : "the estimate of mu is smaller than its standard error";
    throw new RangeError(`the series shows no detectable mean reversion: ${why}`);
  }
  if (phi < phiError) {
    throw new RangeError(
      "the speed of reversion is not detectable: an observation says nothing about the next; sample more often",
    );
  }
  if (!converged) {
    throw new RangeError(
      m < mError
        ? "the series shows no detectable mean reversion to a positive level: it decays towards zero"
        : "the likelihood has no clear maximum: the series does not behave like a CIR process",
    );
  }
  const warnings: string[] = [];
  if (strength < RANDOM_WALK_BOUND) {
    warnings.push(
      `the evidence of reversion is weak: mu is ${short(strength)} standard errors from zero, ` +
        `and a random walk often reaches ${RANDOM_WALK_BOUND}`,
    );
  }
  if (phi < 2 * phiError) warnings.push("the series reverts almost fully within one step, so mu may be far larger");
  return warnings;
}

/** Exact maximum likelihood for observations `dt` apart, oldest first, conditional on the first. */
export function fit(series: ArrayLike<number>, options: { dt: number }): Fit {
  checkSeries(series, "finite and > 0");
  checkObject("options", options, ["dt"]);
  const { dt } = options;
  checkDt(dt);
  checkLength(series);
  const { scaled, unit, centre } = rescale(series);
  const guess = firstGuess(scaled);
  if (!(guess.noise > MIN_NOISE)) {
    throw new RangeError(
      "the series has no detectable noise or mean reversion: it is constant or follows a smooth curve",
    );
  }
  const maximum = maximise(loadLikelihood(scaled, centre), guess.law, guess.axes);
  const warnings = judge(maximum, guess.axes);

  const [phi, m, logC] = maximum.point;
  const decay = -Math.log(phi);
  const model: Model = {
    mu: decay / dt,
    theta: (m / (1 - phi)) * unit,
    sigma: Math.sqrt((2 * decay) / (1 - phi) / Math.exp(logC)) * (Math.sqrt(unit) / Math.sqrt(dt)),
  };
  if (!Object.values(model).every((value) => value > 0 && value < Infinity)) {
    throw new RangeError(`the parameters are past the range of a double at dt = ${dt}; change the unit of time`);
  }
  // How log mu, log theta and log sigma move along each axis.
  const logMu = maximum.axes.map(([dPhi]) => -dPhi / (phi * decay));
  const logTheta = maximum.axes.map(([dPhi, dM]) => dM / m + dPhi / (1 - phi));
  const logSigma = maximum.axes.map(([dPhi, , dLogC], i) => (logMu[i] + dPhi / (1 - phi) - dLogC) / 2);
  const correlation = (x: Vector, y: Vector): number => dot(x, y) / (Math.hypot(...x) * Math.hypot(...y));
  return {
    ...model,
    logLikelihood: maximum.value - (series.length - 1) * Math.log(unit),
    standardErrors: {
      mu: model.mu * Math.hypot(...logMu),
      theta: model.theta * Math.hypot(...logTheta),
      sigma: model.sigma * Math.hypot(...logSigma),
    },
    correlations: {
      muTheta: correlation(logMu, logTheta),
      muSigma: correlation(logMu, logSigma),
      thetaSigma: correlation(logTheta, logSigma),
    },
    halfLife: Math.LN2 / model.mu,
    feller: m * Math.exp(logC) >= 1,
    observations: series.length,
    warnings,
  };
}
