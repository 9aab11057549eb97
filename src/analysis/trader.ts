// The bookkeeping of one unit traded at observed prices. The levels may change from one observation to the next.
import type { Policy, Terms } from "./types.js";

/** A short sells at the exit level and buys back at the entry level; "both" reverses at each. */
export const SIDES = ["long", "short", "both"] as const;
export type Side = (typeof SIDES)[number];

export interface TradingOptions extends Terms {
  policy: Policy;
  /** The time between observations, in the unit of rate. */
  dt: number;
  /** Discounts the wait to enter, for one round trip. The default is `rate`. */
  entryRate?: number;
  /** A position is closed at the first price at or below this. */
  stopLoss?: number;
  /** For repeated trading without a stop-loss. The default is "long". */
  side?: Side;
}

/** The levels in force at one observation. A floor or stop that there is not is −Infinity. */
export interface Rule {
  floor: number;
  entry: number;
  exit: number;
  stop: number;
  /** False under never-enter: a position may be closed, but none is opened. */
  opens: boolean;
}

export interface Trade {
  /** Present when the option `side` was given. A short enters by selling. */
  side?: "long" | "short";
  entryIndex: number;
  entryPrice: number;
  exitIndex: number;
  exitPrice: number;
  /** Whether the stop-loss closed it. Present when there is a stop-loss. */
  stopped?: boolean;
  /** After both costs. */
  profit: number;
  /** Each payment discounted to the first observation. */
  discountedProfit: number;
}

type Position = Required<Pick<Trade, "side" | "entryIndex" | "entryPrice">>;

export interface Backtest {
  /** The completed round trips. */
  trades: Trade[];
  /** A position still held at the end, with what leaving at the last price would make; otherwise null. */
  open: (Omit<Trade, "exitIndex" | "exitPrice" | "stopped"> & { lastPrice: number }) | null;
  /** Of the completed round trips. */
  profit: number;
  /** Of the completed round trips. */
  discountedProfit: number;
}

/** Starts flat. It takes its options as checked. */
export class Trader {
  readonly trades: Trade[] = [];
  position: Position | null = null;

  constructor(private readonly options: TradingOptions) {}

  /** Acts on one price: opens, closes, or with side "both" reverses. */
  observe(index: number, price: number, rule: Rule): void {
    const { policy, side = "long" } = this.options;
    const stopped = price <= rule.stop;
    const buys = price <= rule.entry && price >= rule.floor && !stopped;
    const sells = price >= rule.exit;
    const held = this.position?.side;
    if (held) {
      if (!(held === "long" ? sells || stopped : buys)) return;
      this.close(index, price, stopped);
      if (side !== "both") return;
    }
    if (!rule.opens || (policy === "single" && this.trades.length > 0)) return;
    if (buys && side !== "short" && held !== "long") {
      this.position = { side: "long", entryIndex: index, entryPrice: price };
    } else if (sells && side !== "long") {
      this.position = { side: "short", entryIndex: index, entryPrice: price };
    }
  }

  /** Closes the position, if there is one, whatever the levels say. */
  close(index: number, price: number, stopped = false): void {
    if (!this.position) return;
    const trade = this.roundTrip(this.position, index, price);
    if (this.options.stopLoss !== undefined) trade.stopped = stopped;
    this.trades.push(trade);
    this.position = null;
  }

  /** The position, with what closing it at this price would make. */
  open(index: number, price: number): Backtest["open"] {
    if (!this.position) return null;
    const { side, entryIndex, entryPrice, profit, discountedProfit } = this.roundTrip(this.position, index, price);
    return { ...(side && { side }), entryIndex, entryPrice, lastPrice: price, profit, discountedProfit };
  }

  /** The outcome, given the last observation. */
  result(index: number, price: number): Backtest {
    const { trades } = this;
    return {
      trades,
      open: this.open(index, price),
      profit: trades.reduce((sum, trade) => sum + trade.profit, 0),
      discountedProfit: trades.reduce((sum, trade) => sum + trade.discountedProfit, 0),
    };
  }

  private roundTrip({ side, entryIndex, entryPrice }: Position, exitIndex: number, exitPrice: number): Trade {
    const { policy, dt, rate, entryRate = rate, entryCost, exitCost } = this.options;
    // On either side, buying pays entryCost and selling pays exitCost.
    const [opening, closing] =
      side === "long"
        ? [-(entryPrice + entryCost), exitPrice - exitCost]
        : [entryPrice - exitCost, -(exitPrice + entryCost)];
    const extra = policy === "single" ? (entryRate - rate) * (dt * entryIndex) : 0;
    const discount = (index: number): number => Math.exp(-rate * (dt * index) - extra);
    return {
      ...(this.options.side && { side }),
      entryIndex,
      entryPrice,
      exitIndex,
      exitPrice,
      profit: closing + opening,
      discountedProfit: closing * discount(exitIndex) + opening * discount(entryIndex),
    };
  }
}
