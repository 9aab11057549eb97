// What the pool asks of a worker: one run of rows, with all that is needed to solve it.
import type { BatchPlan } from "../core/batch.js";
import { fillGridColumn, type GridPlan } from "../core/grid.js";
import { buffersOf, type Parcel } from "./protocol.js";

export type SolveRequest = BatchPlan | { plan: GridPlan; start: number; length: number };

export function batchRequest(batch: BatchPlan): Parcel<SolveRequest> {
  return { message: batch, transfer: buffersOf(batch.columns) };
}

export function gridRequest(plan: GridPlan, start: number, length: number): Parcel<SolveRequest> {
  if (Math.max(...plan.shape) <= length) return { message: { plan, start, length }, transfer: [] };
  // An axis may have millions of points, and then the rows are less to send than the plan.
  const { problem } = plan;
  const columns: BatchPlan["columns"] = {};
  for (const name of problem.inputs)
    fillGridColumn(plan, name, start, length, (columns[name] = new Float64Array(length)));
  return batchRequest({ problem, columns, length });
}
