import { describeValue } from "../core/validate.js";
import { checkDt, checkFields, checkNumber, checkObject, checkSeries, TERM_FIELDS } from "./check.js";
import type { Policy, Terms } from "./types.js";

/** A result of `solve`, or levels of your own. Only the policy's pair is read; a null entry means never enter. */
export type BacktestLevels =
  { entry: number | null; exit: number } | { switchEntry: number | null; switchExit: number };

export interface BacktestOptions extends Terms {
  policy: Policy;
  /** The time between observations, in the unit of rate. */
  dt: number;
}

export interface Trade {
  entryIndex: number;
  entryPrice: number;
  exitIndex: number;
  exitPrice: number;
  /** After both costs. */
  profit: number;
  /** Each payment discounted to the first observation. */
  discountedProfit: number;
}

export interface Backtest {
  /** The completed round trips. */
  trades: Trade[];
  /** A position still held at the end, with what leaving at the last price would make; otherwise null. */
  open: (Omit<Trade, "exitIndex" | "exitPrice"> & { lastPrice: number }) | null;
  /** Of the completed round trips. */
  profit: number;
  /** Of the completed round trips. */
  discountedProfit: number;
}

function policyLevels(levels: BacktestLevels, policy: Policy): { entry: number; exit: number } {
  checkObject("levels", levels);
  if (policy !== "single" && policy !== "switching") {
    throw new RangeError(`policy must be "single" or "switching"; got ${describeValue(policy)}`);
  }
  const [entryName, exitName] = policy === "single" ? ["entry", "exit"] : ["switchEntry", "switchExit"];
  const { [entryName]: entry, [exitName]: exit } = levels as Record<string, number | null>;
  checkNumber(exitName, exit, "finite", Number.isFinite);
  if (entry !== null) {
    checkNumber(entryName, entry, `null, or finite and <= ${exitName}`, (x) => Number.isFinite(x) && x <= exit!);
  }
  return { entry: entry ?? -Infinity, exit: exit! };
}

/** Starts flat, and trades one unit at the observed price, at most once an observation, when it reaches a level. */
export function backtest(series: ArrayLike<number>, levels: BacktestLevels, options: BacktestOptions): Backtest {
  checkSeries(series, "finite");
  checkObject("options", options, ["policy", "dt", ...TERM_FIELDS]);
  const { policy, dt, rate, entryCost, exitCost } = options;
  const { entry, exit } = policyLevels(levels, policy);
  checkDt(dt);
  checkFields(options, TERM_FIELDS);

  const roundTrip = (entryIndex: number, exitIndex: number): Trade => {
    const paid = series[entryIndex] + entryCost;
    const received = series[exitIndex] - exitCost;
    return {
      entryIndex,
      entryPrice: series[entryIndex],
      exitIndex,
      exitPrice: series[exitIndex],
      profit: received - paid,
      discountedProfit: received * Math.exp(-rate * (dt * exitIndex)) - paid * Math.exp(-rate * (dt * entryIndex)),
    };
  };

  const trades: Trade[] = [];
  let heldSince: number | undefined;
  for (let i = 0; i < series.length; i++) {
    if (heldSince === undefined) {
      if (series[i] <= entry) heldSince = i;
    } else if (series[i] >= exit) {
      trades.push(roundTrip(heldSince, i));
      heldSince = undefined;
      if (policy === "single") break;
    }
  }
  let open: Backtest["open"] = null;
  if (heldSince !== undefined) {
    const { entryIndex, entryPrice, exitPrice, profit, discountedProfit } = roundTrip(heldSince, series.length - 1);
    open = { entryIndex, entryPrice, lastPrice: exitPrice, profit, discountedProfit };
  }
  return {
    trades,
    open,
    profit: trades.reduce((sum, trade) => sum + trade.profit, 0),
    discountedProfit: trades.reduce((sum, trade) => sum + trade.discountedProfit, 0),
  };
}
