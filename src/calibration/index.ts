export { backtest, type Backtest, type BacktestLevels, type BacktestOptions, type Trade } from "./backtest.js";
export { fit } from "./fit.js";
export { simulate, type SimulateOptions } from "./simulate.js";
export type { Fit, Model, Policy, Terms } from "./types.js";
