// Follows the returned policies along seeded paths. The steps are the processes' definitions and nothing more.
import { describe, expect, test } from "vitest";
import { seededRandom } from "../../bench/workloads.js";
import { solve, solveLongRun } from "../../src/core/index.js";

const DT = 0.01;
/** Watching at steps of dt acts like a level this many σ√dt farther off (Broadie, Glasserman and Kou): −ζ(½)/√2π. */
const OVERSHOOT = 0.5826;

const volatility = ({ model, sigma }, y) => sigma * { cir: Math.sqrt(Math.max(y, 0)), ou: 1, xou: y }[model];
const overshoot = (row, y) => OVERSHOOT * volatility(row, y) * Math.sqrt(DT);

/** The next price, with the exact conditional mean and nearly the exact variance. */
function stepper({ model, mu, theta, sigma }, seed) {
  const random = seededRandom(seed);
  const kept = Math.exp(-mu * DT);
  const spread = sigma * Math.sqrt((1 - kept * kept) / (2 * mu));
  let spare = NaN;
  function normal() {
    const last = spare;
    spare = NaN;
    if (!Number.isNaN(last)) return last;
    const [radius, angle] = [Math.sqrt(-2 * Math.log(1 - random())), 2 * Math.PI * random()];
    spare = radius * Math.sin(angle);
    return radius * Math.cos(angle);
  }
  const ou = (x) => theta + (x - theta) * kept + spread * normal();
  function cir(y) {
    const z = normal();
    return Math.abs(theta + (y - theta) * kept + spread * Math.sqrt(y) * z + (spread * spread * (z * z - 1)) / 4);
  }
  return { cir, ou, xou: (y) => Math.exp(ou(Math.log(y))) }[model];
}

function summarise(samples) {
  const mean = samples.reduce((sum, x) => sum + x) / samples.length;
  const variance = samples.reduce((sum, x) => sum + (x - mean) ** 2, 0) / (samples.length - 1);
  return { mean, variance, error: Math.sqrt(variance / samples.length) };
}

describe.each([
  {
    model: "ou",
    mu: 1,
    theta: 0.2,
    sigma: 0.5,
    rate: 0.5,
    entryCost: 0.02,
    exitCost: 0.01,
    stopLoss: -0.4,
    spot: -0.3,
  },
  { model: "cir", mu: 1, theta: 1, sigma: 0.5, rate: 0.5, entryCost: 0.01, exitCost: 0.01, stopLoss: 0.35, spot: 0.39 },
])("a stop-loss under $model", (row) => {
  const solution = solve(row);
  const withoutStop = solve({ ...row, stopLoss: undefined });
  // The other levels are optimal, so missing them by a step costs only its square.
  const stop = row.stopLoss + overshoot(row, row.stopLoss);

  /** The discounted cash flows of one path, up to where the discount leaves 1e-3. */
  function trade(next, holding, repeats) {
    const {
      entryFloor: floor,
      entry,
      exit,
    } = repeats
      ? { entryFloor: solution.switchEntryFloor, entry: solution.switchEntry, exit: solution.switchExit }
      : solution;
    const decay = Math.exp(-row.rate * DT);
    let profit = 0;
    for (let y = row.spot, before = y, discount = 1; discount > 1e-3; discount *= decay, before = y, y = next(y)) {
      if (holding && (y >= exit || y <= stop)) {
        profit += discount * (y - row.exitCost);
        if (!repeats) break;
        holding = false;
      } else if (!holding && Math.max(y, before) >= floor && Math.min(y, before) <= entry && y > stop) {
        profit -= discount * (y + row.entryCost);
        holding = true;
      }
    }
    return profit;
  }

  test.each([
    ["exitValue", true, false, 8000],
    ["entryValue", false, false, 8000],
    ["switchExitValue", true, true, 2500],
    ["switchEntryValue", false, true, 2500],
  ])("paths earn %s, and not the value without a stop", (name, holding, repeats, paths) => {
    const next = stepper(row, 71);
    const { mean, error } = summarise(Array.from({ length: paths }, () => trade(next, holding, repeats)));
    expect(Math.abs(mean - solution[name])).toBeLessThan(3.5 * error);
    expect(Math.abs(mean - withoutStop[name])).toBeGreaterThan(10 * error);
  });
});

test.each([
  { model: "ou", mu: 1, theta: -0.2, sigma: 0.5, entryCost: 0.02, exitCost: 0.01 },
  { model: "cir", mu: 1, theta: 1, sigma: 0.8, entryCost: 0.03, exitCost: 0.03 },
  { model: "xou", mu: 1, theta: 0.5, sigma: 0.7, entryCost: 0.04, exitCost: 0.04 },
])("a long path of $model has the long run's cycle time, profit rate and variance", (row) => {
  const BLOCKS = 1000;
  const { entry, exit, cycleTime, profitRate, profitVariance } = solveLongRun(row);
  const [buy, sell] = [entry + overshoot(row, entry), exit - overshoot(row, exit)];
  const steps = Math.round((20 * cycleTime) / DT);
  const next = stepper(row, 72);
  let [y, holding] = [exit, false];
  const cycles = Array.from({ length: BLOCKS }, () => {
    let count = 0;
    for (let i = 0; i < steps; i++) {
      y = next(y);
      if (holding ? y < sell : y > buy) continue;
      if (holding) count++;
      holding = !holding;
    }
    return count;
  });
  const { mean, variance, error } = summarise(cycles);
  const [time, profit] = [steps * DT, exit - entry - row.entryCost - row.exitCost];
  expect(Math.abs(time / mean / cycleTime - 1)).toBeLessThan((3.5 * error) / mean);
  expect(Math.abs((profit * mean) / time / profitRate - 1)).toBeLessThan((3.5 * error) / mean);
  expect(Math.abs((profit * profit * variance) / time / profitVariance - 1)).toBeLessThan(3.5 * Math.sqrt(2 / BLOCKS));
});
