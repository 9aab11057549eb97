// No command may lose a byte of its result without failing, or fail because nobody reads its remarks.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { scratchDirectory } from "../write/scratch.js";
import { cli, CLI } from "./run.js";

const fixture = (name) => fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));
const PRICES = fixture("prices/yf-reset.csv");
const [PROCESS, TERMS] = ["--mu 2 --theta 20 --sigma 3", "--rate 0.05 --cost 0.1"];

const COMMANDS = {
  solve: `${PROCESS} ${TERMS}`,
  "long-run": `${PROCESS} --cost 0.1`,
  grid: `${PROCESS} ${TERMS}`,
  batch: `${fixture("tables/stray-quote.csv")} --theta 20 --sigma 3 ${TERMS}`,
  fit: PRICES,
  backtest: `${PRICES} ${TERMS} --json`,
  "walk-forward": `${PRICES} ${TERMS} --window 100 --every 50`,
  simulate: PROCESS,
  stats: `${PROCESS} ${TERMS}`,
  sensitivities: `${PROCESS} ${TERMS}`,
  explore: "--port 0",
  bench: "--rows 100 --threads 1",
  help: "grid",
};

test("the list above has every command", () => {
  const listed = cli("--help")
    .stdout.split("Commands:")[1]
    .split("\n\n")[0]
    .match(/(?<=^ {2})[a-z-]+/gm);
  expect(listed.sort()).toEqual(Object.keys(COMMANDS).sort());
});

test.each(Object.entries(COMMANDS))("%s fails if only part of its output fits", (name, flags) => {
  const out = join(scratchDirectory(), "out");
  // The limit is in blocks of 512 bytes, so ten bytes fit.
  writeFileSync(out, "x".repeat(502));
  const args = ["-c", 'ulimit -f 1; exec "$@" >> "$0"', out, process.execPath, CLI, name, ...flags.split(" ")];
  const { status, stderr } = spawnSync("sh", args, { encoding: "utf8", timeout: 100_000 });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/cannot write to standard output: file too large\n$/)]);
});

test.each(["fit", "batch"])("%s finishes though its standard error is closed", async (name) => {
  const child = spawn(process.execPath, [CLI, name, ...COMMANDS[name].split(" ")]);
  child.stderr.destroy();
  let stdout = "";
  child.stdout.on("data", (text) => (stdout += text));
  expect([(await once(child, "close"))[0], stdout]).toEqual([0, expect.stringMatching(/theta/)]);
});

test("a column's name cannot steer the terminal", () => {
  const file = join(scratchDirectory(), "prices.csv");
  writeFileSync(
    file,
    readFileSync(fixture("prices/monthly-us.csv"), "utf8").replace("Close", '"a\x1b[2J\x07\u009b\n\u202Eb"'),
  );
  const { stdout, stderr } = cli("fit", file);
  expect(stdout).toMatch(/observations of a \[2J \\u202eb,/);
  expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]|\u202E/u);
});
