export { backtest, type BacktestLevels, type BacktestOptions } from "./backtest.js";
export { sensitivities, type Gradient, type Sensitivities } from "./sensitivities.js";
export { simulate, type SimulateOptions } from "./simulate.js";
export { tradeStatistics, type PolicyStatistics, type TradeStatistics } from "./statistics.js";
export type { Backtest, Side, Trade } from "./trader.js";
export type { Model, Policy, Terms } from "./types.js";
