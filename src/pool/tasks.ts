// What the pool asks of a worker: one run of rows, with all that is needed to solve it.
import { copyNumbers } from "../core/batch.js";
import { INPUT_FIELDS } from "../core/fields.js";
import { fillGridColumn, type GridPlan } from "../core/grid.js";
import type { Columns } from "../core/types.js";
import { givenFields } from "../core/validate.js";
import { buffersOf, type Parcel } from "./protocol.js";

export type SolveRequest = { columns: Columns } | { plan: GridPlan; start: number; length: number };

/** A copy of `length` rows from row `start` on. */
export function copyRows(columns: Columns, start: number, length: number): Columns {
  const copy = {} as Columns;
  for (const name of givenFields(columns)) {
    const column = columns[name]!;
    if (typeof column === "number") copy[name] = column;
    else copyNumbers(column, start, length, (copy[name] = new Float64Array(length)));
  }
  return copy;
}

export function batchRequest(columns: Columns, start: number, length: number): Parcel<SolveRequest> {
  return columnsRequest(copyRows(columns, start, length));
}

export function gridRequest(plan: GridPlan, start: number, length: number): Parcel<SolveRequest> {
  if (Math.max(...plan.shape) <= length) return { message: { plan, start, length }, transfer: [] };
  // An axis may have millions of points, and then the rows are less to send than the plan.
  const columns = {} as Columns;
  plan.shape.forEach((_, field) => {
    fillGridColumn(plan, field, start, length, (columns[INPUT_FIELDS[field]] = new Float64Array(length)));
  });
  return columnsRequest(columns);
}

function columnsRequest(columns: Columns): Parcel<SolveRequest> {
  return { message: { columns }, transfer: buffersOf(columns) };
}
