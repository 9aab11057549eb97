export { sensitivities, type Gradient, type Sensitivities } from "./analysis/sensitivities.js";
export { tradeStatistics, type PolicyStatistics, type TradeStatistics } from "./analysis/statistics.js";
export { backtest, type Backtest, type BacktestLevels, type BacktestOptions, type Trade } from "./backtest.js";
export { fit } from "./fit.js";
export { levelIntervals, type LevelIntervals } from "./intervals.js";
export { simulate, type SimulateOptions } from "./simulate.js";
export type { Fit, Model, Policy, Terms } from "./types.js";
