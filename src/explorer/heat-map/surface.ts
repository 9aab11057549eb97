// A grid solved over two parameters, read as a picture.
import {
  solveGrid,
  type Axes,
  type GridResult,
  type LongRunColumns,
  type Pool,
  type RunOptions,
} from "../../browser.js";
import {
  FLOOR_FIELDS,
  INPUT_FIELDS,
  LONG_RUN_FIELDS,
  LONG_RUN_INPUTS,
  LEVEL_FIELDS,
  VALUE_FIELDS,
  type InputField,
} from "../../core/fields.js";
import type { ChosenAxis } from "../inputs/axis-fields.js";
import { INITIAL } from "../inputs/describe.js";
import { forLongRun, type Inputs, type ResultName } from "../model.js";

/** Points along each axis. */
export const SIDE = 1000;

/** Indexed by status. */
export const STATUS_WORDS = ["trade", "never-enter", "invalid", "unsupported"];

export type Grid = Pick<GridResult, "length" | "status" | "axes"> & Partial<Record<ResultName, Float64Array>>;

export interface Surface {
  inputs: Inputs;
  grid: Grid;
  x: ChosenAxis;
  y: ChosenAxis;
}

/** What to solve: a grid, or the same rows under the long-run rule. */
export interface Request {
  axes: Partial<Axes>;
  /** For the long run, the two fields that vary: the slower, then the faster. */
  longRun?: InputField[];
}

const isAmong = (names: readonly string[], name: string): boolean => names.includes(name);
export const isFloor = (result: ResultName): boolean => isAmong(FLOOR_FIELDS, result);
export const isLongRun = (result: ResultName): boolean =>
  isAmong(LONG_RUN_FIELDS, result) && !isAmong(LEVEL_FIELDS, result);

/** The spot is left out when nothing depends on it, which halves the results. */
export function surfaceRequest(inputs: Inputs, x: ChosenAxis, y: ChosenAxis, result: ResultName): Request {
  const varied = { [x.name]: x.range, [y.name]: y.range };
  if (isLongRun(result)) {
    return { axes: { ...forLongRun(inputs), ...varied }, longRun: INPUT_FIELDS.filter((name) => name in varied) };
  }
  return { axes: { ...inputs, spot: isAmong(VALUE_FIELDS, result) ? inputs.spot : undefined, ...varied } };
}

export async function solveSurface(pool: Pool, { axes, longRun }: Request, options: RunOptions): Promise<Grid> {
  if (!longRun) return pool.solveGrid(axes as Axes, options);
  // The long run has no grid of its own, so its rows are spelled out, on the points that a grid would have.
  const points = (name: InputField): Float64Array =>
    solveGrid({ ...INITIAL, model: axes.model, [name]: axes[name] }).axes[name]!;
  const [slow, fast] = longRun.map(points);
  const [slowColumn, fastColumn] = [new Float64Array(SIDE * SIDE), new Float64Array(SIDE * SIDE)];
  slow.forEach((point, block) => {
    slowColumn.fill(point, block * SIDE, (block + 1) * SIDE);
    fastColumn.set(fast, block * SIDE);
  });
  const columns = { ...axes, [longRun[0]]: slowColumn, [longRun[1]]: fastColumn } as LongRunColumns;
  return {
    ...(await pool.solveLongRunBatch(columns, options)),
    axes: Object.fromEntries(LONG_RUN_INPUTS.map((name) => [name, points(name)])) as Grid["axes"],
  };
}

/** The point at (i, j), counted from the bottom left, is row i · across + j · up of the grid. */
export function strides({ x, y }: Surface): { across: number; up: number } {
  const xIsSlower = INPUT_FIELDS.indexOf(x.name) < INPUT_FIELDS.indexOf(y.name);
  return xIsSlower ? { across: SIDE, up: 1 } : { across: 1, up: SIDE };
}

export function pointAt({ inputs, grid, x, y }: Surface, i: number, j: number): Inputs {
  return { ...inputs, [x.name]: grid.axes[x.name]![i], [y.name]: grid.axes[y.name]![j] };
}
