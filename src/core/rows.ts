import type { InputField } from "./fields.js";
import type { Problem } from "./problem.js";
import { allocateResult, placeRows, type Results } from "./result.js";
import { solveStaged } from "./solvers.js";
import { CHUNK_ROWS, staging } from "./staging.js";

/** Writes the values that the input `name` takes on `count` rows from row `start` on. */
type FillColumn = (name: InputField, start: number, count: number, target: Float64Array) => void;

/** Solves any number of rows, a chunk at a time. */
export function solveRows(problem: Problem, length: number, fill: FillColumn): Results {
  const result = allocateResult(problem, length);
  const staged = staging();
  for (let start = 0; start < length; start += CHUNK_ROWS) {
    const count = Math.min(CHUNK_ROWS, length - start);
    for (const name of problem.inputs) fill(name, start, count, staged[name]);
    placeRows(problem, result, solveStaged(problem, count), start, count);
  }
  return result;
}
