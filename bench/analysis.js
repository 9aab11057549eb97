// `simulate`, `tradeStatistics` and `sensitivities`. Usage: node bench/analysis.js
import { medianSeconds } from "./timing.js";

/** @type {typeof import("../src/index.js")} */
const { sensitivities, simulate, tradeStatistics } = await import(new URL("../dist/index.js", import.meta.url).href);

const parameters = { mu: 6.17, theta: 19.45, sigma: 5.14, rate: 0.05, entryCost: 0.1, exitCost: 0.1 };
const jobs = {
  "simulate, 100,000 steps": () => simulate(parameters, { dt: 1 / 252, steps: 1e5, seed: 1 }),
  tradeStatistics: () => tradeStatistics(parameters),
  sensitivities: () => sensitivities(parameters),
};
for (const [name, seconds] of Object.entries(await medianSeconds(jobs, 20))) {
  console.log(`${name}: ${(1000 * seconds).toFixed(1)} ms`);
}
