import type { StepLaw } from "./likelihood.js";
import type { Matrix } from "./matrix.js";
import { CONSTANT_VARIANCE, pullError, regress, type Regression } from "./regression.js";

const PASSES = 3;

export interface FirstGuess {
  law: StepLaw;
  /** Moves of about one standard error, as `maximise` takes them. */
  axes: Matrix;
  /** The standard deviation of a step from a typical level, as a share of that level; NaN if x never varies. */
  noise: number;
  regression: Regression;
}

function guessFrom(regression: Regression): FirstGuess {
  const { pull, meanLevel, meanStep, weight, scatter, variance, steps } = regression;
  const meanNext = meanLevel + meanStep;
  const slopeError = pullError(regression);
  const meanError = Math.sqrt(variance / weight);
  // The search must start inside phi > 0, m > 0.
  const margin = Math.min(slopeError, meanNext / meanLevel) / 4;
  const phi = Math.min(Math.max(1 - pull, margin), meanNext / meanLevel - margin);
  const varianceAtPhi = variance + ((phi - 1 + pull) ** 2 * scatter) / steps;
  return {
    law: [phi, meanNext - phi * meanLevel, -Math.log(varianceAtPhi)],
    axes: [
      [slopeError, -slopeError * meanLevel, 0],
      [0, meanError, 0],
      [0, 0, Math.sqrt(2 / steps)],
    ],
    noise: (meanError * Math.sqrt(steps)) / meanLevel,
    regression,
  };
}

/** CIR by least squares, weighted by the variance that the previous pass implies. `skipped` is as for `regress`. */
export function firstGuess(series: Float64Array, skipped: readonly number[] = []): FirstGuess {
  let guess = guessFrom(regress(series, CONSTANT_VARIANCE, skipped));
  for (let pass = 1; pass < PASSES && guess.noise > 0; pass++) {
    const [phi, m] = guess.law;
    guess = guessFrom(regress(series, [2 * phi, m], skipped));
  }
  return guess;
}
