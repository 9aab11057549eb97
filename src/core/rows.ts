import type { InputField } from "./fields.js";
import type { Problem } from "./problem.js";
import { allocateResult, placeRows, type ResultColumns, type Results } from "./result.js";
import { CHUNK_ROWS, staging } from "./staging.js";

/**
 * Checks and solves the first `count` staged rows. Returns a status and each of `problem.results` in the caller's
 * units, with NaN where a row has none. The columns hold until the next call.
 *
 * A row whose stopLoss is NO_STOP, or whose entryRate is its rate, has the bits of a row without that field.
 *
 * Each goal has one. A public function names its own, so that a bundle holds only the kernels that it uses.
 */
export type ChunkSolver = (problem: Problem, count: number) => ResultColumns;

/** Writes the values that the input `name` takes on `count` rows from row `start` on. */
type FillColumn = (name: InputField, start: number, count: number, target: Float64Array) => void;

/** Solves any number of rows, a chunk at a time. */
export function solveRows(solver: ChunkSolver, problem: Problem, length: number, fill: FillColumn): Results {
  const result = allocateResult(problem, length);
  const staged = staging();
  for (let start = 0; start < length; start += CHUNK_ROWS) {
    const count = Math.min(CHUNK_ROWS, length - start);
    for (const name of problem.inputs) fill(name, start, count, staged[name]);
    placeRows(problem, result, solver(problem, count), start, count);
  }
  return result;
}
