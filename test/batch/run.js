import { spawnSync } from "node:child_process";
import { CLI } from "../cli/run.js";

/** Runs `batch` with `input` on standard input and the words of `flags`, then any further arguments. */
export function batch(input, flags = "", ...more) {
  const args = [CLI, "batch", ...flags.split(" ").filter(Boolean), ...more];
  return spawnSync(process.execPath, args, { input, encoding: "utf8", maxBuffer: 2 ** 28, timeout: 100_000 });
}

/** As `batch`, with the output as objects. */
export function batchRows(input, flags = "", ...more) {
  const run = batch(input, `${flags} --format jsonl`, ...more);
  const lines = run.stdout.split("\n").slice(0, -1);
  return { ...run, rows: lines.map((line) => JSON.parse(line)) };
}
