import type { StepLaw } from "./likelihood.js";
import type { Matrix } from "./matrix.js";

const PASSES = 3;

export interface FirstGuess {
  law: StepLaw;
  /** Moves of about one standard error, as `maximise` takes them. */
  axes: Matrix;
  /** The standard deviation of a step from a typical level, as a share of that level; NaN if x never varies. */
  noise: number;
}

/** Σ w (u − u0)(v − v0) */
function moment(w: Float64Array, u: Float64Array, u0: number, v: Float64Array, v0: number): number {
  let sum = 0;
  for (let i = 0; i < w.length; i++) sum += w[i] * (u[i] - u0) * (v[i] - v0);
  return sum;
}

/** Regresses each observation y on the one before, x, weighted by the variance that the previous pass implies. */
export function firstGuess(series: Float64Array): FirstGuess {
  const steps = series.length - 1;
  const [x, y] = [series.subarray(0, steps), series.subarray(1)];
  const ones = new Float64Array(steps).fill(1);
  let guess: FirstGuess = { law: [0, 1, 0], axes: [], noise: Infinity };
  for (let pass = 0; pass < PASSES && guess.noise > 0; pass++) {
    const [oldPhi, oldM] = guess.law;
    const weights = x.map((level) => 1 / (2 * oldPhi * level + oldM));
    const total = moment(weights, ones, 0, ones, 0);
    // The second round takes back the first one's rounding, which can exceed the noise of a quiet series.
    const [meanX, meanY] = [x, y].map((values) => {
      const rough = moment(weights, values, 0, ones, 0) / total;
      return rough + moment(weights, values, rough, ones, 0) / total;
    });
    const xx = moment(weights, x, meanX, x, meanX);
    const slope = moment(weights, x, meanX, y, meanY) / xx;
    const residuals = y.map((level, i) => level - meanY - slope * (x[i] - meanX));
    const variance = moment(weights, residuals, 0, residuals, 0) / steps;

    const slopeError = Math.sqrt(variance / xx);
    const meanError = Math.sqrt(variance / total);
    // The search must start inside phi > 0, m > 0.
    const margin = Math.min(slopeError, meanY / meanX) / 4;
    const phi = Math.min(Math.max(slope, margin), meanY / meanX - margin);
    const varianceAtPhi = variance + ((phi - slope) ** 2 * xx) / steps;
    guess = {
      law: [phi, meanY - phi * meanX, -Math.log(varianceAtPhi)],
      axes: [
        [slopeError, -slopeError * meanX, 0],
        [0, meanError, 0],
        [0, 0, Math.sqrt(2 / steps)],
      ],
      noise: (meanError * Math.sqrt(steps)) / meanX,
    };
  }
  return guess;
}
