import { describe, expect, test } from "vitest";
import { Random } from "../../src/analysis/random.js";
import { fit, fitPair } from "../../src/calibration/index.js";
import { dt, geometricWalk, outcome, pairOf, pathOf, PROCESSES } from "./series.js";

const tick = (series, index, factor) => series.with(index, series[index] * factor);
const split = (series, index, factor) => series.map((value, i) => (i < index ? value : value * factor));
/** The warnings, or the refusal. */
function wordsOf(run) {
  const result = outcome(run);
  return typeof result === "string" ? result : result.warnings.join("\n");
}
const count = (length, holds) => Array.from({ length }, (_, seed) => holds(seed)).filter(Boolean).length;

test("a bad tick is named, and the estimates stay those of the series as given", () => {
  const fitted = fit(tick(pathOf({ mu: 4, theta: 20, sigma: 4.5 }, 1260), 630, 10), { dt });
  expect(fitted.mu).toBeCloseTo(35.2, 1);
  expect(fitted.suspects).toMatchObject([{ series: "series", index: 630, kind: "outlier" }]);
  expect(fitted.warnings).toEqual([expect.stringMatching(/^series\[630\] is an outlier.*mu would be about 3\.9/)]);
});

describe.each(PROCESSES)("under $model", (process) => {
  const options = { dt, model: process.model };

  test.each([30, 400])("a bad tick anywhere in %d steps is named, in a warning or the refusal", (steps) => {
    for (const index of [0, 1, steps >> 1, steps - 1, steps]) {
      for (const factor of [1e-3, 0.5, 2, 100]) {
        const series = tick(pathOf(process, steps, index), index, factor);
        expect(wordsOf(() => fit(series, options))).toContain(`series[${index}] is an outlier`);
      }
    }
  });

  test("a split is named as a jump", () => {
    for (const index of [5, 200, 395]) {
      for (const factor of [0.1, 0.5, 3]) {
        expect(wordsOf(() => fit(split(pathOf(process, 400), index, factor), options))).toContain(
          `series[${index}] jumps`,
        );
      }
    }
  });

  test("a split is named though it changes the size of the steps, and reversion is slow", () => {
    const slow = { ...process, mu: 4 };
    for (let seed = 0; seed < 20; seed++) {
      const index = 31 + 60 * seed;
      const series = split(pathOf(slow, 1260, seed), index, seed % 2 ? 2 : 0.5);
      expect(wordsOf(() => fit(series, options))).toContain(`series[${index}] jumps`);
    }
  });

  test("a code for a missing value is named, however large", () => {
    for (const code of [9999, 1e15, 3.4e38, 1e99, Number.MAX_VALUE]) {
      for (const index of [0, 200, 400]) {
        const words = wordsOf(() => fit(pathOf(process, 400).with(index, code), options));
        expect(words).toContain(`series[${index}] is an outlier`);
        expect(words).not.toMatch(/NaN|Infinity/);
      }
    }
  });

  test("many bad ticks do not hide one another", () => {
    const series = pathOf(process, 1000).map((value, i) => (i % 100 === 50 ? value * 3 : value));
    const { suspects, warnings } = fit(series, options);
    expect(suspects.map(({ index }) => index % 100)).toEqual([50, 50, 50, 50, 50]);
    expect(warnings).toContain("there are at least 5 more outliers or jumps, all smaller");
  });

  test("rounding is named once it inflates mu, whatever the tick", () => {
    const path = pathOf(process, 1260);
    const step = Math.sqrt(path.slice(1).reduce((sum, value, i) => sum + (value - path[i]) ** 2, 0) / 1260);
    const rounded = (size) =>
      fit(
        path.map((value) => Math.round(value / (size * step)) * size * step),
        options,
      );
    expect(rounded(0.3).warnings).toEqual([]);
    for (const size of [1, 3]) expect(rounded(size).warnings.join()).toMatch(/coarsely rounded/);
  });

  test("stale prices and noise in the record are named", () => {
    const path = pathOf(process, 1260);
    expect(
      wordsOf(() =>
        fit(
          path.map((_, i) => path[i - (i % 2)]),
          options,
        ),
      ),
    ).toMatch(/unchanged in 50% of its steps/);
    const random = new Random(99);
    const noisy = path.map((value) => value * (1 + 0.04 * random.normal()));
    expect(wordsOf(() => fit(noisy, options))).toMatch(/each step tends to undo the last/);
  });

  test("clean series are seldom doubted", () => {
    const quick = { ...process, mu: 40 };
    expect(count(150, (seed) => wordsOf(() => fit(pathOf(quick, 400, seed), options)) !== "")).toBeLessThan(4);
  });

  test("about one geometric walk in twenty passes", () => {
    const passes = (seed) => wordsOf(() => fit(geometricWalk(120, 2.5, seed), options)) === "";
    expect(count(500, passes)).toBeLessThan(35);
  });
});

test("rounding to cents is named", () => {
  const series = pathOf({ mu: 3, theta: 0.2, sigma: 0.14 }, 1260).map((value) => Number(value.toFixed(2)));
  expect(fit(series, { dt }).warnings.join()).toMatch(/coarsely rounded, to steps of 0\.01/);
});

test.each([
  ["CIR that reaches zero", { model: "cir", mu: 30, theta: 1, sigma: 14 }],
  ["a start far from the mean", { model: "ou", mu: 60, theta: 0, sigma: 1, spot: 50 }],
])("%s has no suspects", (_, process) => {
  const suspected = (seed) =>
    outcome(() => fit(pathOf(process, 300, seed), { dt, model: process.model })).suspects?.length !== 0;
  expect(count(60, suspected)).toBeLessThan(3);
});

describe("in a pair", () => {
  test.each([0, 1])("a bad tick or a split is traced to asset %d", (leg) => {
    const name = ["first", "second"][leg];
    const spoiled = (spoil, ...how) =>
      pairOf(0.7, 500).map((prices, i) => (i === leg ? spoil(prices, ...how) : prices));
    for (const index of [0, 250, 500]) {
      for (const factor of [0.1, 1.2, 10]) {
        expect(wordsOf(() => fitPair(...spoiled(tick, index, factor), { dt }))).toContain(
          `${name}[${index}] is an outlier`,
        );
      }
    }
    expect(wordsOf(() => fitPair(...spoiled(split, 100, 0.5), { dt }))).toContain(`${name}[100] jumps`);
  });

  test("a crash of both assets is no fault", () => {
    const [first, second] = pairOf(1, 750);
    const crashed = split(second, 300, 0.8);
    const follower = first.map((price, i) => price + (80 * (crashed[i] - second[i])) / second[0]);
    expect(fitPair(follower, crashed, { dt }).suspects).toEqual([]);
  });

  test("rounding counts against the spread's steps, which are smaller than the prices'", () => {
    const legs = pairOf(0.7, 750, 1, { sigma: 0.005 }).map((prices) => prices.map((price) => Number(price.toFixed(1))));
    expect(wordsOf(() => fitPair(...legs, { dt }))).toMatch(/series is coarsely rounded, to steps of 0\.1/);
  });

  test.each([0.2, 2])("about one pair of unrelated walks in twenty passes, at volatility %d", (volatility) => {
    const passes = (seed) =>
      wordsOf(() => fitPair(...[0, 1e4].map((k) => geometricWalk(200, volatility, seed + k)), { dt })) === "";
    expect(count(600, passes)).toBeLessThan(42);
  });

  test("related assets are seldom doubted", () => {
    expect(count(150, (seed) => wordsOf(() => fitPair(...pairOf(0.7, 750, seed), { dt })) !== "")).toBeLessThan(6);
  });
});
