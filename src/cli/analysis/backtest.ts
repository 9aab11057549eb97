import { MODEL_FIELDS, TERM_FIELDS } from "../../analysis/check.js";
import { backtest } from "../../analysis/backtest.js";
import type { Backtest } from "../../analysis/trader.js";
import type { Model, Policy } from "../../analysis/types.js";
import { fitSeries } from "../../files/fitted/index.js";
import type { Fit } from "../../calibration/types.js";
import { solve } from "../../core/solve.js";
import type { Solution } from "../../core/types.js";
import { formatTime, selectSeries, type Prices, type Series } from "../../files/series/index.js";
import { alignColumns, shortNumber } from "../describe.js";
import { requiredParameters } from "../parameters.js";
import { type BacktestFlags } from "./flags.js";
import { openPrices } from "../calibration/open-prices.js";
import { describeSeries, summariseSeries } from "../calibration/report.js";
import { printBlocks, printJson, printRemarks } from "../print.js";
import { POLICY_TITLES } from "./titles.js";

const TRADES_SHOWN = 10;

interface Plan {
  model: Model;
  traded: Series;
  /** Absent when the flags gave the model. */
  calibration?: { fitted: Fit; series: Series; inSample: boolean };
}

function planWithFit(prices: Prices, flags: BacktestFlags): Plan {
  const { fitFrom, fitTo, from, to, dt } = flags;
  const apart = (fitFrom ?? fitTo) !== undefined;
  const series = selectSeries(prices, apart ? { from: fitFrom, to: fitTo, dt } : flags);
  const traded = apart ? selectSeries(prices, { from, after: from === undefined ? fitTo : undefined, to, dt }) : series;
  const notesOn = (period: string, { notes }: Series): string[] =>
    notes.map((note) => (apart && !prices.notes.includes(note) ? `${period} period: ${note}` : note));
  printRemarks("note", [...notesOn("fitted", series), ...notesOn("traded", traded)]);
  const fitted = fitSeries(series, {}, apart ? ["--fit-from", "--fit-to"] : undefined);
  printRemarks("warning", fitted.warnings);
  // A fit that ends on the first day of trading knows nothing that a trader on that day did not.
  const inSample = !apart || series.times!.at(-1)! > traded.times![0];
  const { mu, theta, sigma } = fitted;
  return { model: { mu, theta, sigma }, traded, calibration: { fitted, series, inSample } };
}

function describePlan({ model, traded, calibration }: Plan): string[] {
  const parameters = MODEL_FIELDS.map((name) => `${name} ${shortNumber(model[name])}`).join(", ");
  if (!calibration) return [`Traded ${describeSeries(traded)}, on the given ${parameters}`];
  return [
    `Fitted to ${describeSeries(calibration.series)}: ${parameters}`,
    `Traded ${describeSeries(traded)}`,
    calibration.inSample
      ? "In-sample: the fit saw prices from after trading began, which flatters the profit. --fit-to ends it earlier."
      : "Out-of-sample: the fit saw no price from after trading began.",
  ];
}

function describeResult(policy: Policy, solution: Solution, result: Backtest, { times, place }: Series): string[] {
  const [entry, exit] =
    policy === "single" ? [solution.entry, solution.exit] : [solution.switchEntry, solution.switchExit];
  if (entry === null) return [`${POLICY_TITLES[policy]}: never enter`];
  const { trades, open } = result;
  const when = (index: number): string => (times ? formatTime(times[index]) : place(index));
  const row = (entered: number, left: string, ...[paid, ...rest]: number[]): string[] => [
    when(entered),
    shortNumber(paid),
    left,
    ...rest.map(shortNumber),
  ];
  const rows = trades
    .slice(-TRADES_SHOWN)
    .map((trade) =>
      row(
        trade.entryIndex,
        when(trade.exitIndex),
        trade.entryPrice,
        trade.exitPrice,
        trade.profit,
        trade.discountedProfit,
      ),
    );
  if (open)
    rows.push(row(open.entryIndex, "still open", open.entryPrice, open.lastPrice, open.profit, open.discountedProfit));
  return [
    `${POLICY_TITLES[policy]}: enter at or below ${shortNumber(entry)}, exit at or above ${shortNumber(exit)}`,
    `Completed round trips ${trades.length}, profit ${shortNumber(result.profit)}, discounted ${shortNumber(result.discountedProfit)}` +
      (open ? "; the open position is not counted" : ""),
    ...(trades.length > TRADES_SHOWN ? [`The last ${TRADES_SHOWN} (--json lists all):`] : []),
    ...(rows.length > 0 ? alignColumns([["Entered", "Price", "Left", "Price", "Profit", "Discounted"], ...rows]) : []),
  ];
}

export async function runBacktest(file: string, flags: BacktestFlags): Promise<void> {
  const { rate, entryCost, exitCost } = requiredParameters(flags, TERM_FIELDS);
  const given = MODEL_FIELDS.some((name) => flags[name] !== undefined) && requiredParameters(flags, MODEL_FIELDS);
  if (given && (flags.fitFrom ?? flags.fitTo) !== undefined) {
    throw new Error(
      "--mu, --theta and --sigma take the place of a fit; leave out either them or --fit-from and --fit-to",
    );
  }
  const prices = await openPrices(file, flags);
  const plan: Plan = given ? { model: given, traded: selectSeries(prices, flags) } : planWithFit(prices, flags);
  const { traded, calibration } = plan;
  if (given) printRemarks("note", traded.notes);

  const parameters = { ...plan.model, rate, entryCost, exitCost };
  const solution = solve(parameters);
  const policies = flags.policy ? [flags.policy] : (["single", "switching"] as const);
  const results = policies.map((policy) =>
    backtest(traded.values, solution, { policy, dt: traded.dt, rate, entryCost, exitCost }),
  );
  if (!flags.json) {
    return printBlocks(
      describePlan(plan),
      ...policies.map((policy, i) => describeResult(policy, solution, results[i], traded)),
    );
  }
  const dateAt = (index: number): string | null => traded.times && formatTime(traded.times[index]);
  const dated = results.map(({ trades, open, ...totals }) => ({
    ...totals,
    trades: trades.map((trade) => ({
      entryDate: dateAt(trade.entryIndex),
      exitDate: dateAt(trade.exitIndex),
      ...trade,
    })),
    open: open && { entryDate: dateAt(open.entryIndex), ...open },
  }));
  printJson({
    parameters,
    solution,
    fit: calibration ? { ...calibration.fitted, series: summariseSeries(calibration.series) } : null,
    series: summariseSeries(traded),
    inSample: calibration?.inSample ?? null,
    ...Object.fromEntries(policies.map((policy, i) => [policy, dated[i]])),
  });
}
