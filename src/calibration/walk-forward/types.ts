import type { Backtest, Side, Trade } from "../../analysis/trader.js";
import type { Terms } from "../../analysis/types.js";
import type { Solution } from "../../core/types.js";
import type { Fit, FitOptions, PairFit } from "../types.js";

export interface WalkForwardOptions extends FitOptions, Terms {
  /** The observations in each fit: the latest ones, that day's included. */
  window: number;
  /** The steps from one refit to the next. */
  every: number;
  /** A fixed stop, for one series. */
  stopLoss?: number;
  /** A stop this many stationary standard deviations below each fit's theta. */
  stopDeviations?: number;
  /** Without a stop. The default is "long". */
  side?: Side;
}

/** What trading comes to, or is expected to. */
export interface Promised {
  /** After costs, not discounted. */
  profit: number;
  trades: number;
  /** The share of the time with a position. */
  timeInMarket: number;
}

export interface Refit {
  /** The last observation of the window, and the first that is traded on these levels. */
  index: number;
  /** Null if refused. A pair's has no `spread`. */
  fit: (Fit & Partial<Pick<PairFit, "hedge" | "holdings">>) | null;
  /** Null if the fit or the solver refused. */
  solution: Solution | null;
  stopLoss: number | null;
  refusal: string | null;
}

/** For a pair: how many of each asset make one unit of the spread that was traded. */
type Held = Partial<Pick<PairFit, "holdings">>;

export interface WalkForward extends Backtest {
  trades: (Trade & Held)[];
  open: (NonNullable<Backtest["open"]> & Held) | null;
  /** `profit`, and that of closing the open position at the last price. */
  totalProfit: number;
  /** The share of the steps after the first fit with a position. */
  timeInMarket: number;
  /** The largest fall of `equity` from an earlier peak. */
  maxDrawdown: number;
  /** At each observation, the profit so far if any position were closed there. */
  equity: Float64Array;
  /** Each fit's long-run rates, over the time that it was in force; null if one is past the solver's limits. */
  promised: Promised | null;
  refits: Refit[];
}
