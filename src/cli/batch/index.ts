import type { Command } from "commander";
import { FIELDS, INPUT_FIELDS, REQUIRED_FIELDS } from "../../core/fields.js";
import { examples } from "../help.js";
import { addOutputOptions, addThreadsOption } from "../options.js";
import { addBatchParameters, type BatchOptions } from "./options.js";
import { addReadOptions } from "./read-options.js";

const ON_REQUEST = INPUT_FIELDS.filter((field) => FIELDS[field].onRequest);

const DETAILS = `
The columns are ${REQUIRED_FIELDS.join(", ")} and, if values are
wanted, spot. Flags fill those that the file lacks; other columns pass through.
So do ${["model", ...ON_REQUEST].join(", ")}, unless their flag is given or the table is
the output of grid or batch.

Exit codes: 0 every row solved, 2 some rows invalid or unsupported, 1 failure.`;

export function addBatchCommand(program: Command): void {
  const command = program
    .command("batch")
    .description("solve each row of a table of parameters")
    .argument("[file]", "CSV, JSON, Parquet or .xlsx, plain or in gzip (default: standard input)");
  for (const add of [addBatchParameters, addOutputOptions, addThreadsOption, addReadOptions]) add(command);
  command
    .addHelpText("after", DETAILS)
    .addHelpText(
      "after",
      examples(
        "batch book.csv",
        "batch fits.parquet --rate 0.05 --cost 0.001 --out levels.parquet",
        "batch spreads.xlsx --model ou --stop-loss --rate 0.05 --cost 0.001",
      ),
    )
    .action(async (file: string | undefined, options: BatchOptions) => {
      await (await import("./run.js")).runBatch(file, options);
    });
}
