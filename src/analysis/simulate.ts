import { checkDt, checkFields, checkNumber, checkObject } from "./check.js";
import { Random } from "./random.js";
import type { Model } from "./types.js";

export const MAX_STEPS = 100_000_000;

export interface SimulateOptions {
  /** The time between observations, in the unit of mu. */
  dt: number;
  steps: number;
  /** A whole number ≥ 0. The same seed gives the same path, and different seeds independent ones. */
  seed: number;
}

/**
 * Gamma(β + N) with N ~ Poisson(u), which is half a noncentral chi-square. N counts the arrivals of a unit Poisson
 * process before u. If the first comes at E < u, Gamma(N) is half a chi-square with two degrees of freedom and
 * noncentrality 2(u − E). So N is never drawn, and one formula serves every β > 0.
 */
function transition(random: Random, beta: number, u: number): number {
  const central = random.gamma(beta);
  const left = u + Math.log(random.uniform());
  if (left <= 0) return central;
  const along = random.normal() + Math.sqrt(2 * left);
  const across = random.normal();
  return central + (along * along + across * across) / 2;
}

/** A path of `steps + 1` levels from the exact transition law. It starts at `spot`, or at theta without one. */
export function simulate(model: Model & { spot?: number }, options: SimulateOptions): Float64Array {
  checkObject("model", model);
  const { mu, theta, sigma, spot = theta } = model;
  checkFields({ mu, theta, sigma, spot }, ["mu", "theta", "sigma", "spot"]);
  checkObject("options", options, ["dt", "steps", "seed"]);
  const { dt, steps, seed } = options;
  checkDt(dt);
  checkNumber(
    "steps",
    steps,
    `a whole number from 0 to ${MAX_STEPS}`,
    (n) => Number.isInteger(n) && n >= 0 && n <= MAX_STEPS,
  );
  const random = new Random(seed);

  const unit = (sigma * sigma) / (2 * mu);
  const beta = theta / unit;
  const scale = -Math.expm1(-mu * dt) * unit;
  const carry = Math.exp(-mu * dt) / scale;
  const path = new Float64Array(steps + 1);
  path[0] = spot;
  for (let i = 1; i <= steps; i++) {
    path[i] = scale * transition(random, beta, carry * path[i - 1]);
    if (!(path[i] < Infinity)) {
      throw new RangeError(
        `mu = ${mu}, theta = ${theta}, sigma = ${sigma} and dt = ${dt} are past the range of a double`,
      );
    }
  }
  return path;
}
