// Every model and band of β on one thread, as time for a row over the scatter workload's. Draws build/speed.svg.
import { writeFileSync } from "node:fs";
import { BASELINE_BETA, buildBaseline, runBaseline } from "./baseline.js";
import { LONG_RUN_WORKLOADS, without, WORKLOADS } from "./named-workloads.js";
import { drawSpeed } from "./picture.js";
import { median, medianRatio, rounded, takeTurns } from "./timing.js";
import { betaBand } from "./workloads.js";

/** @type {typeof import("../src/index.js")} */
const { solveBatch, solveLongRunBatch, Status } = await import(new URL("../dist/index.js", import.meta.url).href);

const ROWS = 200_000;
const TURNS = 25;
const BASELINE_ROWS = 200;
const PICTURE = new URL("../build/speed.svg", import.meta.url);
/** Powers of ten. */
const BETA_DECADES = Array.from({ length: 11 }, (_, i) => i - 3);

/** @param {(table: never) => { status: Uint8Array }} solver @param {object} table */
function job(solver, table) {
  const run = () => solver(/** @type {never} */ (table));
  if (run().status.some((code) => code > Status.NeverEnter))
    throw new Error("a row was not solved, so its time means nothing");
  return run;
}

/** @param {number[]} seconds */
const microseconds = (seconds) => rounded((1e6 * median(seconds)) / ROWS);

/** @type {Record<string, () => unknown>} */
const jobs = {};
for (const [name, make] of Object.entries(WORKLOADS)) {
  const table = make(ROWS);
  jobs[name] = job(solveBatch, without(table, "spot"));
  jobs[`${name}, spot`] = job(solveBatch, table);
  if (name in LONG_RUN_WORKLOADS) jobs[`${name}, long run`] = job(solveLongRunBatch, LONG_RUN_WORKLOADS[name](ROWS));
}
for (const decade of BETA_DECADES) {
  jobs[decade] = job(solveBatch, without(betaBand(ROWS, 10 ** decade, 10 ** (decade + 1)), "spot"));
}
const seconds = takeTurns(jobs, TURNS);

/** @param {string} name @param {string} base */
const over = (name, base) => (name in seconds ? rounded(medianRatio(seconds[name], seconds[base])) : "");
console.table(
  Object.fromEntries(
    Object.keys(WORKLOADS).map((name) => [
      name,
      {
        "µs/row": microseconds(seconds[name]),
        "over scatter": over(name, "scatter"),
        "with spot, over scatter with spot": over(`${name}, spot`, "scatter, spot"),
        "long run, over scatter": over(`${name}, long run`, "scatter"),
      },
    ]),
  ),
);
console.log(`Scatter with spot: ${over("scatter, spot", "scatter")} times as long as without`);

const hasBaseline = buildBaseline();
const byBeta = BETA_DECADES.map((decade) => {
  const [low, high] = [10 ** decade, 10 ** (decade + 1)];
  const runs = hasBaseline && high <= BASELINE_BETA;
  const gsl = runs ? rounded(1e6 * runBaseline(betaBand(BASELINE_ROWS, low, high)).secondsPerRow) : undefined;
  return { beta: rounded(Math.sqrt(low * high)), ours: microseconds(seconds[decade]), gsl };
});
console.log("CIR by decade of β, in µs a row");
console.table(byBeta);

const SHOWN = {
  CIR: "scatter",
  OU: "spreads",
  "OU, stop-loss": "stopped",
  "exponential OU": "prices",
  "CIR, long run": "scatter, long run",
  "OU, long run": "spreads, long run",
  "exponential OU, long run": "prices, long run",
};
const byModel = Object.entries(SHOWN).map(([label, name]) => ({ label, time: microseconds(seconds[name]) }));
writeFileSync(PICTURE, drawSpeed(byBeta, byModel));
console.log("Drew build/speed.svg");
