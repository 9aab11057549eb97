// How each model is solved. Every call reaches the numerics through `solveStaged`, and through nothing else.
import { solveOnKernels } from "./chunk.js";
import type { Problem } from "./problem.js";
import type { ResultColumns } from "./result.js";
import type { ModelName } from "./types.js";

type Solver = (problem: Problem, count: number) => ResultColumns;

const SOLVERS: Record<ModelName, Solver> = {
  cir: ({ has }, count) => solveOnKernels(count, has.spot),
};

/**
 * Checks and solves the first `count` staged rows. Returns a status and each of `problem.results` in the caller's
 * units, with NaN where a row has none. The columns hold until the next call.
 */
export function solveStaged(problem: Problem, count: number): ResultColumns {
  return SOLVERS[problem.model](problem, count);
}
