// Compiled as an ES module, as CommonJS and for a bundler.
import { createPool, fit, solve, solveGrid, Status, type Parameters } from "cir-timing";

const row: Parameters = { mu: 0.2, theta: 0.2, sigma: 0.3, rate: 0.05, entryCost: 0.001, exitCost: 0.001 };
const solution = solve({ ...row, spot: 0.15 });

export const value: number = solution.entryValue;
export const entry: number = solution.regime === "trade" ? solution.entry : 0;
export const traded: boolean = solveGrid({ ...row, mu: { from: 0.1, to: 2, count: 5 } }).status[0] === Status.Trade;
export const exits: Promise<Float64Array> = createPool()
  .solveGrid(row)
  .then((grid) => grid.exit);
export const speed: number = fit([1, 2, 3], { dt: 1 }).mu;

// @ts-expect-error There is no entry level under never-enter.
export const unchecked: number = solution.entry;
// @ts-expect-error A misspelt field.
solve({ ...row, kappa: 1 });
