// Statistics and sensitivities with each model, an entry rate and a stop-loss.
import { describe, expect, test } from "vitest";
import { backtest, sensitivities, simulate, tradeStatistics } from "../../src/analysis/index.js";
import { Random } from "../../src/analysis/random.js";
import { solve } from "../../src/core/index.js";
import { estimate, readRows } from "./reference.js";

const SPREAD = { model: "ou", mu: 8, theta: 0.3, sigma: 0.3, rate: 0.05, entryCost: 0.002, exitCost: 0.002 };
/** Two solutions of the reference do not resolve less than this. */
const UNRESOLVED = 1e-18;

function expectClose(got, want, path, negligible = UNRESOLVED) {
  if (want === null || want === Infinity || want === -Infinity) expect(got, path).toBe(want);
  else if (typeof want === "object")
    for (const name in want) expectClose(got[name], want[name], `${path}.${name}`, negligible);
  else expect(Math.abs(got - want), path).toBeLessThan(1e-9 * Math.abs(want) + negligible);
}

test.each(readRows("every-model.jsonl").map((row) => [JSON.stringify(row.parameters), row]))(
  "%s matches the reference",
  (_, row) => {
    const got = sensitivities(row.parameters);
    expect(Object.keys(got)).toEqual(Object.keys(row.sensitivities));
    expect(Object.keys(got.exit).sort()).toEqual(Object.keys(row.sensitivities.exit).sort());
    for (const [level, gradient] of Object.entries(row.sensitivities)) {
      expectClose(got[level], gradient, level, UNRESOLVED + 1e-15 * Math.abs(row.levels[level]));
    }
    expectClose(tradeStatistics(row.parameters), row.statistics, "statistics");
  },
);

test.each(["cir", "ou", "xou"])("sensitivities of %s match differences of the solver on random rows", (model) => {
  const random = new Random(2);
  const between = (low, high) => low * (high / low) ** random.uniform();
  for (let row = 0; row < 24; row++) {
    const s = between(0.02, 0.4);
    const unit = model === "xou" ? Math.E * s : s;
    const parameters = { model, mu: 2, theta: 1, sigma: 2 * s, rate: between(1e-3, 0.05) };
    for (const name of ["entryCost", "exitCost"]) parameters[name] = unit * between(1e-3, 0.1);
    if (row % 2) parameters.entryRate = parameters.rate * between(0.3, 1.2);
    if (row % 3 && model !== "xou") parameters.stopLoss = Math.exp(-s * between(1, 5));
    const gradients = sensitivities(parameters);
    for (const name in gradients.exit) {
      const step = 1e-6 * parameters[name];
      const [up, down] = [step, -step].map((change) => solve({ ...parameters, [name]: parameters[name] + change }));
      for (const [level, gradient] of Object.entries(gradients)) {
        expect(gradient === null).toBe(up[level] === null);
        if (gradient === null) continue;
        const want = (up[level] - down[level]) / (2 * step);
        expect(Math.abs(gradient[name] - want), `row ${row}: ${level} in ${name}`).toBeLessThan(
          1e-5 * Math.abs(want) + 1e-12 / step,
        );
      }
    }
  }
});

