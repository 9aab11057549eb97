// Each kernel of assembly/solver/solutions against the fallback: the figures in their opening comments.
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";
import { readFileSync } from "node:fs";
import { seededRandom } from "../workloads.js";
import { fail, printHeading, printLine, worst } from "./report.js";
import { loadSource } from "./solvers.js";

const ROWS = 50_000;
/** A slope this far off would put levels out of tolerance. */
const LARGEST_ERROR = 1e-13;

/** @typedef {(low: number, high: number) => number} Between Log-uniform. */
/** @typedef {{ a: number, beta: number, z: number, side: 1 | -1 }} Sample β is Infinity for OU; F is side 1. */

/** Nearer 0 it is the fallback whose slopes lose digits. @type {(side: 1 | -1) => (between: Between) => Sample} */
const series = (side) => (between) => {
  const beta = between(1e-3, 255);
  const z = between(1, 2) < 1.1 ? between(1e-15, 1e-3) : between(1e-3, beta + 200);
  return { a: between(1e-7, 1e3), beta, z, side };
};

/**
 * From `nearest` to `farthest` deviations out, for the solution that grows outward (1) or dies away (−1).
 * @type {(nearest: number, farthest: number, growth: 1 | -1, below?: boolean) => (between: Between) => Sample}
 */
const normal = (nearest, farthest, growth, below) => (between) => {
  const beta = between(1, 4) < 2 ? Infinity : between(256, 1e8);
  const sign = below === false || between(1, 4) < 2 ? 1 : -1;
  const x = sign * between(nearest, farthest);
  const z = beta < Infinity ? beta * Math.exp(Math.max(-200, Math.min(x / Math.sqrt(beta), 2))) : x;
  return { a: between(1e-7, 8), beta, z, side: sign * growth > 0 ? 1 : -1 };
};

const KERNELS = {
  kummer: series(1),
  tricomi: series(-1),
  centre: normal(1e-12, 1e-9, 1),
  outward: normal(1e-2, 7, 1),
  "slow-side": normal(13, 1e4, -1),
  // Below the mean this one stops as soon as the levels allow.
  "fast-side": normal(13, 1e4, 1, false),
};

async function compileProbe() {
  const [entry, binary, transform] = ["assembly/solver/probe.ts", "build/probe.wasm", "scripts/lane-transform.js"].map(
    (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url)),
  );
  const { error } = await asc.main([entry, "--outFile", binary, "--transform", transform], { stderr: process.stderr });
  if (error) throw error;
  const { instance } = await WebAssembly.instantiate(readFileSync(binary));
  return /** @type {{ describeChunk(flags: number): void, evaluateRows(rows: number): void }} */ (instance.exports);
}

/** @param {number} seed */
export async function reportSolutions(seed) {
  const probe = await compileProbe();
  const [{ bindColumns }, { Equation }, { Solution }] = await Promise.all(
    ["kernel-columns", "fallback/equation", "fallback/solution"].map((name) => loadSource(`src/core/${name}.ts`)),
  );
  const { SQUARE_ROOT_NOISE } = await loadSource("assembly/solver/layout.ts");
  const columns = bindColumns(probe, ["a", "mean", "point", "fSlope", "gSlope"]);
  const random = seededRandom(seed);

  /** The relative error of u′/u, or NaN if the kernel declines. @param {Sample} sample */
  function errorOf({ a, beta, z, side }) {
    const isCir = beta < Infinity;
    [columns.a[0], columns.mean[0], columns.point[0]] = [a, isCir ? beta : 0, z];
    probe.describeChunk(isCir ? SQUARE_ROOT_NOISE : 0);
    probe.evaluateRows(1);
    const state = isCir ? { z, gap: beta - z, t: Math.log(z / beta) } : { z: 1, gap: -z, t: z };
    const want = (side * new Solution(new Equation(a, beta), side).slope(state)) / state.z;
    return Math.abs(columns[side > 0 ? "fSlope" : "gSlope"][0] / want - 1);
  }

  printHeading("slope by", "rows", "declined", "relative error");
  for (const [name, draw] of Object.entries(KERNELS)) {
    const samples = Array.from({ length: ROWS }, () => draw((low, high) => low * (high / low) ** random()));
    const errors = samples.map(errorOf);
    errors.forEach((error, i) => error > LARGEST_ERROR && fail(`${name} is off by ${error}`, samples[i]));
    const answered = errors.filter((error) => !Number.isNaN(error));
    printLine(name, ROWS, ROWS - answered.length, worst(answered));
  }
}
