import { describe, expect, test } from "vitest";
import { backtest, simulate } from "../../src/analysis/index.js";
import { solve } from "../../src/core/index.js";
import { estimate } from "./reference.js";

const TERMS = { rate: 0.5, entryCost: 0.02, exitCost: 0.02 };
const STOPPED = { model: "ou", mu: 2, theta: 0, sigma: 2, ...TERMS, stopLoss: -2, spot: -0.3 };

describe("on a series worked by hand", () => {
  const prices = [5, 2, 1, 7, 6, 3, 9, 0, 4];
  const levels = { entry: 1, exit: 8, switchEntry: 3, switchExit: 6 };
  // Each step halves a payment.
  const terms = { dt: 0.5, rate: 2 * Math.LN2, entryCost: 0.5, exitCost: 0.25 };
  const near = (value) => expect.closeTo(value, 12);

  test("repeated trading fills at the observed price and leaves the last position open", () => {
    const [first, second] = [6.75 / 8 - 2.5 / 2, 8.75 / 64 - 3.5 / 32];
    expect(backtest(prices, levels, { ...terms, policy: "switching" })).toEqual({
      trades: [
        { entryIndex: 1, entryPrice: 2, exitIndex: 3, exitPrice: 7, profit: 4.25, discountedProfit: near(first) },
        { entryIndex: 5, entryPrice: 3, exitIndex: 6, exitPrice: 9, profit: 5.25, discountedProfit: near(second) },
      ],
      open: {
        entryIndex: 7,
        entryPrice: 0,
        lastPrice: 4,
        profit: 3.25,
        discountedProfit: near(3.75 / 256 - 0.5 / 128),
      },
      profit: 9.5,
      discountedProfit: near(first + second),
    });
  });

  test("one round trip stops after its exit", () => {
    const result = backtest(prices, levels, { ...terms, policy: "single" });
    expect(result).toMatchObject({ trades: [{ entryIndex: 2, exitIndex: 6 }], open: null, profit: 7.25 });
  });

  test("never-enter and an empty series make no trade", () => {
    const nothing = { trades: [], open: null, profit: 0, discountedProfit: 0 };
    expect(backtest(prices, { entry: null, exit: 8 }, { ...terms, policy: "single" })).toEqual(nothing);
    expect(backtest([], levels, { ...terms, policy: "single" })).toEqual(nothing);
  });

  test("equal levels trade once an observation", () => {
    const { trades } = backtest([2, 2, 2, 2], { switchEntry: 2, switchExit: 2 }, { ...terms, policy: "switching" });
    expect(trades.map(({ entryIndex, exitIndex }) => [entryIndex, exitIndex])).toEqual([
      [0, 1],
      [2, 3],
    ]);
  });

  const spans = ({ trades }) => trades.map(({ entryIndex, exitIndex }) => [entryIndex, exitIndex]);

  test("an entry rate discounts the wait for one round trip, and nothing else", () => {
    const options = { ...terms, entryRate: 2 * Math.log(3) };
    expect(backtest(prices, levels, { ...options, policy: "single" }).discountedProfit).toEqual(
      near((8.75 / 16 - 1.5) / 9),
    );
    expect(backtest(prices, levels, { ...options, policy: "switching" })).toEqual(
      backtest(prices, levels, { ...terms, policy: "switching" }),
    );
  });

  describe("with a stop-loss", () => {
    const falls = [1.5, 3.5, 2, 1.5, -4, 1.5, 2.5, 7, 3, 1];
    const interval = { entryFloor: 2, entry: 3, exit: 6, switchEntryFloor: 2, switchEntry: 3, switchExit: 6 };

    test("it enters only in the interval, is stopped at the observed price, and enters again", () => {
      expect(backtest(falls, interval, { ...terms, policy: "switching", stopLoss: 1 }).trades).toMatchObject([
        { entryIndex: 2, exitIndex: 4, exitPrice: -4, stopped: true, profit: -6.75 },
        { entryIndex: 6, exitIndex: 7, exitPrice: 7, stopped: false, profit: 3.75 },
        { entryIndex: 8, exitIndex: 9, exitPrice: 1, stopped: true, profit: -2.75 },
      ]);
    });

    test("a stop ends the one round trip", () => {
      expect(spans(backtest(falls, interval, { ...terms, policy: "single", stopLoss: 1 }))).toEqual([[2, 4]]);
    });

    test("levels without a floor never buy at or below the stop", () => {
      expect(spans(backtest([1, 0, 2, 9], { entry: 3, exit: 6 }, { ...terms, policy: "single", stopLoss: 1 }))).toEqual(
        [[2, 3]],
      );
    });
  });

  test("a short sells at the exit, paying the exit cost, and buys back at the entry", () => {
    const { trades, open } = backtest(prices, levels, { ...terms, policy: "switching", side: "short" });
    expect(trades).toMatchObject([
      { side: "short", entryIndex: 3, exitIndex: 5, profit: 3.25, discountedProfit: near(6.75 / 8 - 3.5 / 32) },
      { side: "short", entryIndex: 6, exitIndex: 7, profit: 8.25, discountedProfit: near(8.75 / 64 - 0.5 / 128) },
    ]);
    expect(open).toBeNull();
  });

  test("both sides make the trades of each side alone", () => {
    const path = simulate({ model: "ou", mu: 5, theta: 4.5, sigma: 6 }, { dt: 0.05, steps: 500, seed: 1 });
    const [long, short, both] = ["long", "short", "both"].map((side) =>
      backtest(path, levels, { ...terms, policy: "switching", side }),
    );
    expect(both.trades.length).toBeGreaterThan(20);
    expect(both.trades).toEqual([...long.trades, ...short.trades].sort((x, y) => x.entryIndex - y.entryIndex));
    expect(both.open).toEqual(long.open ?? short.open);
  });

  test("never-enter opens no short either", () => {
    const result = backtest(
      prices,
      { switchEntry: null, switchExit: 6 },
      { ...terms, policy: "switching", side: "both" },
    );
    expect(result).toMatchObject({ trades: [], open: null });
  });

  test.each([
    [prices, levels, { side: "flat" }, /side must be "long", "short" or "both"/],
    [prices, levels, { side: "short" }, /side "short" is for repeated trading/],
    [prices, levels, { policy: "switching", side: "both", stopLoss: 0 }, /not offered with a stopLoss/],
    [prices, levels, { stopLoss: 2 }, /stopLoss must be <= entry, which is 1; got 2/],
    [prices, levels, { entryRate: 0 }, /entryRate must be finite and > 0/],
    [prices, { ...levels, entryFloor: 2 }, {}, /entryFloor must be <= entry/],
    [prices, { ...levels, stopLoss: 0 }, {}, /stopLoss goes in the options/],
    [prices, levels, { model: "xou", stopLoss: 0.5 }, /stopLoss is not offered for the xou model/],
    [prices, levels, { model: "cir", stopLoss: -1 }, /stopLoss must be finite and > 0/],
    [prices, solve(STOPPED), {}, /pass the stopLoss that it was solved with/],
    [[1, NaN], levels, {}, /series\[1\] must be finite; got NaN/],
    [prices, levels, { policy: "both" }, /policy must be "single" or "switching"/],
    [prices, { entry: 1, exit: 8 }, { policy: "switching" }, /switchExit must be a number/],
    [prices, { entry: 9, exit: 8 }, {}, /entry must be null, or finite and <= exit; got 9/],
    [prices, levels, { exitCost: -1 }, /exitCost must be finite and >= 0/],
    [prices, levels, { cost: 1 }, /unknown field "cost"/],
  ])("refuses bad input %#", (series, given, options, message) => {
    expect(() => backtest(series, given, { ...terms, policy: "single", ...options })).toThrow(message);
  });
});

