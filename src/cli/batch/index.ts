import type { Command } from "commander";
import { examples } from "../help.js";
import { addOutputOptions, addThreadsOption } from "../options.js";
import { addParameterOptions } from "../parameters.js";
import { addReadOptions } from "./read-options.js";
import type { BatchOptions } from "./run.js";

const DETAILS = `
The columns are mu, theta, sigma, rate, entryCost, exitCost and, if values are
wanted, spot. Flags fill those that the file lacks; other columns pass through.

Exit codes: 0 every row solved, 2 some rows invalid or unsupported, 1 failure.`;

export function addBatchCommand(program: Command): void {
  const command = program
    .command("batch")
    .description("solve each row of a table of parameters")
    .argument("[file]", "CSV, JSON Lines or Parquet (default: standard input)");
  for (const add of [addParameterOptions, addOutputOptions, addThreadsOption, addReadOptions]) add(command);
  command
    .addHelpText("after", DETAILS)
    .addHelpText(
      "after",
      examples("batch book.csv", "batch fits.parquet --rate 0.05 --cost 0.001 --out levels.parquet"),
    )
    .action(async (file: string | undefined, options: BatchOptions) => {
      await (await import("./run.js")).runBatch(file, options);
    });
}