test.each([
  ["ou", { ...SPREAD, mu: 2, sigma: 2, theta: 0, entryCost: 0.05, exitCost: 0.05, stopLoss: -2 }, () => 1],
  ["cir", { mu: 2, theta: 1, sigma: 1, rate: 0.05, entryCost: 0.02, exitCost: 0.02, stopLoss: 0.25 }, Math.sqrt],
])("the statistics of a stop-loss match a long simulated %s path", (_, parameters, volatility) => {
  const { sigma, rate, entryCost, exitCost, stopLoss } = parameters;
  const [dt, steps] = [1 / 1000, 3_000_000];
  const { switchEntryFloor: floor, switchEntry: entry, switchExit: exit } = solve(parameters);
  const want = tradeStatistics(parameters).switching;
  // A sampled path is first seen past a level by −ζ(½)/√(2π) of a step's spread, on average.
  const early = (level, direction) => level - direction * 0.5826 * sigma * volatility(level) * Math.sqrt(dt);
  const levels = { switchEntryFloor: early(floor, 1), switchEntry: early(entry, -1), switchExit: early(exit, 1) };
  const options = { policy: "switching", dt, rate, entryCost, exitCost, stopLoss: early(stopLoss, -1) };
  const { trades, profit } = backtest(simulate(parameters, { dt, steps, seed: 1 }), levels, options);

  const held = (trade) => dt * (trade.exitIndex - trade.entryIndex);
  for (const [afterStop, expected] of [
    [false, want],
    [true, want.afterStop],
  ]) {
    const pairs = trades.slice(1).flatMap((trade, i) => (trades[i].stopped === afterStop ? [[trade, trades[i]]] : []));
    for (const [name, measure] of Object.entries({
      holdingTime: held,
      waitingTime: (trade, before) => dt * (trade.entryIndex - before.exitIndex),
      stopProbability: (trade) => Number(trade.stopped),
      expectedProfit: (trade) => trade.profit,
    })) {
      const { mean, error } = estimate(pairs.map((pair) => measure(...pair)));
      expect(error, name).toBeLessThan(0.2 * Math.abs(mean));
      expect(Math.abs(mean - expected[name]), `${name}, after a stop: ${afterStop}`).toBeLessThan(3.5 * error);
    }
  }
  const years = dt * steps;
  for (const [name, total] of Object.entries({
    roundTripsPerYear: trades.length,
    stopsPerYear: trades.filter((trade) => trade.stopped).length,
    profitPerYear: profit,
    timeInMarket: trades.reduce((sum, trade) => sum + held(trade), 0),
  })) {
    expect(Math.abs(total / years / want[name] - 1), name).toBeLessThan(0.1);
  }
});

test("with no costs, the long-run figures of a stop-loss are the limits of small costs", () => {
  const [free, cheap] = [0, 1e-12].map(
    (cost) => tradeStatistics({ ...SPREAD, entryCost: cost, exitCost: cost, stopLoss: 0.2 }).switching,
  );
  expect(free).toMatchObject({ roundTripsPerYear: Infinity, stopsPerYear: Infinity });
  for (const name of ["profitPerYear", "timeInMarket"]) expect(free[name]).toBeCloseTo(cheap[name], 4);
});

test("a stop too far away to matter changes nothing", () => {
  const far = { ...SPREAD, stopLoss: -50 };
  expectClose(sensitivities(far), sensitivities(SPREAD), "sensitivities");
  expectClose(tradeStatistics(far), tradeStatistics(SPREAD), "statistics");
  expect(tradeStatistics(far).single).toMatchObject({ stopProbability: 0, stopsPerYear: 0 });
});

test("plain CIR is answered in the corner of its range", () => {
  const corner = { mu: 1, theta: 1, sigma: Math.sqrt(2e-8), rate: 1000, entryCost: 0, exitCost: 0 };
  // With next to no noise, every level is mu theta / (mu + rate).
  expect(sensitivities(corner).entry.theta * 1001).toBeCloseTo(1, 4);
  expect(tradeStatistics(corner).single.holdingTime).toBeGreaterThan(0);
});

test("times from an xou entry level that has vanished are refused", () => {
  const parameters = { model: "xou", mu: 1, theta: 0.406, sigma: 0.128, rate: 51, entryCost: 0, exitCost: 7.457 };
  expect(() => tradeStatistics(parameters)).toThrow(/need an entry level above 1e-240 e\^theta/);
});

describe.each([sensitivities, tradeStatistics])("%o", (analyse) => {
  test.each([
    [{ model: "xou", stopLoss: 1 }, /stopLoss is not offered for the xou model/],
    [{ model: "xou", rate: 4000, entryCost: 10 }, /unsupported: .*rate\/mu/],
    [{ model: "gbm" }, /model must be one of/],
    [{ entryRate: 1e-9 }, /entryRate\/mu from 1e-7 to 1e3/],
    [{ stopLoss: -1e9 }, /stopLoss.* of at most 1e6/],
    [{ model: "xou", sigma: 16 }, /from 1e-4 to 3; got 4/],
    [{ theta: 7e4, rate: 80, entryCost: 1e-12, exitCost: 0 }, /fewer than 8 digits/],
  ])("refuses %o", (change, message) => {
    expect(() => analyse({ ...SPREAD, ...change })).toThrow(message);
  });
});
