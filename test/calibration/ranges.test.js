import { describe, expect, test } from "vitest";
import { backtest, simulate } from "../../src/analysis/index.js";
import { fit, fitPair, levelIntervals, valueIntervals } from "../../src/calibration/index.js";
import { earnings } from "../../src/calibration/ranges/earnings.js";
import { solve } from "../../src/core/index.js";
import { estimate } from "./reference.js";
import { outcome, pairOf, PROCESSES } from "./series.js";

const LEVELS = ["entry", "exit", "switchEntry", "switchExit"];
const VALUES = ["entryValue", "exitValue", "switchEntryValue", "switchExitValue"];
const terms = { rate: 0.05, entryCost: 0.02, exitCost: 0.02 };
const dt = 1 / 52;

const fitOf = (process, years, seed, force = false) =>
  outcome(() => fit(simulate(process, { dt, steps: 52 * years, seed }), { dt, model: process.model, force }));
const fitsOf = (process, years, count) =>
  Array.from({ length: count }, (_, seed) => fitOf(process, years, seed)).filter(
    (fitted) => typeof fitted !== "string",
  );
const holds = (range, truth) => range !== null && range.low <= truth && truth <= range.high;

describe("levelIntervals", () => {
  test.each(PROCESSES)("holds the true $model levels about nine times in ten, on two years", (quick) => {
    const process = { ...quick, mu: 4 };
    const truth = solve({ ...process, ...terms });
    const ranges = fitsOf(process, 2, 250).map((fitted) => levelIntervals(fitted, terms));
    for (const name of LEVELS) {
      const share = ranges.filter((all) => holds(all[name], truth[name])).length / ranges.length;
      expect(share).toBeGreaterThanOrEqual(0.85);
      expect(share).toBeLessThanOrEqual(0.96);
    }
  });

  test("allows for a pair's hedge, whose error moves today's spread", () => {
    const [hedge, process] = [0.7, { model: "ou", mu: 30, theta: 0.3, sigma: 0.1 }];
    const cheap = { ...terms, entryCost: 1e-3, exitCost: 1e-3 };
    const truth = solve({ ...process, ...cheap }).switchEntry;
    const held = Array.from({ length: 250 }, (_, seed) => {
      const [first, second] = pairOf(hedge, 750, seed, process);
      const fitted = fitPair(first, second, { dt: 1 / 252 });
      const offset = ((hedge - fitted.hedge) * second.at(-1)) / second[0];
      return holds(levelIntervals(fitted, cheap).switchEntry, truth + offset);
    });
    expect(held.filter(Boolean).length / held.length).toBeGreaterThanOrEqual(0.85);
    expect(held.filter(Boolean).length / held.length).toBeLessThanOrEqual(0.96);
  });

  test.each(PROCESSES)("tends to 1.645 standard errors of each $model level on a long series", (process) => {
    const fitted = fitOf(process, 400, 1);
    const { muTheta, muSigma, thetaSigma } = fitted.correlations;
    const [ranges, levels] = [levelIntervals(fitted, terms), solve({ ...fitted, ...terms })];
    for (const name of LEVELS) {
      const [a, b, c] = ["mu", "theta", "sigma"].map((field) => {
        const moved = { ...fitted, [field]: fitted[field] + fitted.standardErrors[field] / 100 };
        return 100 * (solve({ ...moved, ...terms })[name] - levels[name]);
      });
      const error = Math.sqrt(a * a + b * b + c * c + 2 * (a * b * muTheta + a * c * muSigma + b * c * thetaSigma));
      expect((ranges[name].high - ranges[name].low) / (2 * 1.645 * error)).toBeCloseTo(1, 1);
      expect(ranges[name].bounded).toBe(true);
    }
  });

  test.each(PROCESSES)("says when the data cannot bound a $model level", (quick) => {
    const process = { ...quick, mu: 1 };
    const weak = fitsOf(process, 1, 20).find((fitted) => fitted.mu < 1.3 * fitted.standardErrors.mu);
    const { exit, switchEntry } = levelIntervals(weak, terms);
    expect(exit).toMatchObject({ high: Infinity, bounded: false });
    expect(switchEntry).toMatchObject({ low: process.model === "ou" ? -Infinity : 0, bounded: false });
  });

  test.each([4.5, 16])("gives the same ranges for a stored fit without model and dt, at sigma %d", (sigma) => {
    const fitted = fitOf({ ...PROCESSES[0], mu: 4, sigma }, 30, 1);
    const { mu, theta, standardErrors, correlations, observations } = fitted;
    const stored = { mu, theta, sigma: fitted.sigma, standardErrors, correlations, observations };
    const [want, got] = [fitted, stored].map((given) => levelIntervals(given, terms).exit);
    for (const end of ["low", "high"]) expect((got[end] - want[end]) / (want.high - want.low)).toBeCloseTo(0, 1);
    expect(levelIntervals(JSON.parse(JSON.stringify(fitted)), terms)).toEqual(levelIntervals(fitted, terms));
  });

  test("has no width when the errors are zero", () => {
    const exact = { ...fitOf(PROCESSES[0], 5, 1), standardErrors: { mu: 0, theta: 0, sigma: 0 } };
    const { exit } = solve({ ...exact, ...terms });
    expect(levelIntervals(exact, terms).exit).toEqual({ low: exit, high: exit, bounded: true });
  });

  test("gives ranges for the floors of a stop-loss", () => {
    const fitted = fitOf(PROCESSES[1], 20, 1);
    const stopped = { ...terms, stopLoss: 8, entryRate: 0.1 };
    const [ranges, levels] = [levelIntervals(fitted, stopped), solve({ ...fitted, ...stopped })];
    for (const name of [...LEVELS, "entryFloor", "switchEntryFloor"])
      expect(holds(ranges[name], levels[name])).toBe(true);
    expect(ranges.entryFloor.low).toBeGreaterThan(8);
  });

  test("says how often entering never pays", () => {
    const fitted = fitOf({ model: "cir", mu: 3, theta: 0.2, sigma: 0.3 }, 40, 1);
    const cheap = { rate: 0.05, entryCost: 0.002, exitCost: 0.002 };
    const breakEven = solve({ ...fitted, ...cheap, spot: 0 }).exitValue;
    expect(levelIntervals(fitted, cheap).neverEnter).toBe(0);
    expect(levelIntervals(fitted, { ...cheap, entryCost: breakEven }).neverEnter).toBeCloseTo(0.5, 1);
    expect(levelIntervals(fitted, { ...cheap, entryCost: 5 })).toMatchObject({
      neverEnter: 1,
      entry: null,
      switchEntry: null,
    });
  });

  test("refuses what is not a fit, or not its terms", () => {
    const fitted = fitOf(PROCESSES[2], 5, 1);
    expect(() => levelIntervals(PROCESSES[0], terms)).toThrow(/standardErrors must be an object/);
    expect(() => levelIntervals(fitted, { ...terms, rate: 0 })).toThrow(/rate must be finite and > 0/);
    expect(() => levelIntervals(fitted, { ...terms, stopLoss: 1 })).toThrow(/stopLoss/);
    expect(() => valueIntervals(fitted, terms)).toThrow(/spot must be a number/);
  });
});

