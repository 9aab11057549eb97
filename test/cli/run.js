import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

/** Runs the command with the words of `line`, then any further arguments. */
export function cli(line, ...more) {
  const args = [CLI, ...line.split(" "), ...more];
  return spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: 2 ** 28, timeout: 110_000 });
}

export function expectFailure({ status, stdout, stderr }, message) {
  expect(stderr).toMatch(/^cir-timing: .*\n$/);
  expect(stderr).toMatch(message);
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
}
