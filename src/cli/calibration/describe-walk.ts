// A walk-forward in words.
import { ESTIMATORS } from "../../calibration/sample.js";
import type { Refit, WalkForward, WalkForwardOptions } from "../../calibration/walk-forward/types.js";
import { alignColumns, shortNumber } from "../describe.js";
import { rough, whenIs } from "./report.js";
import { describeSubject, type Subject } from "./subject.js";

const TRADES_SHOWN = 10;
const SUSPECTS_SHOWN = 3;

const percent = (share: number): string => `${Math.round(100 * share)}%`;

/** One line for each kind of doubt, since windows overlap and would repeat one another. */
export function remarksOnRefits(
  refits: readonly Refit[],
  { series, pair }: Subject,
  { model = "cir", force }: WalkForwardOptions,
): string[] {
  const refused = refits.filter(({ refusal }) => refusal !== null);
  const warned = refits.filter(({ fit }) => fit && fit.warnings.length > 0);
  const remarks: string[] = [];
  const summarise = (some: readonly Refit[], what: string, detail: (refit: Refit) => string): void => {
    const last = some.at(-1);
    if (last)
      remarks.push(
        `${some.length} of ${refits.length} fits ${what}; the last (${whenIs(series, last.index)}): ${detail(last)}`,
      );
  };
  summarise(refused, "were refused", ({ refusal }) => refusal!);
  summarise(warned, "carry a warning, and were traded all the same", ({ fit }) => fit!.warnings[0]);
  const notPositive = !pair && ESTIMATORS[model].positive ? series.values.findIndex((value) => value <= 0) : -1;
  if (notPositive >= 0) {
    remarks.push(
      `${model} fits no window with a zero or negative value, and the first is at ${whenIs(series, notPositive)}; ` +
        "--model ou takes them",
    );
  }
  if (refused.length === refits.length) {
    remarks.push(`nothing was traded; try a longer --window or another --model${force ? "" : ", or --force"}`);
  }
  const suspects = new Map<number, number>();
  for (const { index, deviations } of refits.flatMap(({ fit }) => fit?.suspects ?? [])) {
    suspects.set(index, Math.max(deviations, suspects.get(index) ?? 0));
  }
  if (suspects.size > 0) {
    const worst = [...suspects].sort((x, y) => y[1] - x[1]).slice(0, SUSPECTS_SHOWN);
    const named = worst.map(([index, size]) => `${whenIs(series, index)} (${rough(size)} standard deviations)`);
    remarks.push(
      `outliers or jumps, which are traded at face value: ${suspects.size}, the largest ${named.join(", ")}`,
    );
  }
  return remarks;
}

function describeTrades({ trades, open }: WalkForward, { series, pair }: Subject): string[] {
  const shown = [...trades.slice(-TRADES_SHOWN), ...(open ? [open] : [])];
  if (shown.length === 0) return ["No trades."];
  const rows = shown.map((trade) => [
    ...(trade.side ? [trade.side] : []),
    whenIs(series, trade.entryIndex),
    shortNumber(trade.entryPrice),
    ...("lastPrice" in trade
      ? ["still open", shortNumber(trade.lastPrice)]
      : [whenIs(series, trade.exitIndex) + (trade.stopped ? " (stop)" : ""), shortNumber(trade.exitPrice)]),
    shortNumber(trade.profit),
    ...(trade.holdings ? [trade.holdings.first, trade.holdings.second] : []).map((amount) =>
      shortNumber(trade.side === "short" ? -amount : amount),
    ),
  ]);
  const price = pair ? "Spread" : "Price";
  const held = pair ? [series, pair.second].map(({ column }) => `${column} held`) : [];
  return [
    ...(trades.length > TRADES_SHOWN ? [`The last ${TRADES_SHOWN} round trips (--json lists all):`] : []),
    ...alignColumns([
      [...(shown[0].side ? ["Side"] : []), "Entered", price, "Left", price, "Profit", ...held],
      ...rows,
    ]),
  ];
}

export function describeWalk(result: WalkForward, subject: Subject, options: WalkForwardOptions): string[][] {
  const { model, window, every, dt } = options;
  const { series, pair } = subject;
  const { promised, refits, trades, open } = result;
  const promise = (cell: (known: NonNullable<typeof promised>) => string): string =>
    promised ? cell(promised) : "unknown";
  return [
    [
      `Walked through ${describeSubject(subject)}`,
      `Fitted ${model} to the last ${window} observations every ${every === 1 ? "step" : `${every} steps`}: ${refits.length} in all`,
      `Traded from ${whenIs(series, window - 1)}, for ${rough((series.values.length - window) * dt)} years, on what was known at each step`,
    ],
    alignColumns([
      ["", "Earned", "Promised by the fits"],
      [
        `Profit after costs${open ? ", with the open position" : ""}`,
        shortNumber(result.totalProfit),
        promise(({ profit }) => rough(profit)),
      ],
      ["Round trips", String(trades.length), promise((known) => rough(known.trades))],
      ["Time in the market", percent(result.timeInMarket), promise(({ timeInMarket }) => percent(timeInMarket))],
      ["Worst drawdown", shortNumber(result.maxDrawdown)],
    ]),
    describeTrades(result, subject),
    [
      ...(pair
        ? [
            `Amounts are money for one unit of the spread: ${series.column} worth 1 at the start of the fit's window, hedged.`,
          ]
        : []),
      `At a refit an open position keeps its ${pair ? "holdings" : "size"} and any stop, and takes its exit from the new window.`,
      "After a refused fit nothing is opened, and an open position keeps the exit that it had.",
    ],
  ];
}
