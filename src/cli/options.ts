// Flags that several commands share.
import { InvalidArgumentError, Option, type Command } from "commander";
import { FORMATS, type Format } from "../files/write/table.js";
import { MAX_THREADS } from "../pool/options.js";
import { parseCount } from "./arguments.js";

export interface OutputOptions {
  out?: string;
  format?: Format;
}

export function addOutputOptions(command: Command): Command {
  return command
    .option("-o, --out <file>", "write to this file, which appears only when whole (default: standard output)")
    .addOption(
      new Option("--format <format>", "output format (default: by the file's extension, or csv)").choices(FORMATS),
    );
}

export function addThreadsOption(command: Command): Command {
  return command.option("--threads <count>", "threads to solve on (default: one for each core)", (text) => {
    const threads = parseCount(text);
    if (threads > MAX_THREADS) throw new InvalidArgumentError(`The limit is ${MAX_THREADS}.`);
    return threads;
  });
}

/** The file that `--out` names, or undefined for standard output. */
export function outputFile({ out }: OutputOptions): string | undefined {
  if (out === "") throw new Error("--out needs a file name");
  return out === "-" || out === "/dev/stdout" ? undefined : out;
}
