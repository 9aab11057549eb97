import type { Command } from "commander";
import { solve } from "../core/solve.js";
import { describeSolution } from "./describe.js";
import { examples } from "./help.js";
import { addParameterOptions, requiredParameters, type ParameterOptions } from "./parameters.js";
import { print } from "./print.js";

export function addSolveCommand(program: Command): void {
  addParameterOptions(program.command("solve"))
    .description("find the entry and exit levels for one set of parameters")
    .option("--json", "print the library's result, with every digit")
    .addHelpText(
      "after",
      examples(
        "solve --mu 0.2 --theta 0.2 --sigma 0.3 --rate 0.05 --cost 0.001 --spot 0.15",
        "solve --mu 0.2 --theta 0.2 --sigma 0.3 --rate 0.05 --entry-cost 0.001 --exit-cost 0.005 --json",
      ),
    )
    .action((options: ParameterOptions & { json?: boolean }) => {
      const parameters = requiredParameters(options);
      const solution = solve(parameters);
      print(options.json ? JSON.stringify(solution) : describeSolution(solution, parameters.spot));
    });
}
