import { describe, expect, test } from "vitest";
import { simulate } from "../../src/analysis/index.js";
import { estimate, readRows } from "./reference.js";

const MODEL = { mu: 2, theta: 0.2, sigma: 0.3 };
const OPTIONS = { dt: 0.01, steps: 100, seed: 1 };
const DRAWS = 20_000;
/** Chi-square with 15 degrees of freedom passes this once in 10,000. */
const CHI_SQUARE_BOUND = 44.3;

const ends = (model, time, steps) =>
  Array.from({ length: DRAWS }, (_, seed) => simulate(model, { dt: time / steps, steps, seed })[steps]);

// An exact law gives the same distribution however the time is cut into steps.
test.each(readRows("transition.jsonl").flatMap((row) => [1, 4].map((steps) => ({ ...row, steps }))))(
  "has the noncentral chi-square law at sigma $sigma from $spot in $steps steps",
  ({ time, shares, quantiles, steps, ...model }) => {
    const counts = new Array(shares.length + 1).fill(0);
    for (const level of ends(model, time, steps)) counts[quantiles.filter((quantile) => quantile < level).length]++;
    const expected = counts.map((_, i) => DRAWS * ((shares[i] ?? 1) - (shares[i - 1] ?? 0)));
    const statistic = counts.reduce((sum, count, i) => sum + (count - expected[i]) ** 2 / expected[i], 0);
    expect(statistic).toBeLessThan(CHI_SQUARE_BOUND);
  },
);

test("keeps normal tails at a vanishing volatility", () => {
  const sigma = 1e-10;
  const spread = sigma * Math.sqrt(MODEL.theta / (2 * MODEL.mu));
  const scores = ends({ ...MODEL, sigma }, 20, 1).map((level) => (level - MODEL.theta) / spread);
  for (const [power, moment] of [
    [1, 0],
    [2, 1],
    [4, 3],
  ]) {
    const { mean, error } = estimate(scores.map((score) => score ** power));
    expect(Math.abs(mean - moment)).toBeLessThan(4 * error);
  }
});

describe.each([
  ["ou", -0.4, -1, (level) => level],
  ["xou", -0.4, Math.exp(-1), Math.log],
])("%s", (model, theta, spot, gaussian) => {
  test.each([1, 5])("has the normal law of the process in %i steps", (steps) => {
    const { mu, sigma } = MODEL;
    const time = 0.3;
    const mean = theta + (-1 - theta) * Math.exp(-mu * time);
    const spread = Math.sqrt((sigma ** 2 / (2 * mu)) * (1 - Math.exp(-2 * mu * time)));
    const scores = ends({ model, mu, theta, sigma, spot }, time, steps).map((end) => (gaussian(end) - mean) / spread);
    for (const [power, moment] of [0, 1, 0, 3].entries()) {
      const sample = estimate(scores.map((score) => score ** (power + 1)));
      expect(Math.abs(sample.mean - moment)).toBeLessThan(4 * sample.error);
    }
  });

  test("starts where the process is at theta", () => {
    expect(gaussian(simulate({ ...MODEL, model, theta }, OPTIONS)[0])).toBeCloseTo(theta, 14);
  });
});

test("starts at spot or theta, and repeats with its seed alone", () => {
  const path = simulate(MODEL, OPTIONS);
  expect([path.length, path[0]]).toEqual([101, 0.2]);
  expect(simulate({ ...MODEL, spot: 0.5 }, OPTIONS)[0]).toBe(0.5);
  expect(simulate(MODEL, { ...OPTIONS, steps: 200 }).slice(0, 101)).toEqual(path);
  for (const seed of [0, 2, 2 ** 32 + 1]) expect(simulate(MODEL, { ...OPTIONS, seed })[1]).not.toBe(path[1]);
});

test.each([
  [{ sigma: 0 }, {}, /sigma must be finite and > 0/],
  [{ spot: -1 }, {}, /spot must be finite and >= 0/],
  [{ model: "xou", theta: 800 }, {}, /theta is the mean of the logarithm; got 800/],
  [{ model: "xou", spot: 0 }, {}, /spot must be finite and > 0/],
  [{ model: "xou", stopLoss: 1 }, {}, /stopLoss is not offered/],
  [{ model: "gbm" }, {}, /model must be one of/],
  [{ sigma: 1e-200 }, {}, /past the range of a double/],
  [{}, { steps: 1.5 }, /steps must be a whole number/],
  [{}, { steps: 1e12 }, /from 0 to 100000000/],
  [{}, { seed: undefined }, /seed must be a number/],
  [{}, { seed: 0.5 }, /seed must be a whole number/],
  [{}, { spot: 1 }, /unknown field "spot" in options/],
])("refuses %o with %o", (model, options, message) => {
  expect(() => simulate({ ...MODEL, ...model }, { ...OPTIONS, ...options })).toThrow(message);
});
