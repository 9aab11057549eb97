import { Option, type Command } from "commander";
import { TERM_FIELDS } from "../../analysis/check.js";
import { SIDES } from "../../analysis/trader.js";
import { parseCount, parseNumber } from "../arguments.js";
import { examples, MODELS_HELP } from "../help.js";
import { addParameterOptions, type ParameterName } from "../parameters.js";
import { addSeriesOptions } from "./flags.js";

/** One series or a pair, how to fit it, and the terms of trading it. */
function addFitOptions(command: Command, verb: string, terms: readonly ParameterName[]): Command {
  addSeriesOptions(command, verb);
  command
    .argument("[second-file]", "makes a pair: the other asset's prices, joined on their dates")
    .option("--against <name>", "makes a pair: the other asset's column, in the second file if there is one")
    .option("--force", "fit even where reversion is too weak or too fast to measure");
  addParameterOptions(command, "number", ["model", ...TERM_FIELDS, ...terms]);
  const model = command.options.find((option) => option.long === "--model")!;
  model.description = "the process, by default cir, and ou for a pair";
  return command;
}

function addFit(program: Command): void {
  const command = program.command("fit").description("estimate a model from prices or a pair, and the levels from it");
  addFitOptions(command, "fit", ["entryRate", "stopLoss"])
    .option("--compare", "fit every model, and without --model go on with the likeliest")
    .option("--json", "print the result as JSON")
    .addHelpText("after", MODELS_HELP)
    .addHelpText(
      "after",
      examples(
        "fit vix.csv --from 2010 --rate 0.05 --cost 0.1",
        "fit vix.csv --compare",
        "fit funds.csv --column GLD --against GDX --rate 0.05 --cost 0.002",
        "fit gld.csv gdx.csv",
      ),
    )
    .action(async (file, second, flags) => (await import("./fit.js")).runFit(file, second, flags));
}

function addWalkForward(program: Command): void {
  const command = program
    .command("walk-forward")
    .description("refit on a trailing window, and trade only on what was known then")
    .requiredOption(
      "--window <count>",
      "required: the observations in each fit, such as 756 for three years of days",
      parseCount,
    )
    .option("--every <count>", "the steps from one refit to the next", parseCount, 21);
  addFitOptions(command, "use", ["stopLoss"])
    .option(
      "--stop-deviations <number>",
      "a stop so many stationary standard deviations below each fit's theta",
      parseNumber,
    )
    .addOption(new Option("--side <side>", "the positions to take, by default long").choices(SIDES))
    .option("--json", "print the result as JSON")
    .addHelpText(
      "after",
      examples(
        "walk-forward vix.csv --window 1260 --every 63 --rate 0.05 --cost 0.1",
        "walk-forward gld.csv gdx.csv --window 756 --rate 0.05 --cost 0.002 --stop-deviations 3",
      ),
    )
    .action(async (file, second, flags) => (await import("./walk-forward.js")).runWalkForward(file, second, flags));
}

export function addCalibrationCommands(program: Command): void {
  addFit(program);
  addWalkForward(program);
}
