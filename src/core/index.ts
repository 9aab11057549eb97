export { solveBatch, solveLongRunBatch } from "./batch.js";
export { solveGrid } from "./grid.js";
export { solve, solveLongRun } from "./solve.js";
export { kummerM, logKummerM, logTricomiU, tricomiU } from "./special.js";
export { Status } from "./status.js";
export type {
  Axes,
  Axis,
  AxisRange,
  BatchResult,
  Columns,
  GridResult,
  LongRunBatchResult,
  LongRunColumns,
  LongRunParameters,
  LongRunSolution,
  ModelName,
  Parameters,
  Solution,
} from "./types.js";
