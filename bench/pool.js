// The pool on two threads: memory while streaming, speed-up at ten million rows, and time against size.
import { peakMegabytes } from "./process.js";
import { gridOfSize, scatter } from "./workloads.js";

const LIBRARY = new URL("../dist/index.js", import.meta.url).href;
/** @type {typeof import("../src/index.js")} */
const { createPool, solveBatch, solveGrid } = await import(LIBRARY);

const THREADS = 2;
const RUNS = 3;

/** The best time of each, taking turns so that a busy spell slows all alike. @param {(() => unknown)[]} runs */
async function bestSeconds(runs) {
  const best = runs.map(() => Infinity);
  for (let round = 0; round < RUNS; round++) {
    for (const [index, run] of runs.entries()) {
      const start = performance.now();
      await run();
      best[index] = Math.min(best[index], (performance.now() - start) / 1000);
    }
  }
  return best;
}

for (const millions of [10, 100]) {
  const program = `
    import { createPool } from ${JSON.stringify(LIBRARY)};
    let solved = 0;
    for await (const { status } of createPool({ threads: ${THREADS} }).streamGrid(${JSON.stringify(gridOfSize(1e6 * millions))})) {
      for (let row = 0; row < status.length; row++) if (status[row] < 2) solved++;
    }
    if (solved !== ${millions}e6) throw new Error(solved + " rows were solved");`;
  console.log(`streamGrid, ${millions} million rows: peak ${peakMegabytes(["--input-type=module", "-e", program])} MB`);
}

const pool = createPool({ threads: THREADS });
const [few, many] = [scatter(1e6), scatter(1e7)];
const workloads = {
  grid: [1e6, 1e7].map(gridOfSize).flatMap((axes) => [() => solveGrid(axes), () => pool.solveGrid(axes)]),
  scatter: [few, many].flatMap((columns) => [() => solveBatch(columns), () => pool.solveBatch(columns)]),
};
for (const [name, runs] of Object.entries(workloads)) {
  const [aloneFew, poolFew, alone, pooled] = await bestSeconds(runs);
  console.log(
    `${name}, 10 million rows: one thread ${alone.toFixed(2)} s, ${THREADS} threads ${pooled.toFixed(2)} s, ` +
      `speed-up ${(alone / pooled).toFixed(2)}; against 1 million rows, ` +
      `${(alone / aloneFew).toFixed(1)} and ${(pooled / poolFew).toFixed(1)} times as long`,
  );
}
await pool.close();
