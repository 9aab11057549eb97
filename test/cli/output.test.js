// What becomes of the output when things go wrong, and what a terminal shows.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { scratchDirectory } from "../write/scratch.js";
import { CLI, cli, expectFailure } from "./run.js";

const SMALL = "grid --mu 0.1:2:100 --theta 0.2 --sigma 0.3 --rate 0.05 --cost 0.001";
/** Far longer than any test, so a test that ends shows that the command stopped early. */
const ENDLESS = `${SMALL} --sigma 0.2:0.5:1e4 --cost 1e-4:1e-2:1e3`;
const COMMAND = `"${process.execPath}" "${CLI}"`;

const shell = (script, cwd) => spawnSync("bash", ["-c", script], { cwd, encoding: "utf8", timeout: 60_000 });

function directoryWithOldFile() {
  const directory = scratchDirectory();
  const out = join(directory, "grid.csv");
  writeFileSync(out, "old");
  const expectUntouched = () => {
    expect(readdirSync(directory)).toEqual(["grid.csv"]);
    expect(readFileSync(out, "utf8")).toBe("old");
  };
  return { directory, out, expectUntouched };
}

test.each([
  ["missing/grid.csv", /cannot write .*missing.grid.csv: no such directory/],
  [".", /names a directory/],
  ["new/", /names a directory/],
  ["grid.xlsx", /cannot tell the format.*--format/],
])("the path %s is refused before the work starts", (name, message) => {
  const directory = scratchDirectory();
  expectFailure(cli(`${ENDLESS} --out`, `${directory}/${name}`), message);
  expect(readdirSync(directory)).toEqual([]);
});

describe.skipIf(process.platform === "win32")("on a POSIX system", () => {
  test("`| head` ends quietly", () => {
    const { status, stdout, stderr } = shell(`set -o pipefail; ${COMMAND} ${ENDLESS} | head -n 2`);
    expect({ status, stderr, lines: stdout.split("\n").length }).toEqual({ status: 0, stderr: "", lines: 3 });
  });

  test.each([
    ["SIGINT", 1],
    ["SIGTERM", 2],
  ])("%s on %i threads leaves the old file and no other", async (signal, threads) => {
    const { directory, out, expectUntouched } = directoryWithOldFile();
    const child = spawn(process.execPath, [CLI, ...`${ENDLESS} --threads ${threads} --out`.split(" "), out]);
    onTestFinished(() => child.kill("SIGKILL"));
    const sizes = () => readdirSync(directory).map((name) => statSync(join(directory, name)).size);
    await vi.waitUntil(() => Math.max(...sizes()) > 1000, { timeout: 60_000, interval: 10 });
    child.kill(signal);
    expect(await once(child, "exit")).toEqual([null, signal]);
    expectUntouched();
  });

  test("running out of room leaves the old file and no other", () => {
    const { directory, expectUntouched } = directoryWithOldFile();
    expectFailure(
      shell(`ulimit -f 4; ${COMMAND} ${SMALL} --out grid.csv`, directory),
      /cannot write grid.csv: file too/,
    );
    expectUntouched();
  });

  test("running out of room behind a redirection is a failure too", () =>
    expectFailure(shell(`ulimit -f 4; ${COMMAND} ${SMALL} > grid.csv`, scratchDirectory()), /standard output/));

  test("a replaced file keeps its permissions and the links to it", () => {
    const { directory, out } = directoryWithOldFile();
    const link = join(directory, "latest.csv");
    chmodSync(out, 0o660);
    symlinkSync("grid.csv", link);
    cli(`${SMALL} --out`, link);
    expect(readFileSync(out, "utf8")).toMatch(/^mu,theta/);
    expect([lstatSync(link).isSymbolicLink(), statSync(out).mode & 0o777]).toEqual([true, 0o660]);
  });

  test("a named pipe is written, not replaced", () => {
    const directory = scratchDirectory();
    const { stdout } = shell(`mkfifo pipe; ${COMMAND} ${SMALL} --out pipe & wc -l < pipe; wait`, directory);
    expect([Number(stdout), statSync(join(directory, "pipe")).isFIFO()]).toEqual([101, true]);
  });
});

// util-linux's `script` gives the command a terminal.
describe.skipIf(!shell("script --version").stdout?.includes("util-linux"))("on a terminal", () => {
  const screen = (line) => shell(`TERM=xterm script -qec '${COMMAND} ${line}' /dev/null`, scratchDirectory()).stdout;

  test("a run to a file shows its rate and the time left", () => {
    const shown = screen(`${SMALL} --out grid.csv`);
    expect(shown).toMatch(/100% +100 rows, [\d,]+ rows\/s, 0 s left/);
    expect(shown).toMatch(/Wrote 100 rows/);
  });

  test("a run into a pipe shows nothing", () => expect(screen(`${SMALL} | wc -l`).trim()).toBe("101"));

  test("Parquet is refused", () => expect(screen(`${SMALL} --format parquet`)).toMatch(/not for a terminal/));
});
