// A grid solved over two parameters, read as a picture.
import type { Axes, GridResult, LongRunColumns, Pool, RunOptions } from "../../browser.js";
import {
  FLOOR_FIELDS,
  INPUT_FIELDS,
  LONG_RUN_FIELDS,
  LEVEL_FIELDS,
  VALUE_FIELDS,
  type InputField,
} from "../../core/fields.js";
import type { ChosenAxis } from "../inputs/axis-fields.js";
import { forLongRun, type Inputs, type ResultName } from "../model.js";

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

/** Points along each axis. A row of the long run costs about a hundred of the others. */
export const sideFor = (result: ResultName): number => (isLongRun(result) ? 200 : 1000);
export const sideOf = ({ x }: Surface): number => x.range.count;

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
  const [slow, fast] = longRun.map((name) => pointsOf(axes[name] as ChosenAxis["range"]));
  const side = fast.length;
  const rows = new Float64Array(side * side);
  const columns = {
    ...axes,
    [longRun[0]]: rows.map((_, row) => slow[Math.floor(row / side)]),
    [longRun[1]]: rows.map((_, row) => fast[row % side]),
  };
  const fixed = INPUT_FIELDS.filter((name) => typeof axes[name] === "number").map((name) => [
    name,
    Float64Array.of(axes[name] as number),
  ]);
  return {
    ...(await pool.solveLongRunBatch(columns as LongRunColumns, options)),
    axes: { ...Object.fromEntries(fixed), [longRun[0]]: slow, [longRun[1]]: fast },
  };
}

function pointsOf({ from, to, count, scale }: ChosenAxis["range"]): Float64Array {
  return Float64Array.from({ length: count }, (_, i) => {
    const share = i / (count - 1);
    return scale === "log" ? from ** (1 - share) * to ** share : from * (1 - share) + to * share;
  });
}

/** The point at (i, j), counted from the bottom left, is row i · across + j · up of the grid. */
export function strides(surface: Surface): { across: number; up: number } {
  const { x, y } = surface;
  const xIsSlower = INPUT_FIELDS.indexOf(x.name) < INPUT_FIELDS.indexOf(y.name);
  return xIsSlower ? { across: sideOf(surface), up: 1 } : { across: 1, up: sideOf(surface) };
}

export function pointAt({ inputs, grid, x, y }: Surface, i: number, j: number): Inputs {
  return { ...inputs, [x.name]: grid.axes[x.name]![i], [y.name]: grid.axes[y.name]![j] };
}
