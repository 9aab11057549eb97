// A backtest in words.
import type { Backtest, Side, Trade } from "../../analysis/trader.js";
import { POLICY_LEVELS, type Policy } from "../../analysis/types.js";
import type { Parameters, Solution } from "../../core/types.js";
import { formatTime, type Series } from "../../files/series/index.js";
import { alignColumns, levelWriter, shortNumber, whyNeverEnter } from "../describe.js";
import { POLICY_TITLES } from "./titles.js";

const TRADES_SHOWN = 10;

export function describeRule(policy: Policy, solution: Solution, parameters: Parameters, side: Side = "long"): string {
  const names = POLICY_LEVELS[policy];
  const [floor, entry, exit] = [solution[names.floor], solution[names.entry], solution[names.exit]];
  if (entry === null) return `${POLICY_TITLES[policy]}: never enter (${whyNeverEnter(solution, parameters)})`;
  const { stopLoss } = parameters;
  const level = levelWriter([stopLoss, floor ?? null], [floor, entry], [entry, exit]);
  const low = typeof floor === "number" ? `between ${level(floor)} and ${level(entry)}` : `at or below ${level(entry)}`;
  const high = `at or above ${level(exit)}`;
  const rule = {
    long: `enter ${low}, exit ${high}`,
    short: `sell short ${high}, buy back ${low}`,
    both: `go long ${low}, go short ${high}`,
  }[side];
  return `${POLICY_TITLES[policy]}: ${rule}${stopLoss === undefined ? "" : `, stop out at or below ${level(stopLoss)}`}`;
}

export function describeTrades(result: Backtest, { times, place }: Series): string[] {
  const { trades, open } = result;
  const when = (index: number): string => (times ? formatTime(times[index]) : place(index));
  const row = (trade: Omit<Trade, "exitIndex">, left: string): string[] => [
    ...(trade.side ? [trade.side] : []),
    when(trade.entryIndex),
    shortNumber(trade.entryPrice),
    left,
    ...[trade.exitPrice, trade.profit, trade.discountedProfit].map(shortNumber),
    trade.stopped ? "stopped out" : "",
  ];
  const rows = trades.slice(-TRADES_SHOWN).map((trade) => row(trade, when(trade.exitIndex)));
  if (open) rows.push(row({ ...open, exitPrice: open.lastPrice }, "still open"));
  const headings = [
    ...((open ?? trades[0])?.side ? ["Side"] : []),
    "Entered",
    "Price",
    "Left",
    "Price",
    "Profit",
    "Discounted",
  ];
  const stops = trades.filter((trade) => trade.stopped).length;
  return [
    `Completed round trips ${trades.length}${stops > 0 ? ` (${stops} stopped out)` : ""}, ` +
      `profit ${shortNumber(result.profit)}, discounted ${shortNumber(result.discountedProfit)}` +
      (open ? "; the open position is not counted" : ""),
    ...(trades.length > TRADES_SHOWN ? [`The last ${TRADES_SHOWN} (--json lists all):`] : []),
    ...(rows.length > 0 ? alignColumns([headings, ...rows]) : []),
  ];
}
