import { InvalidArgumentError, type Command } from "commander";
import { parseCount } from "../arguments.js";
import { examples } from "../help.js";
import { addThreadsOption } from "../options.js";
import type { BenchOptions } from "./run.js";

const STANDARD_ROWS = 1_000_000;
/** The inputs and several results are held at once. */
const MOST_ROWS = 10_000_000;

function parseRows(text: string): number {
  const rows = parseCount(text);
  if (rows > MOST_ROWS) throw new InvalidArgumentError(`The limit is ${MOST_ROWS}.`);
  return rows;
}

export function addBenchCommand(program: Command): void {
  addThreadsOption(program.command("bench"))
    .description("measure this machine on a million-row grid and a million scattered rows")
    .option("--rows <count>", "rows in each workload; the grid's are rounded up", parseRows, STANDARD_ROWS)
    .option("--json", "print the figures as JSON")
    .addHelpText("after", examples("bench", "bench --rows 1e7 --threads 4 --json"))
    .action(async (options: BenchOptions) => (await import("./run.js")).runBench(options));
}
