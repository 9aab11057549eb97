import type { Command } from "commander";
import { TERM_FIELDS } from "../../analysis/check.js";
import { examples } from "../help.js";
import { addParameterOptions } from "../parameters.js";
import { addSeriesOptions } from "./flags.js";

export function addCalibrationCommands(program: Command): void {
  const command = program
    .command("fit")
    .description("estimate mu, theta and sigma from prices, and the levels from them");
  addSeriesOptions(command, "fit");
  addParameterOptions(command, "number", TERM_FIELDS)
    .option("--json", "print the result as JSON")
    .addHelpText("after", examples("fit vix.csv", "fit vix.csv --from 2010 --rate 0.05 --cost 0.1"))
    .action(async (file, flags) => (await import("./fit.js")).runFit(file, flags));
}
