// The workloads that docs/performance.md reports, each as the argument of `solveBatch` or `solveLongRunBatch`.
import { betaBand, scatter, spreads, wholeDomain } from "./workloads.js";

/** @typedef {Record<string, Float64Array | import("./domains.js").Model>} Workload */

/** @param {Workload} table @param {string[]} names @returns {Workload} */
export function without(table, ...names) {
  return Object.fromEntries(Object.entries(table).filter(([name]) => !names.includes(name)));
}

/** Every one has a spot. @type {Record<string, (rows: number) => Workload>} */
export const WORKLOADS = {
  scatter(rows) {
    const table = scatter(rows);
    return { model: "cir", ...table, spot: table.theta };
  },
  "β 1e-3 to 0.1": (rows) => ({ model: "cir", ...betaBand(rows, 1e-3, 0.1) }),
  "β 300 to 3e3": (rows) => ({ model: "cir", ...betaBand(rows, 300, 3e3) }),
  "β 3e3 to 1e5": (rows) => ({ model: "cir", ...betaBand(rows, 3e3, 1e5) }),
  "β 1e5 to 1e8": (rows) => ({ model: "cir", ...betaBand(rows, 1e5, 1e8) }),
  "CIR box": (rows) => ({ model: "cir", ...wholeDomain(rows) }),
  spreads: (rows) => ({ model: "ou", ...without(spreads(rows), "stopLoss") }),
  stopped: (rows) => ({ model: "ou", ...spreads(rows) }),
  prices(rows) {
    const table = spreads(rows);
    return { model: "xou", ...without(table, "stopLoss"), spot: table.spot.map(Math.exp) };
  },
};

/** The same rows without their rate and spot. */
export const LONG_RUN_WORKLOADS = Object.fromEntries(
  Object.entries(WORKLOADS)
    .filter(([name]) => name !== "stopped" && name !== "CIR box")
    .map(([name, make]) => [name, (/** @type {number} */ rows) => without(make(rows), "rate", "spot")]),
);
