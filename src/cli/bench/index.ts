import type { Command } from "commander";
import { examples } from "../help.js";
import { addThreadsOption } from "../options.js";

export interface BenchOptions {
  threads?: number;
  json?: boolean;
}

export function addBenchCommand(program: Command): void {
  addThreadsOption(program.command("bench"))
    .description("measure this machine on a million-row grid and a million scattered rows")
    .option("--json", "print the figures as JSON")
    .addHelpText("after", examples("bench", "bench --threads 4 --json"))
    .action(async (options: BenchOptions) => (await import("./run.js")).runBench(options));
}
