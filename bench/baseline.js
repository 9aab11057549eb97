// Builds and runs gsl_newton.c, the native baseline.
import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { FIELDS } from "./workloads.js";

const SOURCE = fileURLToPath(new URL("gsl_newton.c", import.meta.url));
const BUILD = fileURLToPath(new URL("../build/", import.meta.url));
const BINARY = `${BUILD}gsl_newton`;
const TIME_LIMIT_MS = 120_000;

/** Past this β the baseline can take minutes over one row. */
export const BASELINE_BETA = 1e5;

/** Returns whether the baseline can run, and says how to get it if not. */
export function buildBaseline() {
  mkdirSync(BUILD, { recursive: true });
  const flags = ["-O3", "-march=native", SOURCE, "-lgsl", "-lgslcblas", "-lm", "-o", BINARY];
  if (spawnSync(process.env.CC ?? "cc", flags).status === 0) return true;
  console.error(
    "The GSL baseline needs a C compiler and GSL: `apt-get install gcc libgsl-dev` on Debian or Ubuntu, " +
      "`brew install gsl` on macOS. Running without it.",
  );
  return false;
}

/**
 * Solves up to 2^20 rows. `levels` holds entry, exit, switchEntry and switchExit for each row in turn.
 * @param {Record<string, Float64Array>} table
 * @param {"cir" | "ou"} model
 */
export function runBaseline(table, model = "cir") {
  const rows = table.mu.length;
  const input = Float64Array.from({ length: 6 * rows }, (_, i) => table[FIELDS[i % 6]][Math.floor(i / 6)]);
  const run = spawnSync(BINARY, [model], {
    input: new Uint8Array(input.buffer),
    maxBuffer: 2 ** 26,
    timeout: TIME_LIMIT_MS,
  });
  if (run.status !== 0) throw new Error(`the GSL baseline failed: ${run.error ?? run.signal ?? run.stderr}`);
  const levels = new Float64Array(new Uint8Array(run.stdout).buffer);
  return { secondsPerRow: Number(run.stderr.toString()) / rows, levels };
}
