// Every call reaches the numerics through `solveStaged`, and through nothing else.
import { solveOnKernels } from "./chunk.js";
import type { Problem } from "./problem.js";
import type { ResultColumns } from "./result.js";
import { solveRowByRow } from "./row-by-row.js";

/**
 * Checks and solves the first `count` staged rows. Returns a status and each of `problem.results` in the caller's
 * units, with NaN where a row has none. The columns hold until the next call.
 *
 * A row whose stopLoss is NO_STOP, or whose entryRate is its rate, has the bits of a row without that field.
 */
export function solveStaged(problem: Problem, count: number): ResultColumns {
  return problem.goal === "timing" ? solveOnKernels(problem, count) : solveRowByRow(problem, count);
}
