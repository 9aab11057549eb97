import { Option, type Command } from "commander";
import { MODEL_FIELDS } from "../../analysis/check.js";
import { REQUIRED_FIELDS } from "../../core/fields.js";
import { parseCount, parseNumber } from "../arguments.js";
import { addSeriesOptions, parseDt } from "../calibration/flags.js";
import { examples } from "../help.js";
import { addOutputOptions } from "../options.js";
import { addParameterOptions } from "../parameters.js";
import { parseSeed } from "./flags.js";

const JSON_FLAG = ["--json", "print the result as JSON"] as const;
const PAPER_FLAGS = "--mu 0.2 --theta 0.2 --sigma 0.3 --rate 0.05 --cost 0.001";

function addBacktest(program: Command): void {
  const command = program.command("backtest").description("trade a price series at the optimal levels");
  addSeriesOptions(command, "trade");
  command
    .option("--fit-from <date>", "the start of the period to fit (default: fit the period traded)")
    .option("--fit-to <date>", "the end of the period to fit; without --from, trading starts after it")
    .addOption(
      new Option("--policy <policy>", "one round trip or repeated trading (default: both)").choices([
        "single",
        "switching",
      ]),
    );
  addParameterOptions(command, "number", REQUIRED_FIELDS)
    .option(...JSON_FLAG)
    .addHelpText(
      "after",
      "\nGive --mu, --theta and --sigma to trade on them, with no fit.\n" +
        examples(
          "backtest vix.csv --fit-to 2009 --rate 0.05 --cost 0.1",
          `backtest path.csv --dt 1/252 ${PAPER_FLAGS}`,
        ),
    )
    .action(async (file, flags) => (await import("./backtest.js")).runBacktest(file, flags));
}

function addSimulate(program: Command): void {
  const command = program.command("simulate").description("draw paths from the exact transition law");
  addParameterOptions(command, "number", MODEL_FIELDS)
    .option("--spot <number>", "the first level, >= 0 (default: theta)", parseNumber)
    .addOption(new Option("--dt <years>", "the time between observations").argParser(parseDt).default(1 / 252, "1/252"))
    .option("--steps <count>", "steps in a path", parseCount, 252)
    .option("--seed <number>", "the seed of the first path; each further path takes the next", parseSeed, 1)
    .option("--paths <count>", "paths, one column each", parseCount, 1);
  addOutputOptions(command);
  command
    .addHelpText("after", examples("simulate --mu 2 --theta 0.2 --sigma 0.3 --steps 2520 --seed 7 --out path.csv"))
    .action(async (flags) => (await import("./simulate.js")).runSimulate(flags));
}

function addAnalysis(
  program: Command,
  name: string,
  description: string,
  run: "runStatistics" | "runSensitivities",
): void {
  addParameterOptions(program.command(name).description(description), "number", REQUIRED_FIELDS)
    .option(...JSON_FLAG)
    .addHelpText("after", examples(`${name} ${PAPER_FLAGS}`))
    .action(async (flags) => (await import("./analysis.js"))[run](flags));
}

export function addAnalysisCommands(program: Command): void {
  addBacktest(program);
  addSimulate(program);
  addAnalysis(program, "stats", "expected holding time, waiting time and round trips a year", "runStatistics");
  addAnalysis(program, "sensitivities", "how each level moves with each parameter", "runSensitivities");
}