// Discounting leaves e^−7 beyond the horizon. Watching only every dt costs a share of the order of mu·dt.
describe.each([
  ["holds", { mu: 2, theta: 1, sigma: 1, rate: 0.5, entryCost: 0.02, exitCost: 0.02, spot: 0.9 }],
  ["fails", { mu: 2, theta: 1, sigma: 2.4, rate: 0.5, entryCost: 0.05, exitCost: 0.05, spot: 0.9 }],
])("on simulated paths where the Feller condition %s", (_, parameters) => {
  const { rate, entryCost, exitCost } = parameters;
  const dt = 1 / 250;
  const solution = solve(parameters);
  const candidates = (entry, exit) => [
    [entry, exit],
    [entry / 10, exit],
    [(entry + exit) / 2, exit],
    [entry, (entry + exit) / 2],
    [entry, 1.6 * exit],
  ];

  test("the mean profit is J and J̃, and moved levels do worse", () => {
    const paths = Array.from({ length: 1200 }, (_, seed) => simulate(parameters, { dt, steps: 3500, seed }));
    const profits = (policy, [entry, exit]) => {
      const levels = policy === "single" ? { entry, exit } : { switchEntry: entry, switchExit: exit };
      return paths.map((path) => backtest(path, levels, { policy, dt, rate, entryCost, exitCost }).discountedProfit);
    };
    for (const [policy, value, entry, exit] of [
      ["single", solution.entryValue, solution.entry, solution.exit],
      ["switching", solution.switchEntryValue, solution.switchEntry, solution.switchExit],
    ]) {
      const [best, ...others] = candidates(entry, exit).map((levels) => profits(policy, levels));
      const { mean, error } = estimate(best);
      expect(error).toBeLessThan(0.03 * value);
      expect(Math.abs(mean - value)).toBeLessThan(3 * error);
      for (const other of others) {
        const loss = estimate(other.map((profit, i) => best[i] - profit));
        expect(loss.mean).toBeGreaterThan(3 * loss.error);
      }
    }
  });
});

test.each([
  { ...STOPPED, entryRate: 1.5 },
  { mu: 2, theta: 1, sigma: 1, ...TERMS, stopLoss: 0.15, spot: 0.2 },
  { model: "xou", mu: 2, theta: 0, sigma: 1.2, ...TERMS, spot: 1 },
])("the mean profit on simulated paths is the value of %o", (parameters) => {
  const { entryRate, stopLoss } = parameters;
  const dt = 1 / 250;
  const solution = solve(parameters);
  const paths = Array.from({ length: 1000 }, (_, seed) => simulate(parameters, { dt, steps: 3500, seed }));
  for (const [policy, value] of [
    ["single", solution.entryValue],
    ["switching", solution.switchEntryValue],
  ]) {
    const options = { policy, dt, ...TERMS, entryRate, stopLoss };
    const { mean, error } = estimate(paths.map((path) => backtest(path, solution, options).discountedProfit));
    expect(error).toBeLessThan(0.07 * value);
    expect(Math.abs(mean - value), policy).toBeLessThan(3 * error);
  }
});
