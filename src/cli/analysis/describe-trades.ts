// A backtest's trades in words.
import type { Backtest, Trade } from "../../analysis/trader.js";
import { formatTime, type Series } from "../../files/series/index.js";
import { alignColumns, shortNumber } from "../describe.js";

const TRADES_SHOWN = 10;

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
