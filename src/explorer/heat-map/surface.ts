// A grid solved over two parameters, read as a picture.
import type { Axes, GridResult } from "../../browser.js";
import type { ChosenAxis } from "../axis-fields.js";
import { INPUT_NAMES, type InputName, type Inputs, type ResultName } from "../model.js";

/** Points along each axis. */
export const SIDE = 1000;

/** Indexed by status. */
export const STATUS_WORDS = ["trade", "never-enter", "invalid", "unsupported"];

export interface Surface {
  grid: GridResult;
  x: ChosenAxis;
  y: ChosenAxis;
}

/** The spot is left out when nothing depends on it, which halves the results. */
export function surfaceAxes(inputs: Inputs, x: ChosenAxis, y: ChosenAxis, result: ResultName): Axes {
  return { ...inputs, spot: result.endsWith("Value") ? inputs.spot : undefined, [x.name]: x.range, [y.name]: y.range };
}

/** The point at (i, j), counted from the bottom left, is row i · across + j · up of the grid. */
export function strides({ x, y }: Surface): { across: number; up: number } {
  const xIsSlower = INPUT_NAMES.indexOf(x.name) < INPUT_NAMES.indexOf(y.name);
  return xIsSlower ? { across: SIDE, up: 1 } : { across: 1, up: SIDE };
}

export function pointAt({ grid, x, y }: Surface, i: number, j: number): Partial<Record<InputName, number>> {
  return { [x.name]: grid.axes[x.name]![i], [y.name]: grid.axes[y.name]![j] };
}
