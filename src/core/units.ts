// Each model as the kernels see it: a state z, a unit of money, and the range in which the kernels are tried.
import { EXPONENTIAL_PRICE, SQUARE_ROOT_NOISE } from "../../assembly/solver/layout.js";
import type { Staging } from "./staging.js";
import type { ModelName } from "./types.js";

/** The columns that describe a row's process. `unit` is NaN for a row that is invalid or out of range. */
export interface Frames {
  unit: Float64Array;
  mean: Float64Array;
  growth: Float64Array;
}

export interface Units {
  /** Those of layout.ts. */
  flags: number;
  /** The kernels are tried for rate/mu up to this. */
  largestA: number;
  bind(inputs: Staging, frames: Frames): (count: number) => void;
}

/** Products of a few such numbers neither overflow nor underflow. */
const isModerate = (x: number): boolean => x > 1e-60 && x < 1e60;

export const UNITS: Record<ModelName, Units> = {
  // The unit is σ²/2μ, so the mean is β.
  cir: {
    flags: SQUARE_ROOT_NOISE,
    largestA: 2e3,
    bind:
      ({ mu, theta, sigma }, { unit, mean }) =>
      (count) => {
        for (let i = 0; i < count; i++) {
          const size = (sigma[i] * sigma[i]) / (2 * mu[i]);
          const beta = (mean[i] = theta[i] / size);
          unit[i] = isModerate(mu[i]) && isModerate(sigma[i]) && beta > 2e-4 && beta < 1e13 ? size : NaN;
        }
      },
  },
  // The unit is the standard deviation s = σ/√(2μ).
  ou: {
    flags: 0,
    largestA: 2e3,
    bind:
      ({ mu, theta, sigma }, { unit, mean }) =>
      (count) => {
        for (let i = 0; i < count; i++) {
          const s = sigma[i] / Math.sqrt(2 * mu[i]);
          mean[i] = theta[i] / s;
          unit[i] = isModerate(mu[i]) && isModerate(sigma[i]) && Math.abs(mean[i]) < 1e5 ? s : NaN;
        }
      },
  },
  // The state counts standard deviations of the logarithm from theta, and the price e^(sz)/s has slope 1 there.
  xou: {
    flags: EXPONENTIAL_PRICE,
    largestA: 20,
    bind:
      ({ mu, theta, sigma }, { unit, mean, growth }) =>
      (count) => {
        for (let i = 0; i < count; i++) {
          const s = (growth[i] = sigma[i] / Math.sqrt(2 * mu[i]));
          mean[i] = 0;
          unit[i] = isModerate(mu[i]) && s > 1e-4 && s < 4 && Math.abs(theta[i]) < 100 ? s * Math.exp(theta[i]) : NaN;
        }
      },
  },
};

/** For each model, what fills in the frames of the first `count` staged rows. */
export function bindFrames(inputs: Staging, frames: Frames): Record<string, (count: number) => void> {
  return Object.fromEntries(Object.entries(UNITS).map(([model, units]) => [model, units.bind(inputs, frames)]));
}
