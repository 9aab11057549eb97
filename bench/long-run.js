// The long run's workloads: the rows of the other benchmarks, without their rate, stop and spot.
import { betaBand, scatter, spreads } from "./workloads.js";

/** @typedef {Record<"mu" | "theta" | "sigma" | "entryCost" | "exitCost", Float64Array>} Table */
/** @typedef {Table & { model: import("./domains.js").Model }} Workload */

/** @type {(model: Workload["model"], table: Record<string, Float64Array>) => Workload} */
const undiscounted = (model, { mu, theta, sigma, entryCost, exitCost }) => ({
  model,
  mu,
  theta,
  sigma,
  entryCost,
  exitCost,
});

/** Each gives an argument of `solveLongRunBatch`. @type {Record<string, (rows: number) => Workload>} */
export const LONG_RUN_WORKLOADS = {
  spreads: (rows) => undiscounted("ou", spreads(rows)),
  prices: (rows) => undiscounted("xou", spreads(rows)),
  scatter: (rows) => undiscounted("cir", scatter(rows)),
  "β 1e-3 to 0.1": (rows) => undiscounted("cir", betaBand(rows, 1e-3, 0.1)),
  "β 300 to 3e3": (rows) => undiscounted("cir", betaBand(rows, 300, 3e3)),
  "β 3e3 to 1e5": (rows) => undiscounted("cir", betaBand(rows, 3e3, 1e5)),
  "β 1e5 to 1e8": (rows) => undiscounted("cir", betaBand(rows, 1e5, 1e8)),
};
