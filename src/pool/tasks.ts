// What the pool asks of a worker: one run of rows, with all that is needed to solve it.
import { INPUT_FIELDS } from "../core/fields.js";
import { fillGridColumn, type GridPlan } from "../core/grid.js";
import type { Columns } from "../core/types.js";
import { buffersOf, type Parcel } from "./protocol.js";

export type SolveRequest = { columns: Columns } | { plan: GridPlan; start: number; length: number };

export function batchRequest(columns: Columns): Parcel<SolveRequest> {
  return { message: { columns }, transfer: buffersOf(columns) };
}

export function gridRequest(plan: GridPlan, start: number, length: number): Parcel<SolveRequest> {
  if (Math.max(...plan.shape) <= length) return { message: { plan, start, length }, transfer: [] };
  // An axis may have millions of points, and then the rows are less to send than the plan.
  const columns = {} as Columns;
  plan.shape.forEach((_, field) => {
    fillGridColumn(plan, field, start, length, (columns[INPUT_FIELDS[field]] = new Float64Array(length)));
  });
  return batchRequest(columns);
}
