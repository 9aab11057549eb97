import { describe, expect, test } from "vitest";
import { backtest, sensitivities, simulate, tradeStatistics } from "../../src/analysis/index.js";
import { Random } from "../../src/analysis/random.js";
import { solve } from "../../src/core/index.js";
import { estimate, FIELDS, readRows, relativeError } from "./reference.js";

const PAPER = { mu: 0.2, theta: 0.2, sigma: 0.3, rate: 0.05, entryCost: 0.001, exitCost: 0.001 };
const TOLERANCE = 1e-9;
/** Two solutions of the oracle do not resolve a derivative below this. */
const UNRESOLVED = 1e-35;

const parametersOf = (row) => Object.fromEntries(FIELDS.map((name) => [name, row[name]]));

describe.each(readRows("analysis.jsonl"))("at $mu, $theta, $sigma, $rate, $entryCost, $exitCost", (row) => {
  test("sensitivities match differences of the oracle", () => {
    const got = sensitivities(parametersOf(row));
    for (const [level, gradient] of Object.entries(row.sensitivities)) {
      expect(got[level] === null, level).toBe(gradient === null);
      for (const [name, want] of Object.entries(gradient ?? {})) {
        const slope = got[level][name];
        if (Math.abs(want) < UNRESOLVED * row.levels[level] || want === 0) {
          expect(Math.abs(slope), `${level} in ${name}`).toBeLessThan(UNRESOLVED);
        } else {
          expect(relativeError(slope, want), `${level} in ${name}`).toBeLessThan(TOLERANCE);
        }
      }
    }
  });

  test("expected times match the slope of the oracle's discount factors", () => {
    for (const [policy, got] of Object.entries(tradeStatistics(parametersOf(row)))) {
      expect(got === null, policy).toBe(row[policy] === undefined);
      if (got === null) continue;
      const { holdingTime, waitingTime } = row[policy];
      const want = { holdingTime, waitingTime, roundTripsPerYear: 1 / (holdingTime + waitingTime) };
      for (const name in want)
        expect(relativeError(got[name], want[name]), `${policy} ${name}`).toBeLessThan(TOLERANCE);
    }
  });
});

// Between the oracle's rows. The solver shares no quadrature with the sensitivities.
test("sensitivities match differences of the solver, costs near theta included", () => {
  const random = new Random(1);
  const between = (low, high) => low * (high / low) ** random.uniform();
  for (let row = 0; row < 40; row++) {
    const parameters = {
      mu: 1,
      theta: 1,
      sigma: between(0.01, 3),
      rate: between(1e-4, 100),
      entryCost: row % 2 ? 0 : between(1e-6, 0.1),
      exitCost: row % 4 < 2 ? between(0.8, 1.2) : between(1e-6, 0.1),
    };
    const levels = solve(parameters);
    const gradients = Object.entries(sensitivities(parameters)).filter(([level]) => levels[level] > 1e-200);
    for (const name of FIELDS) {
      const step = 1e-6;
      const [up, down] = [step, -step].map((share) => solve({ ...parameters, [name]: parameters[name] * (1 + share) }));
      for (const [level, gradient] of gradients) {
        const want = Math.log(up[level] / down[level]) / (2 * step);
        const got = (gradient[name] * parameters[name]) / levels[level];
        expect(Math.abs(got - want), `row ${row}: ${level} in ${name}`).toBeLessThan(1e-4 * (1 + Math.abs(want)));
      }
    }
  }
});

test.each([
  ["holds", { mu: 2, theta: 1, sigma: 1, rate: 0.5, entryCost: 0.05, exitCost: 0.05 }],
  ["fails", { mu: 2, theta: 1, sigma: 2.2, rate: 0.5, entryCost: 0.05, exitCost: 0.05 }],
])("expected times match a long simulated path where the Feller condition %s", (_, parameters) => {
  const { sigma, rate, entryCost, exitCost } = parameters;
  const [dt, steps] = [1 / 1000, 3_000_000];
  const path = simulate(parameters, { dt, steps, seed: 1 });
  const solution = solve(parameters);
  const statistics = tradeStatistics(parameters);
  // A sampled path is first seen past a level by −ζ(½)/√(2π) of a step's spread, on average.
  const overshoot = (level) => 0.5826 * sigma * Math.sqrt(level * dt);
  for (const [policy, entry, exit] of [
    ["single", solution.entry, solution.exit],
    ["switching", solution.switchEntry, solution.switchExit],
  ]) {
    const levels = { switchEntry: entry + overshoot(entry), switchExit: exit - overshoot(exit) };
    const { trades } = backtest(path, levels, { policy: "switching", dt, rate, entryCost, exitCost });
    const samples = {
      holdingTime: trades.map((trade) => dt * (trade.exitIndex - trade.entryIndex)),
      waitingTime: trades.slice(1).map((trade, i) => dt * (trade.entryIndex - trades[i].exitIndex)),
    };
    for (const [name, sample] of Object.entries(samples)) {
      const { mean, error } = estimate(sample);
      expect(error).toBeLessThan(0.04 * mean);
      expect(Math.abs(mean - statistics[policy][name]), `${policy} ${name}`).toBeLessThan(3 * error);
    }
    expect(relativeError(trades.length / (steps * dt), statistics[policy].roundTripsPerYear)).toBeLessThan(0.06);
  }
});

describe.each([sensitivities, tradeStatistics])("%o", (analyse) => {
  const breakEven = solve({ ...PAPER, spot: 0 }).exitValue;

  test.each([
    [{ mu: 0 }, /mu must be finite and > 0; got 0/],
    [{ rate: undefined }, /rate/],
    [{ cost: 0.001 }, /unknown field "cost"/],
    [{ rate: 1e-9 }, /rate\/mu from 1e-7 to 1e3; got 5e-9/],
    [{ sigma: 1e-6 }, /2 mu theta\/sigma² from 1e-3 to 1e8/],
    [{ exitCost: 3 }, /exitCost\/theta of at most 10; got 15/],
    [{ entryCost: 0, exitCost: 1e-20 }, /to be 0, or from 1e-12/],
    [{ entryCost: breakEven * (1 - 1e-9) }, /below the cost at which trading stops/],
  ])("refuses %o", (change, message) => {
    expect(() => analyse({ ...PAPER, ...change })).toThrow(message);
  });
});
