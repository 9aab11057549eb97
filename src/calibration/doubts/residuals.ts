// Residuals that a bad observation cannot hide in: the line is fitted without the largest steps.
import { firstGuess } from "../estimate/first-guess.js";
import { CONSTANT_VARIANCE, regress, type Regression } from "../estimate/regression.js";

const MOST_SET_ASIDE = 6;
const SCALE_ROUNDS = 8;
const SETTLED = 0.02;
/** Smaller residuals, or the ratios of large ones to them, would leave the range of single precision. */
const LEAST_SIZE = 1e-30;
/** In standard deviations of the levels: a value this near their mean is among the rest. */
const AMONG_THE_REST = 3;

export interface Residuals {
  /** One a step, in standard deviations of the ordinary ones. */
  deviations: Float32Array;
  /** A clean series has a residual beyond this about once in 300. */
  limit: number;
}

/** The indices of the `count` entries that are largest in size, and above `floor`; largest first. */
export function largest(entries: Float32Array, count: number, floor: number): number[] {
  const top: number[] = [];
  let bar = floor;
  for (let index = 0; index < entries.length; index++) {
    const size = Math.abs(entries[index]);
    if (!(size > bar)) continue;
    let place = Math.min(top.length, count - 1);
    for (; place > 0 && Math.abs(entries[top[place - 1]]) < size; place--) top[place] = top[place - 1];
    top[place] = index;
    if (top.length === count) bar = Math.abs(entries[top[count - 1]]);
  }
  return top;
}

/**
 * A CIR step is far from normal near zero. Its signed root deviance has tails no heavier than a normal's anywhere:
 * c times its square is 2[φx(w − 1)² + m(w − 1 − log w)], where the saddle point w solves φx·w² + m·w = y.
 */
function rootDeviance(carried: number, m: number, y: number): number {
  const w = (2 * y) / (m + Math.sqrt(m * m + 4 * carried * y));
  const delta = w - 1;
  const shortfall = Math.abs(delta) < 1e-4 ? (delta * delta) / 2 : delta - Math.log(Math.max(w, Number.MIN_VALUE));
  return Math.sign(delta) * Math.sqrt(2 * (carried * delta * delta + m * shortfall));
}

/** The root mean square of the residuals within `bound`, but for those `skipped`, which rise. */
function sizeWithin(residuals: Float32Array, bound: number, skipped: readonly number[] = []): number {
  let sum = 0;
  let count = 0;
  let i = 0;
  for (const end of [...skipped, residuals.length]) {
    for (; i < end; i++) {
      if (Math.abs(residuals[i]) > bound) continue;
      sum += residuals[i] * residuals[i];
      count++;
    }
    i++;
  }
  return Math.sqrt(sum / (count - 2));
}

/** The root mean square of the residuals within `limit` times itself, starting from all but those `skipped`. */
export function ordinarySize(residuals: Float32Array, limit: number, skipped: readonly number[] = []): number {
  let size = sizeWithin(residuals, Infinity, skipped);
  for (let round = 0, before = 0; round < SCALE_ROUNDS && Math.abs(size - before) > SETTLED * size; round++) {
    before = size;
    size = sizeWithin(residuals, limit * size);
  }
  return size;
}

function multiply(entries: Float32Array, factor: number): void {
  for (let i = 0; i < entries.length; i++) entries[i] *= factor;
}

function fillSteps(steps: Float32Array, values: Float64Array, squareRoot: boolean): void {
  for (let i = 0; i < steps.length; i++) {
    steps[i] = squareRoot ? Math.sqrt(values[i + 1]) - Math.sqrt(values[i]) : values[i + 1] - values[i];
  }
}

/** The line had no say in this step, and is the less sure of it the further it starts from the rest. */
function outOfSample(residual: number, values: Float64Array, step: number, line: Regression): number {
  const { pull, meanLevel, meanStep, weight, scatter, shape } = line;
  const distance = values[step] - meanLevel;
  const [noise, lineError] = [shape[0] * values[step] + shape[1], 1 / weight + distance ** 2 / scatter];
  // A far start may be real, and then closes its gap by degrees. One that is gone in a step decides mu by itself.
  const isGone = step === 0 && Math.abs(values[1] - meanLevel) < AMONG_THE_REST * Math.sqrt(scatter / weight);
  if (isGone && distance ** 2 > (AMONG_THE_REST ** 2 * scatter) / weight) return residual;
  if (lineError < noise) return residual / Math.sqrt(1 + lineError / noise);
  // The error of the line is normal, whatever the law of a step.
  return (values[step + 1] - values[step] - meanStep + pull * distance) / Math.sqrt(noise + lineError);
}

function fillOu(residuals: Float32Array, values: Float64Array, skipped: readonly number[]): Regression {
  const regression = regress(values, CONSTANT_VARIANCE, skipped);
  const { pull, meanLevel, meanStep } = regression;
  for (let i = 0; i < residuals.length; i++) {
    residuals[i] = values[i + 1] - values[i] - meanStep + pull * (values[i] - meanLevel);
  }
  return regression;
}

function fillCir(residuals: Float32Array, values: Float64Array, skipped: readonly number[]): Regression {
  const { law, regression } = firstGuess(values, skipped);
  for (let i = 0; i < residuals.length; i++) residuals[i] = rootDeviance(law[0] * values[i], law[1], values[i + 1]);
  return regression;
}

/** Undefined if the ordinary steps have no noise to measure the others by. */
export function residualsOf(values: Float64Array, squareRoot: boolean): Residuals | undefined {
  const steps = values.length - 1;
  const deviations = new Float32Array(steps);
  fillSteps(deviations, values, squareRoot);
  const setAside = largest(deviations, Math.max(2, Math.min(MOST_SET_ASIDE, steps >> 4)), 0).sort((i, j) => i - j);
  const line = (squareRoot ? fillCir : fillOu)(deviations, values, setAside);
  if (!(line.variance > 0)) return undefined;
  for (const step of setAside) deviations[step] = outOfSample(deviations[step], values, step, line);

  // Bonferroni's bound for a normal, widened to Student's t by z² ≈ ν log(1 + t²/ν).
  const freedom = steps - setAside.length - 2;
  const limit = Math.sqrt(freedom * Math.expm1((2 * Math.log(50 * steps)) / freedom));
  const size = ordinarySize(deviations, limit, setAside);
  if (!(size > LEAST_SIZE)) return undefined;
  multiply(deviations, 1 / size);
  return { deviations, limit };
}
