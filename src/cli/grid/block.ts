// Solves and encodes one run of a grid's rows, on whichever thread calls it.
import { INPUT_FIELDS } from "../../core/fields.js";
import { fillGridColumn, solveGridRows, type GridPlan } from "../../core/grid.js";
import type { AxisValues } from "../../core/types.js";
import { loadEncoder } from "../../files/write/encoder.js";
import { resultColumns, resultTableFields } from "../../files/write/results.js";
import type { Block, Column, Field, Format } from "../../files/write/table.js";
import { tallyRows, type Tally } from "./tally.js";

export interface GridJob {
  plan: GridPlan;
  format: Format;
}

export interface RowRange {
  start: number;
  length: number;
}

export interface GridBlock extends Block {
  rows: number;
  tally: Tally;
}

/** Every block carries the points of a coded axis, so a longer axis is less work as a column of numbers. */
const MOST_CODED_POINTS = 16_384;

export function gridFields(plan: GridPlan): Field[] {
  const inputs = plan.shape.map((_, field): Field => ({ name: INPUT_FIELDS[field], type: "number" }));
  return [...inputs, ...resultTableFields(plan.axes.spot !== undefined)];
}

export async function blockMaker({ plan, format }: GridJob): Promise<(range: RowRange) => GridBlock> {
  const encoder = await loadEncoder(format, gridFields(plan));
  const isCoded = (points: Float64Array): boolean => points.length <= MOST_CODED_POINTS;
  // The same grid with the number of each point in place of its value: its columns are the codes.
  const numbered = Object.entries(plan.axes).map(([name, points]) => [
    name,
    isCoded(points) ? points.map((_, index) => index) : points,
  ]);
  const codePlan = { ...plan, axes: Object.fromEntries(numbered) as AxisValues };

  return ({ start, length }) => {
    const result = solveGridRows(plan, start, length);
    const scratch = new Float64Array(length);
    const zeros = new Uint32Array(length);
    const inputs = plan.shape.map((_, field): Column => {
      const values = plan.axes[INPUT_FIELDS[field]]!;
      if (values.length === 1) return { values, codes: zeros };
      fillGridColumn(codePlan, field, start, length, scratch);
      return isCoded(values) ? { values, codes: new Uint32Array(scratch) } : scratch.slice();
    });
    const block = encoder.encode([...inputs, ...resultColumns(result)]);
    return { ...block, rows: length, tally: tallyRows(result.status, start) };
  };
}
