import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { backtest } from "../../src/analysis/index.js";
import { fit, fitPair, walkForward, walkForwardPair } from "../../src/calibration/index.js";
import { solve } from "../../src/core/index.js";
import { dt, geometricWalk, pairOf, pathOf, PROCESSES } from "./series.js";

const terms = { rate: 0.05, entryCost: 0.002, exitCost: 0.002 };
const options = { dt, window: 200, every: 50, ...terms };
const walkLegs = (legs, given) => (legs.length === 2 ? walkForwardPair(...legs, given) : walkForward(legs[0], given));
const spreadAt = (legs, { first, second }, index) => first * legs[0][index] + second * legs[1][index];

describe.each([
  ...PROCESSES.map((process) => [process.model, [pathOf(process, 700)], { model: process.model }]),
  ["a pair", pairOf(0.7, 700), {}],
  ["a pair with a stop", pairOf(0.7, 700), { stopDeviations: 3, entryCost: 2e-4, exitCost: 2e-4 }],
  ["a pair on both sides", pairOf(0.7, 700), { side: "both" }],
])("on %s", (_, legs, more) => {
  const given = { ...options, ...more };
  const result = walkLegs(legs, given);

  test("changing later prices never changes earlier trades", () => {
    const upTo = ({ trades, open, refits, equity }, last) => ({
      entries: [...trades, ...(open ? [open] : [])]
        .filter(({ entryIndex }) => entryIndex <= last)
        .map(({ entryIndex, entryPrice, holdings }) => ({ entryIndex, entryPrice, holdings })),
      closed: trades.filter(({ exitIndex }) => exitIndex <= last),
      refits: refits.filter(({ index }) => index <= last),
      equity: equity.slice(0, last + 1),
    });
    const days = fc.constantFrom(
      199,
      248,
      249,
      ...result.trades.flatMap((trade) => [trade.entryIndex, trade.exitIndex]),
    );
    const property = fc.property(
      days.filter((day) => day < 690),
      fc.nat(1000),
      (last, seed) => {
        const changed = legs.map((prices, leg) => {
          const other = geometricWalk(700, 1, seed + leg);
          return prices.map((price, i) => (i <= last ? price : (price * other[i]) / 40));
        });
        const after = walkLegs(changed, given);
        expect(upTo(after, last)).toEqual(upTo(result, last));
        expect(after.refits.at(-1)).not.toEqual(result.refits.at(-1));
      },
    );
    expect(result.trades.length).toBeGreaterThan(3);
    fc.assert(property, { seed: 1, numRuns: 8 });
  });

  test("the totals follow from the trades and the prices", () => {
    const all = [...result.trades, ...(result.open ? [{ ...result.open, exitIndex: 700 }] : [])];
    const priceOf = ({ holdings }, index) => (holdings ? spreadAt(legs, holdings, index) : legs[0][index]);
    const gain = (trade, index) =>
      (trade.side === "short" ? -1 : 1) *
        (priceOf(trade, Math.min(index, trade.exitIndex)) - priceOf(trade, trade.entryIndex)) -
      (given.entryCost + given.exitCost);
    const equity = [...legs[0].keys()].map((index) =>
      all.reduce((sum, trade) => (trade.entryIndex <= index ? sum + gain(trade, index) : sum), 0),
    );
    equity.forEach((value, index) => expect(result.equity[index]).toBeCloseTo(value, 10));
    expect(result.totalProfit).toBeCloseTo(result.profit + (result.open?.profit ?? 0), 10);
    expect(result.maxDrawdown).toBeCloseTo(
      Math.max(...equity.map((value, i) => Math.max(...equity.slice(0, i + 1)) - value)),
      10,
    );
    expect(result.timeInMarket).toBe(all.reduce((sum, trade) => sum + trade.exitIndex - trade.entryIndex, 0) / 501);
  });
});

test("with one fit it is a backtest of that fit", () => {
  const path = pathOf(PROCESSES[0], 1500);
  const levels = solve({ ...fit(path.slice(0, 500), { dt }), ...terms });
  const want = backtest(path.slice(499), levels, { policy: "switching", dt, ...terms });
  const got = walkForward(path, { ...options, window: 500, every: 5000 });
  expect(got.trades.map(({ entryIndex, profit }) => [entryIndex - 499, profit])).toEqual(
    want.trades.map(({ entryIndex, profit }) => [entryIndex, profit]),
  );
});

