import { axisLength, axisPoints, MAX_AXIS_POINTS } from "./axis.js";
import { solveOnKernels } from "./chunk.js";
import type { InputField } from "./fields.js";
import { problemOf, type Problem } from "./problem.js";
import { checkResultSize, type Results } from "./result.js";
import { solveRows } from "./rows.js";
import type {
  Axes,
  AxisValues,
  FloorColumns,
  GridResult,
  OrArrow,
  ValueColumns,
  WithFloors,
  WithSpot,
} from "./types.js";

/** A checked grid: plain data, so it can be posted to a worker. */
export interface GridPlan {
  problem: Problem;
  axes: AxisValues;
  /** The number of points of each of the problem's inputs. */
  shape: number[];
  length: number;
}

/** Checks a grid and builds its axes. A grid that is to be held whole must also fit in memory. */
export function planGrid(axes: OrArrow<Axes>, use: "hold" | "stream"): GridPlan {
  const problem = problemOf(axes);
  const fields = problem.inputs;
  const shape = fields.map((name) => axisLength(name, axes[name]));
  const length = shape.includes(0) ? 0 : shape.reduce((product, count) => product * count);
  if (use === "hold") checkResultSize(problem, length);
  if (length > Number.MAX_SAFE_INTEGER) throw new RangeError(`the grid has ${length} rows; the limit is 2^53 - 1`);
  const long = shape.findIndex((count) => count > MAX_AXIS_POINTS);
  if (long >= 0) {
    throw new RangeError(`${fields[long]} has ${shape[long]} points; the limit for an axis is ${MAX_AXIS_POINTS}`);
  }
  const points = Object.fromEntries(fields.map((name) => [name, axisPoints(name, axes[name]!)]));
  return { problem, axes: points as AxisValues, shape, length };
}

/** Writes which point of the axis of `name` each of `count` rows from row `start` on has, or its value in `points`. */
export function fillAlongAxis(
  { problem, shape }: GridPlan,
  name: InputField,
  start: number,
  count: number,
  target: Float64Array | Uint32Array,
  points?: Float64Array,
): void {
  const axis = problem.inputs.indexOf(name);
  const repeats = shape.slice(axis + 1).reduce((product, size) => product * size, 1);
  const used = start % repeats;
  let point = ((start - used) / repeats) % shape[axis];
  // The column repeats itself after one cycle of the axis.
  const cycle = Math.min(count, repeats * shape[axis]);
  for (let row = 0, runEnd = repeats - used; row < cycle; row = runEnd, runEnd += repeats) {
    const value = points ? points[point] : point;
    if (repeats === 1) target[row] = value;
    else target.fill(value, row, Math.min(runEnd, cycle));
    if (++point === shape[axis]) point = 0;
  }
  for (let filled = cycle; filled < count; filled *= 2) target.copyWithin(filled, 0, Math.min(filled, count - filled));
}

/** Writes the values that the input `name` takes on `count` rows from row `start` on. */
export function fillGridColumn(
  plan: GridPlan,
  name: InputField,
  start: number,
  count: number,
  target: Float64Array,
): void {
  const points = plan.axes[name]!;
  if (points.length === 1) target.fill(points[0], 0, count);
  else fillAlongAxis(plan, name, start, count, target, points);
}

/** Solves `length` rows from row `start` on. A row's bits do not depend on how the grid is cut. */
export function solveGridRows(plan: GridPlan, start: number, length: number): Results {
  return solveRows(solveOnKernels, plan.problem, length, (name, offset, count, target) =>
    fillGridColumn(plan, name, start + offset, count, target),
  );
}

/** Solves every combination of the axes' points. `GridResult.shape` gives the order. */
export function solveGrid(axes: OrArrow<Axes> & WithFloors & WithSpot): GridResult & FloorColumns & ValueColumns;
export function solveGrid(axes: OrArrow<Axes> & WithFloors): GridResult & FloorColumns;
export function solveGrid(axes: OrArrow<Axes> & WithSpot): GridResult & ValueColumns;
export function solveGrid(axes: OrArrow<Axes>): GridResult;
export function solveGrid(axes: OrArrow<Axes>): Results & Pick<GridPlan, "axes" | "shape"> {
  const plan = planGrid(axes, "hold");
  return { ...solveGridRows(plan, 0, plan.length), axes: plan.axes, shape: plan.shape };
}
