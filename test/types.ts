// Checked by `npm run typecheck`, and never run.
import { Float64, vectorFromArray } from "apache-arrow";
import type { FIT_FIELDS } from "../src/core/fields.js";
import { createPool, fit, solve, solveBatch, solveGrid, solveLongRun, solveLongRunBatch } from "../src/index.js";
import type { Columns, Fit, PairFit, Parameters } from "../src/index.js";

const costs = { entryCost: 0.02, exitCost: 0.02 };
const process = { mu: 8, theta: 1, sigma: 0.3, ...costs };
const row = { ...process, rate: 0.05 };
const pool = createPool();

// If a fit gains a field, add it to FIT_FIELDS, or solve({ ...fitted, … }) will throw.
type Unaccepted = Exclude<keyof Fit | keyof PairFit, keyof Parameters | (typeof FIT_FIELDS)[number]>;
({}) satisfies Record<Unaccepted, never>;
solve({ ...fit([], { dt: 1 }), rate: 0.05, ...costs });

const stopped = solve({ ...row, stopLoss: 0.5, spot: 1 });
stopped.exitValue satisfies number;
stopped.entryFloor satisfies number | null;
if (stopped.regime === "trade") stopped.entryFloor satisfies number;
solve({ ...row, model: "xou" }).switchEntryFloor satisfies number | null;
solveLongRun({ ...process, model: "ou" }).profitVariance satisfies number;

solveBatch({ ...row, stopLoss: vectorFromArray([0.5], new Float64()) }).entryFloor satisfies Float64Array;
solveBatch([{ ticker: "A", ...row, spot: 1 }]).exitValue satisfies Float64Array;
solveGrid({ ...row, model: "xou", spot: [1, 2] }).entryFloor satisfies Float64Array;
solveLongRunBatch([{ ticker: "A", ...process }]).cycleTime satisfies Float64Array;
(await pool.solveBatch([{ ...row, stopLoss: 0.5 }])).entryFloor satisfies Float64Array;
(await pool.solveLongRunBatch({ ...process, mu: [1, 2] })).profitRate satisfies Float64Array;
for await (const chunk of pool.streamGrid({ ...row, stopLoss: [0.5] })) chunk.entryFloor satisfies Float64Array;

// As released.
const { mu } = { ...row, mu: [1] } as Columns;
(typeof mu === "number" ? mu : mu[0]) satisfies number;

// @ts-expect-error There are no floors without a stop-loss.
solveBatch([row]).entryFloor satisfies Float64Array;
// @ts-expect-error An unknown model.
solve({ ...row, model: "vasicek" });
// @ts-expect-error One model for a whole call.
solveBatch({ ...row, model: ["ou"] });
// @ts-expect-error A misspelt field.
solveGrid({ ...row, stop: 0.5 });
// @ts-expect-error The long run has no rate.
solveLongRun({ ...process, rate: 0 });
