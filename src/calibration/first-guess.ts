import type { StepLaw } from "./likelihood.js";
import type { Matrix } from "./matrix.js";

const REWEIGHTINGS = 3;

export interface FirstGuess {
  law: StepLaw;
  /** Moves of about one standard error, as `maximise` takes them. */
  axes: Matrix;
  /** The standard deviation of a step from a typical level, as a share of that level; NaN if x never varies. */
  noise: number;
}

/** Regresses each observation on the one before, weighted by the variance that the previous pass implies. */
export function firstGuess(series: Float64Array): FirstGuess {
  const steps = series.length - 1;
  let guess: FirstGuess = { law: [0, 1, 0], axes: [], noise: NaN };
  for (let pass = 0; pass < REWEIGHTINGS; pass++) {
    const [oldPhi, oldM] = guess.law;
    const weight = (i: number): number => 1 / (2 * oldPhi * series[i] + oldM);
    let [total, meanX, meanY, xx, xy, squares] = [0, 0, 0, 0, 0, 0];
    for (let i = 0; i < steps; i++) {
      const w = weight(i);
      total += w;
      meanX += (w / total) * (series[i] - meanX);
      meanY += (w / total) * (series[i + 1] - meanY);
    }
    for (let i = 0; i < steps; i++) {
      const weighted = weight(i) * (series[i] - meanX);
      xx += weighted * (series[i] - meanX);
      xy += weighted * (series[i + 1] - meanY);
    }
    const slope = xy / xx;
    for (let i = 0; i < steps; i++) squares += weight(i) * (series[i + 1] - meanY - slope * (series[i] - meanX)) ** 2;

    const variance = squares / steps;
    const slopeError = Math.sqrt(variance / xx);
    const meanError = Math.sqrt(variance / total);
    // The search must start inside phi > 0, m > 0.
    const margin = Math.min(slopeError / 4, meanY / meanX / 4);
    const phi = Math.min(Math.max(slope, margin), meanY / meanX - margin);
    guess = {
      law: [phi, meanY - phi * meanX, -Math.log(variance)],
      axes: [
        [slopeError, -slopeError * meanX, 0],
        [0, meanError, 0],
        [0, 0, Math.sqrt(2 / steps)],
      ],
      noise: (meanError * Math.sqrt(steps)) / meanX,
    };
    if (!(guess.noise > 0)) break;
  }
  return guess;
}
