// The whole `grid` command, start-up and file included, against the GSL baseline's solving alone.
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildBaseline, runBaseline } from "./baseline.js";
import { peakMegabytes, processSeconds } from "./process.js";
import { GRID, gridOfSize, sampleRows } from "./workloads.js";

const CLI = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
/** @type {typeof import("../src/index.js")} */
const { solveGrid } = await import(new URL("../dist/index.js", import.meta.url).href);

const FORMATS = ["parquet", "csv", "jsonl"];
const RUNS = 5;
const BASELINE_ROWS = 20_000;

/** The standard grid with a finer mu axis. @param {number} millions @param {string} out */
function command(millions, out) {
  const flags = Object.entries(gridOfSize(1e6 * millions)).flatMap(([name, axis]) => [
    `--${name.replace("Cost", "-cost")}`,
    typeof axis === "number" ? String(axis) : `${axis.from}:${axis.to}:${axis.count}`,
  ]);
  return [CLI, "grid", ...flags, "--out", out];
}

/** @param {string} directory @param {string} format */
function measure(directory, format) {
  const out = join(directory, `grid.${format}`);
  const peaks = [10, 1].map((millions) => peakMegabytes(command(millions, out)));
  const megabytes = statSync(out).size / 1e6;
  const times = Array.from({ length: RUNS }, () => {
    rmSync(out);
    return processSeconds(command(1, out));
  });
  return { format, seconds: Math.min(...times), megabytes, peaks };
}

const directory = mkdtempSync(join(tmpdir(), "cir-timing-"));
let results;
try {
  results = FORMATS.map((format) => measure(directory, format));
} finally {
  rmSync(directory, { recursive: true });
}

const grid = solveGrid(GRID);
const baseline = buildBaseline() && grid.length * runBaseline(sampleRows(grid, BASELINE_ROWS)).secondsPerRow;
if (baseline)
  console.log(`GSL, solving the standard grid: ${baseline.toFixed(1)} s, from ${BASELINE_ROWS} of its rows`);
for (const { format, seconds, megabytes, peaks } of results) {
  console.log(
    `grid command to ${format}: ${seconds.toFixed(2)} s${baseline ? `, ${(baseline / seconds).toFixed(0)} times GSL` : ""}; ` +
      `file ${megabytes.toFixed(0)} MB; peak memory ${peaks[1]} MB, and ${peaks[0]} MB at ten million rows`,
  );
}
