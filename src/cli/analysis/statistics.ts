import { tradeStatistics, type PolicyStatistics } from "../../analysis/statistics.js";
import { POLICIES } from "../../analysis/types.js";
import { solve } from "../../core/solve.js";
import { alignColumns, shortNumber, whyNeverEnter } from "../describe.js";
import { requiredParameters } from "../parameters.js";
import { printBlocks, printJson } from "../print.js";
import { describeRule } from "./describe-rule.js";
import type { AnalysisFlags } from "./flags.js";
import { POLICY_TITLES } from "./titles.js";

/** A heading, or a figure with its title. */
type Line = [title: string, figure?: (statistics: PolicyStatistics) => number | undefined];

const WITHOUT_STOP: Line[] = [
  ["Years holding, entry to exit", (s) => s.holdingTime],
  ["Years waiting, exit to entry", (s) => s.waitingTime],
  ["Round trips a year, if repeated", (s) => s.roundTripsPerYear],
];

const WITH_STOP: Line[] = [
  ["After an exit, buying at the top of the interval"],
  ["  Years waiting", (s) => s.waitingTime],
  ["  Years holding", (s) => s.holdingTime],
  ["  Chance of being stopped out", (s) => s.stopProbability],
  ["  Profit after costs", (s) => s.expectedProfit],
  ["After a stop, buying at the bottom of the interval"],
  ["  Years waiting", (s) => s.afterStop?.waitingTime],
  ["  Years holding", (s) => s.afterStop?.holdingTime],
  ["  Chance of being stopped out", (s) => s.afterStop?.stopProbability],
  ["  Profit after costs", (s) => s.afterStop?.expectedProfit],
  ["In the long run, if repeated"],
  ["  Round trips a year", (s) => s.roundTripsPerYear],
  ["  Of which stopped out", (s) => s.stopsPerYear],
  ["  Profit a year", (s) => s.profitPerYear],
  ["  Share of the time holding", (s) => s.timeInMarket],
];

export function runStatistics(flags: AnalysisFlags): void {
  const parameters = requiredParameters(flags);
  const statistics = tradeStatistics(parameters);
  if (flags.json) return printJson(statistics);
  const { single, switching } = statistics;
  const solution = solve(parameters);
  if (!single || !switching) {
    return printBlocks([`Regime: never-enter (${whyNeverEnter(solution, parameters)}), so there are no trades`]);
  }
  const hasStop = parameters.stopLoss !== undefined;
  const rows = (hasStop ? WITH_STOP : WITHOUT_STOP).map(([title, figure]) => [
    title,
    ...(figure ? [single, switching].map((policy) => shortNumber(figure(policy)!)) : []),
  ]);
  const table = alignColumns([["Expected", POLICY_TITLES.single, POLICY_TITLES.switching], ...rows]);
  if (!hasStop) return printBlocks(table);
  printBlocks(
    POLICIES.map((policy) => describeRule(policy, solution, parameters)),
    table,
    ["These take every fill to be at its level. Prices seen at intervals jump past the stop, and lose more there."],
  );
}