describe("what levels earn", () => {
  const [cir, ou, xou] = PROCESSES;

  test.each([
    [cir, {}],
    [cir, { stopLoss: 8, entryRate: 0.3 }],
    [{ ...cir, sigma: 40 }, {}],
    [cir, { entryCost: 100 }],
    [ou, { stopLoss: 8 }],
    [ou, { stopLoss: 11 }],
    [ou, { entryCost: 0, exitCost: 0 }],
    [ou, { entryCost: 0, exitCost: 0, stopLoss: 8 }],
    [cir, { entryCost: 0, exitCost: 0, stopLoss: 8 }],
    [xou, { entryCost: 1 }],
  ])("is the solver's value when they are optimal: %o, %o", (process, more) => {
    for (const spot of [1e-4, 7, 8.01, 10, 20, 60]) {
      const given = { ...terms, ...more, spot };
      const want = solve({ ...process, ...given });
      const got = earnings(process.model, process, want, given);
      for (const name of VALUES) expect((got[name] - want[name]) / (1 + Math.abs(want[name]))).toBeCloseTo(0, 5);
    }
  });

  test("is what simulated trading makes when they are not", () => {
    const given = { rate: 3, entryCost: 0.02, exitCost: 0.02, stopLoss: -1.2 };
    const truth = { model: "ou", mu: 8, theta: -0.2, sigma: 2 };
    const levels = solve({ ...truth, mu: 20, theta: 0.1, ...given });
    const profits = Array.from({ length: 500 }, (_, seed) => {
      const path = simulate({ ...truth, spot: 0 }, { dt: 2e-4, steps: 10_000, seed });
      return backtest(path, levels, { policy: "switching", dt: 2e-4, ...given }).discountedProfit;
    });
    const { mean, error } = estimate(profits);
    const want = earnings("ou", truth, levels, { ...given, spot: 0 }).switchEntryValue;
    expect(Math.abs(mean - want)).toBeLessThan(3 * error);
    expect(solve({ ...truth, ...given, spot: 0 }).switchEntryValue - want).toBeGreaterThan(6 * error);
  });

  test("is overstated by the fit, and lies in valueIntervals' range", () => {
    const process = { model: "ou", mu: 5, theta: 0, sigma: 3 };
    const given = { ...terms, spot: 0 };
    const results = fitsOf(process, 2, 80).map((fitted) => ({
      ...valueIntervals(fitted, given).switchEntryValue,
      earned: earnings("ou", process, solve({ ...fitted, ...given }), given).switchEntryValue,
    }));
    const total = (name) => results.reduce((sum, result) => sum + result[name], 0);
    expect(total("fitted") / total("earned")).toBeGreaterThan(1.2);
    expect(Math.abs(total("likely") / total("earned") - 1)).toBeLessThan(0.15);
    expect(results.filter((result) => holds(result, result.earned)).length / results.length).toBeGreaterThan(0.8);
  });
});
