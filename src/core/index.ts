export { solveBatch } from "./batch.js";
export { solveGrid } from "./grid.js";
export { solve } from "./solve.js";
export { kummerM, logKummerM, logTricomiU, tricomiU } from "./special.js";
export { Status } from "./status.js";
export type { Axes, Axis, AxisRange, BatchResult, Columns, GridResult, Parameters, Solution } from "./types.js";
