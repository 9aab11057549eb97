import { Option, type Command } from "commander";
import { examples, MODELS_HELP } from "../help.js";
import { addOutputOptions, addThreadsOption } from "../options.js";
import { addParameterOptions, ALL_PARAMETERS } from "../parameters.js";
import type { GridOptions } from "./run.js";
import { parseShard } from "./shard.js";

const NOTES = `
An axis is one of:
  0.2                 a number
  0.1,0.2,0.4         a list
  0.1:2:100           from:to:count, with both ends included
  1e-4:1e-2:100:log   the same, evenly spaced in the logarithm

Rows run in the order mu, theta, sigma, rate, entry rate, entry cost, exit cost, stop-loss, spot,
the last fastest. A list of stop-losses may include none, as in none,0.05,0.1.
An axis given to --cost becomes two axes, so every pair of costs is solved.
The exit code is 0 on success, 2 if some rows are invalid or unsupported, and 1 on failure.`;

export function addGridCommand(program: Command): void {
  const command = program.command("grid").description("solve every combination of the axes' points, and write a table");
  addParameterOptions(command, "axis", ALL_PARAMETERS);
  addOutputOptions(command);
  addThreadsOption(command)
    .option("--shard <k/n>", "solve only slice k of n, counting from 1", parseShard)
    .addOption(new Option("--json", "print the library's result as one object").conflicts(["format", "shard"]))
    .addHelpText("after", MODELS_HELP)
    .addHelpText("after", NOTES)
    .addHelpText(
      "after",
      examples(
        "grid --mu 0.1,0.2,0.4 --theta 0.2 --sigma 0.3 --rate 0.05 --cost 0.001",
        "grid --mu 0.1:2:100 --theta 0.2 --sigma 0.05:0.5:100 --rate 0.05 --cost 0.001 --out grid.parquet",
        "grid --mu 0.1:2:100 --theta 0.2 --sigma 0.3 --rate 0.05 --cost 1e-4:1e-2:9:log --shard 3/8 --out part-3.csv",
        "grid --model ou --mu 8 --theta 0 --sigma 0.3 --rate 5% --cost 0.02 --stop-loss -0.4:-0.2:5",
      ),
    )
    .action(async (options: GridOptions) => (await import("./run.js")).runGrid(options));
}
