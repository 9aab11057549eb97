import { Option, type Command } from "commander";
import { MODEL_FIELDS } from "../../analysis/check.js";
import { SIDES } from "../../analysis/trader.js";
import { POLICIES } from "../../analysis/types.js";
import { parseCount, parseNumber } from "../arguments.js";
import { addSeriesOptions, parseDt } from "../calibration/flags.js";
import { examples, MODELS_HELP } from "../help.js";
import { addOutputOptions } from "../options.js";
import { addParameterOptions, ALL_PARAMETERS } from "../parameters.js";
import { parseSeed } from "./flags.js";

const JSON_FLAG = ["--json", "print the result as JSON"] as const;
const PAPER_FLAGS = "--mu 0.2 --theta 0.2 --sigma 0.3 --rate 0.05 --cost 0.001";
const SPREAD_FLAGS = "--model ou --mu 8 --theta 0 --sigma 0.3 --rate 0.05 --cost 0.002";
const PARAMETERS = ALL_PARAMETERS.filter((name) => name !== "spot");

function addBacktest(program: Command): void {
  const command = program.command("backtest").description("trade a price series at the optimal levels");
  addSeriesOptions(command, "trade");
  command
    .option("--fit-from <date>", "the start of the period to fit (default: fit the period traded)")
    .option("--fit-to <date>", "the end of the period to fit; without --from, trading starts after it")
    .option("--force", "fit even where reversion is too weak or too fast to measure")
    .addOption(new Option("--policy <policy>", "one round trip or repeated trading, by default both").choices(POLICIES))
    .addOption(new Option("--side <side>", "for repeated trading without a stop-loss, by default long").choices(SIDES));
  addParameterOptions(command, "number", PARAMETERS)
    .option(...JSON_FLAG)
    .addHelpText(
      "after",
      `\nGive --mu, --theta and --sigma to trade on them, with no fit.\n${MODELS_HELP}\n` +
        examples(
          "backtest vix.csv --fit-to 2009 --rate 0.05 --cost 0.1",
          "backtest spread.csv --model ou --rate 0.05 --cost 0.002 --stop-loss -0.2",
          "backtest spread.csv --model ou --rate 0.05 --cost 0.002 --side both",
          `backtest path.csv --dt 1/252 ${PAPER_FLAGS}`,
        ),
    )
    .action(async (file, flags) => (await import("./backtest.js")).runBacktest(file, flags));
}

function addSimulate(program: Command): void {
  const command = program.command("simulate").description("draw paths from the exact transition law");
  addParameterOptions(command, "number", ["model", ...MODEL_FIELDS])
    .option("--spot <number>", "the first level (default: theta, or e^theta for xou)", parseNumber)
    .addOption(new Option("--dt <years>", "the time between observations").argParser(parseDt).default(1 / 252, "1/252"))
    .option("--steps <count>", "steps in a path", parseCount, 252)
    .option("--seed <number>", "the seed of the first path; each further path takes the next", parseSeed, 1)
    .option("--paths <count>", "paths, one column each", parseCount, 1);
  addOutputOptions(command);
  command
    .addHelpText(
      "after",
      `${MODELS_HELP}\n` +
        examples(
          "simulate --mu 2 --theta 0.2 --sigma 0.3 --steps 2520 --seed 7 --out path.csv",
          "simulate --model ou --mu 8 --theta 0 --sigma 0.3 --paths 10",
        ),
    )
    .action(async (flags) => (await import("./simulate.js")).runSimulate(flags));
}

function addAnalysis(program: Command, name: string, description: string): Command {
  return addParameterOptions(program.command(name).description(description), "number", PARAMETERS)
    .option(...JSON_FLAG)
    .addHelpText(
      "after",
      `${MODELS_HELP}\n${examples(`${name} ${PAPER_FLAGS}`, `${name} ${SPREAD_FLAGS} --stop-loss -0.2`)}`,
    );
}

export function addAnalysisCommands(program: Command): void {
  addBacktest(program);
  addSimulate(program);
  addAnalysis(
    program,
    "stats",
    "expected holding and waiting times, round trips a year, and the chance of a stop",
  ).action(async (flags) => (await import("./statistics.js")).runStatistics(flags));
  addAnalysis(program, "sensitivities", "how each level moves with each parameter").action(async (flags) =>
    (await import("./sensitivities.js")).runSensitivities(flags),
  );
}
