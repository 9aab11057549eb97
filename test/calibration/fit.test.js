import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { simulate } from "../../src/analysis/index.js";
import { fit } from "../../src/calibration/index.js";
import { Random } from "../../src/analysis/random.js";
import { readRows, relativeError } from "./reference.js";

const NAMES = ["mu", "theta", "sigma"];
const MODEL = { mu: 3, theta: 0.2, sigma: 0.3 };
const dt = 1 / 52;
const path = (seed, steps = 500, model = MODEL) => simulate(model, { dt, steps, seed });
const series = (length, value) => Array.from({ length }, (_, i) => value(i));

describe("fit", () => {
  test.each(readRows("likelihood.jsonl"))("matches SciPy at mu $mu, sigma $sigma", (want) => {
    const got = fit(want.series, { dt: want.dt });
    expect(Math.abs(got.logLikelihood - want.logLikelihood)).toBeLessThan(1e-9);
    for (const name of NAMES) {
      expect(relativeError(got[name], want[name])).toBeLessThan(1e-5);
      expect(relativeError(got.standardErrors[name], want.standardErrors[name])).toBeLessThan(1e-3);
    }
    for (const [pair, value] of Object.entries(want.correlations)) expect(got.correlations[pair]).toBeCloseTo(value, 3);
    expect(relativeError(got.halfLife, Math.LN2 / want.mu)).toBeLessThan(1e-5);
    expect(got.feller).toBe(2 * want.mu * want.theta >= want.sigma ** 2);
    expect(got.observations).toBe(want.series.length);
  });

  // Bessel orders near 1e14 and 1e18, where a step is normal and the likelihood is least squares.
  test.each([1e-7, 1e-9])("tends to the normal likelihood at sigma %d", (sigma) => {
    const y = path(1, 400, { ...MODEL, sigma });
    const got = fit(y, { dt });
    const decay = Math.exp(-got.mu * dt);
    const variance = (got.sigma ** 2 * got.theta * (1 - decay ** 2)) / (2 * got.mu);
    const [x, next] = [y.slice(0, -1), y.slice(1)].map((part) => part.map((value) => value - 0.2));
    const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
    const covariance = (u, v) => mean(u.map((value, i) => value * v[i])) - mean(u) * mean(v);
    const slope = covariance(x, next) / covariance(x, x);
    expect(decay).toBeCloseTo(slope, 5);
    expect(variance / (covariance(next, next) - slope * covariance(x, next))).toBeCloseTo(1, 4);
    expect(got.logLikelihood).toBeCloseTo(-200 * (1 + Math.log(2 * Math.PI * variance)), 3);
  });

  test("does not depend on the unit of level or of time", () => {
    const power = (limit) => fc.integer({ min: -limit, max: limit }).map((n) => 10 ** n);
    const y = path(2);
    const base = fit(y, { dt });
    const property = fc.property(power(200), power(50), (level, time) => {
      const got = fit(
        y.map((value) => value * level),
        { dt: dt * time },
      );
      expect(got.mu * time).toBeCloseTo(base.mu, 6);
      expect(got.theta / level).toBeCloseTo(base.theta, 7);
      expect(got.sigma * Math.sqrt(time / level)).toBeCloseTo(base.sigma, 7);
      expect(got.logLikelihood + 500 * Math.log(level)).toBeCloseTo(base.logLikelihood, 7);
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test.each([0.3, 1.5])("has standard errors that match the scatter of its estimates at sigma %d", (sigma) => {
    const model = { ...MODEL, sigma };
    const fits = series(150, (seed) => fit(simulate(model, { dt: 0.1, steps: 800, seed }), { dt: 0.1 }));
    for (const name of NAMES) {
      const meanSquare =
        fits.reduce((sum, got) => sum + ((got[name] - model[name]) / got.standardErrors[name]) ** 2, 0) / 150;
      expect(Math.abs(Math.sqrt(meanSquare) - 1)).toBeLessThan(0.2);
    }
  });

  test("leaves its input alone, and a longer fit leaves no trace in a shorter one", () => {
    const y = path(3, 301);
    const first = fit(y, { dt });
    fit(path(4, 20_000), { dt });
    expect(y).toEqual(path(3, 301));
    expect(fit([...y], { dt })).toEqual(first);
  });

  const random = new Random(5);
  test.each([
    ["an empty series", [], /too short.*0 observations/],
    ["nine points", path(1, 8), /too short.*9 observations and needs 10/],
    ["a constant", series(50, () => 0.1), /constant at 0.1/],
    ["a constant but for its end", series(50, (i) => (i === 49 ? 2 : 1)), /constant/],
    ["a straight line", series(50, (i) => 1 + i / 10), /no detectable/],
    ["a noiseless decay", series(50, (i) => 1 + 0.9 ** i), /no detectable noise/],
    ["noisy growth", series(300, (i) => Math.exp(i / 100 + random.normal() / 100)), /no detectable mean reversion/],
    [
      "a fall to zero",
      series(80, (i) => 100 - 1.2 * i - (i * i) / 1e4 + random.normal() / 10),
      /no detectable mean reversion/,
    ],
    ["a zigzag", series(100, (i) => 2 + (i % 2) + random.uniform() / 10), /sample more often/],
    ["a zero", [1, 2, 0, 1], /series\[2\] must be finite and > 0; got 0/],
    ["a negative value", [1, -2], /series\[1\].*got -2/],
    ["NaN", [1, NaN], /series\[1\].*got NaN/],
    ["text", [1, "2"], /series\[1\] must be a number; got the string "2"/],
    ["no array", "1,2,3", /series must be an array/],
  ])("refuses %s", (_, values, message) => {
    expect(() => fit(values, { dt })).toThrow(message);
  });

  test.each([
    [undefined, /options must be an object with dt/],
    [{}, /dt must be a number/],
    [{ dt: 0 }, /dt must be finite and > 0; got 0/],
    [{ dt: 1e-320 }, /past the range of a double/],
    [{ dt, model: "gbm" }, /model must be/],
    [{ dt, force: 1 }, /force must be true or false; got 1/],
    [{ dt, step: 1 }, /unknown field "step"/],
  ])("refuses the options %o", (options, message) => {
    expect(() => fit(path(1), options)).toThrow(message);
  });
});
