// `simulate`, `backtest`, `tradeStatistics` and `sensitivities`, for each model. Usage: node bench/analysis.js
import { medianSeconds } from "./timing.js";

/** @type {typeof import("../src/index.js")} */
const { backtest, sensitivities, simulate, solve, tradeStatistics } = await import(
  new URL("../dist/index.js", import.meta.url).href
);

const dt = 1 / 252;
const STEPS = 100_000;
/** Calls in a sample, so that the code is compiled before the first. */
const CALLS = 200;

const VIX = { mu: 6.17, theta: 19.45, sigma: 5.14, rate: 0.05, entryCost: 0.1, exitCost: 0.1 };
const SPREAD = { mu: 8, theta: 0.3, sigma: 0.3, rate: 0.05, entryCost: 0.002, exitCost: 0.002 };

/** @type {Record<string, import("../src/index.js").Parameters>} */
const CASES = {
  cir: VIX,
  "cir, stop and entry rate": { ...VIX, stopLoss: 8, entryRate: 0.1 },
  ou: { model: "ou", ...SPREAD },
  "ou, stop": { model: "ou", ...SPREAD, stopLoss: 0.1 },
  xou: { ...VIX, model: "xou", mu: 5.1, theta: 2.91, sigma: 1.09 },
};

/** @param {() => unknown} call */
const repeated = (call) => () => {
  for (let i = 0; i < CALLS; i++) call();
};

/** @param {string} title @param {string[]} cells */
const printRow = (title, cells) => console.log(title.padEnd(26) + cells.map((cell) => cell.padStart(17)).join(""));

printRow("Median", ["simulate, a step", "backtest, a step", "tradeStatistics", "sensitivities", "in solves"]);
for (const [title, parameters] of Object.entries(CASES)) {
  const { model, rate, entryRate, entryCost, exitCost, stopLoss } = parameters;
  const path = simulate(parameters, { dt, steps: STEPS, seed: 1 });
  const solution = solve(parameters);
  const terms = { model, dt, rate, entryRate, entryCost, exitCost, stopLoss };
  const seconds = await medianSeconds(
    {
      simulate: () => simulate(parameters, { dt, steps: STEPS, seed: 1 }),
      backtest: () => backtest(path, solution, { policy: "switching", ...terms }),
      statistics: repeated(() => tradeStatistics(parameters)),
      sensitivities: repeated(() => sensitivities(parameters)),
      solve: repeated(() => solve(parameters)),
    },
    9,
  );
  printRow(title, [
    ...[seconds.simulate, seconds.backtest].map((time) => `${((1e9 * time) / STEPS).toFixed(0)} ns`),
    ...[seconds.statistics, seconds.sensitivities].map((time) => `${((1e3 * time) / CALLS).toFixed(2)} ms`),
    (seconds.sensitivities / seconds.solve).toFixed(0),
  ]);
}
