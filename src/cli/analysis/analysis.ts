import { MODEL_FIELDS, TERM_FIELDS } from "../../analysis/check.js";
import { sensitivities } from "../../analysis/sensitivities.js";
import { tradeStatistics, type PolicyStatistics } from "../../analysis/statistics.js";
import { LEVEL_FIELDS } from "../../core/fields.js";
import { solve } from "../../core/solve.js";
import { alignColumns, shortNumber } from "../describe.js";
import { requiredParameters } from "../parameters.js";
import { printBlocks, printJson } from "../print.js";
import { type AnalysisFlags } from "./flags.js";
import { POLICY_TITLES } from "./titles.js";

export function runStatistics(flags: AnalysisFlags): void {
  const statistics = tradeStatistics(requiredParameters(flags));
  if (flags.json) return printJson(statistics);
  const { single, switching } = statistics;
  if (!single || !switching) return printBlocks(["Regime: never-enter, so there are no trades"]);
  const row = (title: string, name: keyof PolicyStatistics): string[] => [
    title,
    shortNumber(single[name]),
    shortNumber(switching[name]),
  ];
  printBlocks(
    alignColumns([
      ["Expected", POLICY_TITLES.single, POLICY_TITLES.switching],
      row("Years holding, entry to exit", "holdingTime"),
      row("Years waiting, exit to entry", "waitingTime"),
      row("Round trips a year, if repeated", "roundTripsPerYear"),
    ]),
  );
}

export function runSensitivities(flags: AnalysisFlags): void {
  const parameters = requiredParameters(flags);
  const gradients = sensitivities(parameters);
  if (flags.json) return printJson(gradients);
  const solution = solve(parameters);
  const cell = (value: number | null | undefined): string => (typeof value === "number" ? shortNumber(value) : "never");
  printBlocks(
    alignColumns([
      ["", ...LEVEL_FIELDS],
      ["Level", ...LEVEL_FIELDS.map((level) => cell(solution[level]))],
      ...[...MODEL_FIELDS, ...TERM_FIELDS].map((name) => [
        `per unit of ${name}`,
        ...LEVEL_FIELDS.map((level) => cell(gradients[level]?.[name])),
      ]),
    ]),
  );
}