test("a pair's position keeps its holdings and stop, and leaves at the exit of their spread in the latest window", () => {
  const legs = pairOf(0.7, 2000, 2, { mu: 10 });
  const cheap = { rate: 0.05, entryCost: 2e-4, exitCost: 2e-4 };
  const { trades, refits } = walkForwardPair(...legs, {
    ...options,
    ...cheap,
    window: 400,
    every: 5,
    stopDeviations: 3,
  });
  const inForce = (index) => refits.findLast((refit) => refit.index <= index);
  const carried = trades.filter((trade) => inForce(trade.entryIndex) !== inForce(trade.exitIndex));
  expect(carried.length).toBeGreaterThan(5);
  for (const { entryIndex, exitIndex, exitPrice, holdings, stopped } of carried) {
    const opening = inForce(entryIndex);
    const window = (index) => legs.map((prices) => prices.slice(index - 399, index + 1));
    expect(holdings).toEqual(fitPair(...window(opening.index), { dt }).holdings);
    const { mu, theta, sigma } = opening.fit;
    expect(opening.stopLoss).toBeCloseTo(theta - (3 * sigma) / Math.sqrt(2 * mu), 12);
    expect(stopped).toBe(exitPrice <= opening.stopLoss);
    const exitAt = (index) => {
      const prices = window(inForce(index).index);
      const spread = prices[0].map((_, i) => spreadAt(prices, holdings, i));
      return solve({ ...fit(spread, { dt, model: "ou" }), ...cheap, stopLoss: opening.stopLoss }).switchExit;
    };
    if (!stopped) expect(exitPrice).toBeGreaterThanOrEqual(exitAt(exitIndex));
    expect(spreadAt(legs, holdings, exitIndex - 1)).toBeLessThan(exitAt(exitIndex - 1));
  }
});

test("after a refused fit nothing opens, and a position keeps its exit", () => {
  const start = pathOf(PROCESSES[0], 199, 4);
  const { switchEntry, switchExit } = solve({ ...fit(start, { dt }), ...terms });
  const low = switchEntry - 1;
  const series = [...start, low, -1, low, low, switchExit - 1e-6, switchExit, low, low];
  const { trades, open, refits } = walkForward(series, { ...options, every: 2 });
  expect(refits[1]).toMatchObject({ index: 201, fit: null, refusal: expect.stringContaining("series[201] must be") });
  expect(trades).toMatchObject([{ exitIndex: 205 }]);
  expect(open).toBeNull();
});

test("a warning counts its observation from the start of the series", () => {
  const path = pathOf(PROCESSES[1], 600);
  const { fit: fitted } = walkForward(path.with(420, 2 * path[420]), { ...options, model: "ou" }).refits[6];
  expect(fitted.suspects).toMatchObject([{ index: 420 }]);
  expect(fitted.warnings.join()).toContain("series[420]");
});

test.each([{}, { stopDeviations: 3 }, { side: "both" }, { side: "short" }])(
  "good fits keep their promise, with %o",
  (more) => {
    // Steps of a fiftieth of the time in which the band is crossed, so that few crossings are missed.
    const path = pathOf({ model: "ou", mu: 0.5, theta: 0, sigma: 1 }, 500_000);
    const long = { dt, model: "ou", rate: 1e-3, entryCost: 0.1, exitCost: 0.1, window: 200_000, every: 100_000 };
    const { promised, totalProfit, trades, timeInMarket } = walkForward(path, { ...long, ...more });
    expect(Math.abs(totalProfit / promised.profit - 1)).toBeLessThan(0.2);
    expect(Math.abs(trades.length / promised.trades - 1)).toBeLessThan(0.2);
    expect(timeInMarket).toBeCloseTo(promised.timeInMarket, 1);
  },
);

test("with no costs the promised profit is the limit of small ones", () => {
  const promisedAt = (cost) =>
    walkForward(pathOf(PROCESSES[0], 400), { ...options, entryCost: cost, exitCost: cost }).promised;
  expect(promisedAt(0).profit / promisedAt(1e-6).profit).toBeCloseTo(1, 3);
  expect(promisedAt(0).trades).toBe(Infinity);
});

test.each([
  [{ window: 9 }, /window must be a whole number >= 10/],
  [{ window: 301 }, /leaves nothing to trade/],
  [{ every: 0.5 }, /every must be a whole number/],
  [{ rate: undefined }, /rate must be a number/],
  [{ stopLoss: 1, stopDeviations: 2 }, /not both/],
  [{ model: "xou", stopDeviations: 2 }, /xou takes no stop/],
  [{ side: "both", stopDeviations: 2 }, /not offered/],
  [{ refit: 5 }, /unknown field "refit"/],
])("refuses the options %o", (more, message) => {
  expect(() => walkForward(pathOf(PROCESSES[0], 300), { ...options, ...more })).toThrow(message);
});

test("refuses a fixed stop for a pair, and too much work", () => {
  expect(() => walkForwardPair(...pairOf(0.7, 300), { ...options, stopLoss: 0.2 })).toThrow(/use stopDeviations/);
  expect(() => walkForward(new Float64Array(1e5), { ...options, window: 5000, every: 1 })).toThrow(/refit less often/);
});
