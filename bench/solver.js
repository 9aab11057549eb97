// One thread through the public API, marshalling included, beside the GSL baseline on a sample of the same rows.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { BASELINE_BETA, buildBaseline, runBaseline } from "./baseline.js";
import { without, WORKLOADS } from "./named-workloads.js";
import { loadRelease, RELEASE } from "./release.js";
import { median, medianRatio, medianSeconds, rounded, takeTurns } from "./timing.js";
import { countWork } from "./work.js";
import { FIELDS, GRID, sampleRows, scatter, spreads, tabulate } from "./workloads.js";

const LIBRARY = new URL("../dist/index.js", import.meta.url).href;
/** @type {typeof import("../src/index.js")} */
const { solve, solveBatch, solveGrid, Status } = await import(LIBRARY);
const { fellerRatio, pick, rowAt } = await import(new URL("../test/core/rows.js", import.meta.url).href);
const { readCases } = await import(new URL("../test/reference/score.mjs", import.meta.url).href);

const START = fileURLToPath(new URL("start.js", import.meta.url));
const ROUNDS = 11;
const RELEASE_TURNS = 41;
const BASELINE_ROWS = 10_000;
const FAMILY_ROWS = 10_000;
const SINGLE_SOLVES = 1000;
const BEYOND_BASELINE = `β > ${BASELINE_BETA.toExponential()}`;

const hasBaseline = buildBaseline();

/**
 * Takes turns with the baseline, so that a busy spell slows both alike.
 * @param {() => import("../src/index.js").BatchResult} run
 * @param {Record<string, Float64Array> | false} sample the baseline's rows
 * @param {{ rounds?: number, model?: "cir" | "ou" }} options
 */
async function compare(run, sample, { rounds = ROUNDS, model } = {}) {
  const { length, status } = run();
  const unsolved = status.filter((code) => code > Status.NeverEnter).length;
  if (unsolved > 0) throw new Error(`${unsolved} rows were not solved, so the timing means nothing`);
  const turns = [];
  for (let round = 0; round < rounds; round++) {
    const ours = (await medianSeconds({ run }, 2)).run / length;
    turns.push({ ours, theirs: hasBaseline && sample ? runBaseline(sample, model).secondsPerRow : NaN });
  }
  const ours = median(turns.map((turn) => turn.ours));
  const speed = { "µs/row": rounded(1e6 * ours), "rows/s": rounded(1 / ours) };
  if (!hasBaseline || !sample) return speed;
  const theirs = rounded(1e6 * median(turns.map((turn) => turn.theirs)));
  return { ...speed, "GSL µs/row": theirs, "times GSL": rounded(median(turns.map((turn) => turn.theirs / turn.ours))) };
}

/** The oracle's rows by family. */
function families() {
  /** @type {Record<string, Record<import("./workloads.js").Field, number>[]>} */
  const groups = {};
  for (const row of readCases(new URL("../test/reference/cases.jsonl", import.meta.url))) {
    (groups[fellerRatio(row) > BASELINE_BETA ? BEYOND_BASELINE : row.family] ??= []).push(pick(row, FIELDS));
  }
  return groups;
}

const scattered = scatter(1e6);
const spreadRows = /** @type {never} */ (without(WORKLOADS.spreads(1e6), "spot"));
const OU_GRID = /** @type {const} */ ({ ...GRID, model: "ou" });
console.log("A million rows on one thread");
console.table({
  grid: await compare(() => solveGrid(GRID), sampleRows(solveGrid(GRID), BASELINE_ROWS)),
  scatter: await compare(() => solveBatch(scattered), sampleRows(scattered, BASELINE_ROWS)),
  "OU grid": await compare(() => solveGrid(OU_GRID), sampleRows(solveGrid(OU_GRID), BASELINE_ROWS), { model: "ou" }),
  spreads: await compare(() => solveBatch(spreadRows), spreads(BASELINE_ROWS), { model: "ou" }),
});

const release = await loadRelease();
if (release) {
  const times = takeTurns(
    {
      grid: () => solveGrid(GRID),
      gridThen: () => release.solveGrid(GRID),
      scatter: () => solveBatch(scattered),
      scatterThen: () => release.solveBatch(scattered),
    },
    RELEASE_TURNS,
  );
  const [onGrid, onScatter] = [medianRatio(times.grid, times.gridThen), medianRatio(times.scatter, times.scatterThen)];
  console.log(`Time over that of release ${RELEASE}: grid ${rounded(onGrid)}, scatter ${rounded(onScatter)}`);
}

console.log("Work in the kernels, per row");
console.table(
  await countWork({
    grid: (core) => core.solveGrid(GRID),
    scatter: (core) => core.solveBatch(scattered),
    spreads: (core) => core.solveBatch(spreadRows),
  }),
);

console.log("The oracle's families, repeated in random order");
/** @type {Record<string, object>} */
const byFamily = {};
for (const [family, rows] of Object.entries(families())) {
  const once = tabulate(rows.length, (i) => rows[i]);
  const repeated = sampleRows(once, FAMILY_ROWS);
  // Exact copies would share their series, as on a grid.
  repeated.rate = repeated.rate.map((rate, i) => rate * (1 + 4 * i * Number.EPSILON));
  byFamily[family] = await compare(() => solveBatch(repeated), family !== BEYOND_BASELINE && once, { rounds: 3 });
}
console.table(byFamily);

const singles = Array.from({ length: SINGLE_SOLVES }, (_, i) => rowAt(i, scattered));
const seconds = await medianSeconds({ singles: () => singles.forEach((row) => solve(row)) }, ROUNDS);
console.log(`One warm solve: ${rounded((1e6 * seconds.singles) / SINGLE_SOLVES)} µs`);
const starts = Array.from({ length: 11 }, () => Number(execFileSync(process.execPath, [START])));
console.log(`Import and first solve: ${rounded(1e3 * median(starts))} ms`);
