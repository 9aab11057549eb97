// Seeded series for the tests of fitting.
import { simulate } from "../../src/analysis/index.js";
import { Random } from "../../src/analysis/random.js";

export const dt = 1 / 252;
export const PROCESSES = [
  { model: "cir", mu: 12, theta: 20, sigma: 4.5 },
  { model: "ou", mu: 12, theta: 10, sigma: 3 },
  { model: "xou", mu: 12, theta: 3, sigma: 0.6 },
];

export const pathOf = (process, steps, seed = 1) => simulate(process, { dt, steps, seed });

export function geometricWalk(steps, volatility, seed) {
  const random = new Random(seed);
  let log = 0;
  return new Float64Array(steps + 1).map(() => 50 * Math.exp((log += volatility * Math.sqrt(dt) * random.normal())));
}

/** Two prices whose spread at `hedge` is OU. */
export function pairOf(hedge, steps, seed = 1, { mu = 15, sigma = 0.1 } = {}) {
  const second = geometricWalk(steps, 0.15, seed + 1e6);
  const spread = pathOf({ model: "ou", mu, theta: 1 - hedge, sigma }, steps, seed);
  return [spread.map((value, i) => 80 * (value + (hedge * second[i]) / second[0])), second];
}

/** What `run` returns, or the message of its refusal. */
export function outcome(run) {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return error.message;
  }
}

/** The OU log-likelihood from its definition. */
export function ouLikelihood(values, { mu, theta, sigma }) {
  const phi = Math.exp(-mu * dt);
  const variance = (sigma ** 2 * (1 - phi ** 2)) / (2 * mu);
  const density = (y, x) => -((y - theta - phi * (x - theta)) ** 2 / variance + Math.log(2 * Math.PI * variance)) / 2;
  return values.slice(1).reduce((sum, y, i) => sum + density(y, values[i]), 0);
}
