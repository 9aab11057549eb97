import type { Command } from "commander";
import { LONG_RUN_INPUTS } from "../core/fields.js";
import { solve, solveLongRun } from "../core/solve.js";
import { describeLongRun, describeSolution, thetaWarnings } from "./describe.js";
import { examples, MODELS_HELP } from "./help.js";
import { addParameterOptions, ALL_PARAMETERS, requiredParameters, type ParameterOptions } from "./parameters.js";
import { print, printRemarks } from "./print.js";

type SolveOptions = ParameterOptions & { json?: boolean };

const JSON_FLAG = ["--json", "print the library's result, with every digit"] as const;

export function addSolveCommand(program: Command): void {
  addParameterOptions(program.command("solve"), "number", ALL_PARAMETERS)
    .description("find the entry and exit levels for one set of parameters")
    .option(...JSON_FLAG)
    .addHelpText("after", MODELS_HELP)
    .addHelpText(
      "after",
      examples(
        "solve --mu 0.2 --theta 0.2 --sigma 0.3 --rate 0.05 --cost 0.001 --spot 0.15",
        "solve --mu 0.2 --theta 0.2 --sigma 0.3 --rate 0.05 --entry-cost 0.001 --exit-cost 0.005 --json",
        "solve --model ou --mu 8 --theta 0 --sigma 0.3 --rate 5% --cost 0.02 --stop-loss -0.25",
      ),
    )
    .action((options: SolveOptions) => {
      const parameters = requiredParameters(options);
      printRemarks("warning", thetaWarnings(parameters));
      const solution = solve(parameters);
      print(options.json ? JSON.stringify(solution) : describeSolution(solution, parameters.spot, parameters));
    });
}

export function addLongRunCommand(program: Command): void {
  addParameterOptions(program.command("long-run"), "number", ["model", ...LONG_RUN_INPUTS])
    .description("find the band that earns most in a unit of time, with no discounting")
    .option(...JSON_FLAG)
    .addHelpText("after", MODELS_HELP)
    .addHelpText(
      "after",
      examples(
        "long-run --mu 0.2 --theta 0.2 --sigma 0.3 --cost 0.001",
        "long-run --model ou --mu 8 --theta 0 --sigma 0.3 --cost 0.02 --json",
      ),
    )
    .action((options: SolveOptions) => {
      const solution = solveLongRun(requiredParameters(options, LONG_RUN_INPUTS));
      print(options.json ? JSON.stringify(solution) : describeLongRun(solution));
    });
}
