import { arrowNumbers, isArrowTable, isArrowVector } from "./arrow.js";
import { solveOnKernels } from "./chunk.js";
import { copyNumbers } from "./columns.js";
import { VALUE_FIELDS } from "./fields.js";
import { solveLongRunChunk } from "./long-run.js";
import { problemOf, type Goal, type Problem } from "./problem.js";
import { readRecords } from "./records.js";
import type { Results } from "./result.js";
import { solveRows, type ChunkSolver } from "./rows.js";
import type {
  BatchResult,
  Columns,
  ColumnsFor,
  FloorColumns,
  InputField,
  LongRunBatchResult,
  LongRunColumns,
  LongRunParameters,
  OrArrow,
  Parameters,
  ValueColumns,
  WithFloors,
  WithSpot,
} from "./types.js";
import { describeValue, isList } from "./validate.js";

/** A batch whose structure is checked. */
export interface BatchPlan {
  problem: Problem;
  /** One for each of the problem's inputs. */
  columns: Partial<Record<InputField, number | ArrayLike<unknown>>>;
  length: number;
  /** Rows that gave no spot, among others that did. */
  spotless?: number[];
}

/** `input` is an object of columns, or an array of row objects. */
export function planBatch(input: unknown, goal: Goal): BatchPlan {
  if (Array.isArray(input)) return { ...readRecords(input, goal), length: input.length };
  if (isArrowTable(input)) {
    throw new TypeError('got an Arrow table; pass its columns, as { mu: table.getChild("mu"), … }, or table.toArray()');
  }
  const problem = problemOf(input, goal);
  const columns: BatchPlan["columns"] = {};
  let first: { name: string; length: number } | undefined;
  for (const name of problem.inputs) {
    const given = (input as Record<InputField, unknown>)[name];
    const column = isArrowVector(given) ? arrowNumbers(name, given) : given;
    if (typeof column !== "number" && !isList(column)) {
      throw new TypeError(`${name} must be a number or an array of numbers; got ${describeValue(column)}`);
    }
    columns[name] = column;
    if (typeof column === "number") continue;
    first ??= { name, length: column.length };
    if (column.length !== first.length) {
      throw new RangeError(
        `columns must have equal length; ${first.name} has ${first.length} rows and ${name} has ${column.length}`,
      );
    }
  }
  return { problem, columns, length: first?.length ?? 1 };
}

export function dropSpotlessValues({ spotless = [] }: BatchPlan, result: Results): Results {
  for (const row of spotless) for (const name of VALUE_FIELDS) result[name]![row] = NaN;
  return result;
}

export function solvePlannedBatch(solver: ChunkSolver, batch: BatchPlan): Results {
  const result = solveRows(solver, batch.problem, batch.length, (name, start, count, target) => {
    const column = batch.columns[name]!;
    if (typeof column === "number") target.fill(column, 0, count);
    else copyNumbers(column, start, count, target);
  });
  return dropSpotlessValues(batch, result);
}

/** Solves each row of a table, given as columns or as row objects. A bad row gets a status and NaNs; it never throws. */
export function solveBatch<Row extends Parameters>(rows: readonly Row[]): BatchResult & ColumnsFor<Row>;
export function solveBatch(
  columns: OrArrow<Columns> & WithFloors & WithSpot,
): BatchResult & FloorColumns & ValueColumns;
export function solveBatch(columns: OrArrow<Columns> & WithFloors): BatchResult & FloorColumns;
export function solveBatch(columns: OrArrow<Columns> & WithSpot): BatchResult & ValueColumns;
export function solveBatch(columns: OrArrow<Columns>): BatchResult;
export function solveBatch(table: unknown): Results {
  return solvePlannedBatch(solveOnKernels, planBatch(table, "timing"));
}

/** `solveLongRun` for each row of a table, in the manner of `solveBatch`. */
export function solveLongRunBatch<Row extends LongRunParameters>(
  table: OrArrow<LongRunColumns> | readonly Row[],
): LongRunBatchResult {
  return solvePlannedBatch(solveLongRunChunk, planBatch(table, "long-run")) as LongRunBatchResult;
}
