import { copyNumbers } from "./columns.js";
import { problemOf, type Problem } from "./problem.js";
import type { Results } from "./result.js";
import { solveRows } from "./rows.js";
import type { BatchResult, Columns, InputField, ValueColumns } from "./types.js";
import { describeValue, isList } from "./validate.js";

/** A batch whose structure is checked. */
export interface BatchPlan {
  problem: Problem;
  /** One for each of the problem's inputs. */
  columns: Partial<Record<InputField, number | ArrayLike<unknown>>>;
  length: number;
}

export function planBatch(input: Columns): BatchPlan {
  const problem = problemOf(input);
  const columns: BatchPlan["columns"] = {};
  let first: { name: string; length: number } | undefined;
  for (const name of problem.inputs) {
    const column: unknown = (columns[name] = input[name]);
    if (typeof column === "number") continue;
    if (!isList(column)) {
      throw new TypeError(`${name} must be a number or an array of numbers; got ${describeValue(column)}`);
    }
    first ??= { name, length: column.length };
    if (column.length !== first.length) {
      throw new RangeError(
        `columns must have equal length; ${first.name} has ${first.length} rows and ${name} has ${column.length}`,
      );
    }
  }
  return { problem, columns, length: first?.length ?? 1 };
}

export function solvePlannedBatch({ problem, columns, length }: BatchPlan): Results {
  return solveRows(problem, length, (name, start, count, target) => {
    const column = columns[name]!;
    if (typeof column === "number") target.fill(column, 0, count);
    else copyNumbers(column, start, count, target);
  });
}

/** Solves one row for each entry of the columns. A bad row gets a status and NaNs; it never throws. */
export function solveBatch(columns: Columns & Pick<Required<Columns>, "spot">): BatchResult & ValueColumns;
export function solveBatch(columns: Columns): BatchResult;
export function solveBatch(columns: Columns): Results {
  return solvePlannedBatch(planBatch(columns));
}
