import { sensitivities, type Gradient, type Sensitivities } from "../../analysis/sensitivities.js";
import { solve } from "../../core/solve.js";
import { alignColumns, shortNumber } from "../describe.js";
import { requiredParameters } from "../parameters.js";
import { printBlocks, printJson } from "../print.js";
import type { AnalysisFlags } from "./flags.js";

const cell = (value: number | null | undefined): string => (typeof value === "number" ? shortNumber(value) : "never");

export function runSensitivities(flags: AnalysisFlags): void {
  const parameters = requiredParameters(flags);
  const gradients = sensitivities(parameters);
  if (flags.json) return printJson(gradients);
  const solution = solve(parameters);
  const levels = Object.keys(gradients) as (keyof Sensitivities)[];
  printBlocks(
    alignColumns([
      ["", ...levels],
      ["Level", ...levels.map((level) => cell(solution[level]))],
      ...(Object.keys(gradients.exit) as (keyof Gradient)[]).map((name) => [
        `per unit of ${name}`,
        ...levels.map((level) => cell(gradients[level]?.[name])),
      ]),
    ]),
  );
}
