// Least squares of each step on the level that it starts from: the whole of an OU fit, and the start of a CIR one.

/** The variance of a step from x is proportional to `slope` · x + `floor`. */
export type Variance = readonly [slope: number, floor: number];
export const CONSTANT_VARIANCE: Variance = [0, 1];

const MAX_PASSES = 3;
/** A sum that cancels to this share of its terms has lost two digits. */
const KEPT_SHARE = 0.01;

/** A step from x is `meanStep` − `pull` · (x − `meanLevel`), plus noise. So φ = e^(−μ dt) is 1 − `pull`. */
export interface Regression {
  pull: number;
  meanLevel: number;
  meanStep: number;
  /** Σ w, where w is 1 over the step's `shape`. */
  weight: number;
  /** Σ w (x − meanLevel)² */
  scatter: number;
  /** The mean of w · residual². */
  variance: number;
  shape: Variance;
  steps: number;
}

/** `skipped` lists steps to leave out, in rising order; step i runs from `values[i]` to `values[i + 1]`. */
export function regress(values: Float64Array, shape = CONSTANT_VARIANCE, skipped: readonly number[] = []): Regression {
  const [slope, floor] = shape;
  const steps = values.length - 1 - skipped.length;
  const ends = [...skipped, values.length - 1];
  // The sums are about a level that counts: a skipped one may be far enough off to take all their digits.
  const origin = values[ends.findIndex((end, i) => end > i)];
  const line = { pull: 0, meanLevel: origin, meanStep: 0, weight: 0, scatter: 0, variance: 0, shape, steps };
  // A pass corrects the line of the one before. Another follows if its sums cancelled, as they do when the noise is
  // small beside the trend.
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const { pull, meanLevel, meanStep } = line;
    let weight = 0;
    let sumX = 0;
    let sumR = 0;
    let sumXX = 0;
    let sumXR = 0;
    let sumRR = 0;
    let i = 0;
    for (const end of ends) {
      for (; i < end; i++) {
        const w = slope === 0 ? 1 : 1 / (slope * values[i] + floor);
        const x = values[i] - meanLevel;
        const residual = values[i + 1] - values[i] - meanStep + pull * x;
        weight += w;
        sumX += w * x;
        sumR += w * residual;
        sumXX += w * x * x;
        sumXR += w * x * residual;
        sumRR += w * residual * residual;
      }
      i++;
    }
    const [x, residual] = [sumX / weight, sumR / weight];
    line.weight = weight;
    line.meanLevel += x;
    line.meanStep += residual - pull * x;
    line.scatter = sumXX - sumX * x;
    const correction = (sumXR - sumX * residual) / line.scatter;
    const squares = sumRR - sumR * residual - correction * correction * line.scatter;
    line.pull -= correction;
    line.variance = Math.max(squares, 0) / steps;
    if (squares > KEPT_SHARE * sumRR && line.scatter > KEPT_SHARE * sumXX) break;
  }
  return line;
}

export function pullError({ variance, scatter }: Regression): number {
  return Math.sqrt(variance / scatter);
}
