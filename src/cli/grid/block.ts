// Encodes one run of a grid's rows, on whichever thread calls it.
import { INPUT_FIELDS } from "../../core/fields.js";
import { fillAlongAxis, fillGridColumn, type GridPlan } from "../../core/grid.js";
import type { BatchResult } from "../../core/types.js";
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

export type EncodeBlock = (range: RowRange, result: BatchResult) => GridBlock;

/** Every block carries the points of a coded axis, so a longer axis is less work as a column of numbers. */
const MOST_CODED_POINTS = 16_384;

export function gridFields(plan: GridPlan): Field[] {
  const inputs = plan.shape.map((_, field): Field => ({ name: INPUT_FIELDS[field], type: "number" }));
  return [...inputs, ...resultTableFields(plan.axes.spot !== undefined)];
}

/** The number of the point that input number `field` takes on each row. */
function axisCodes({ shape }: GridPlan, field: number, { start, length }: RowRange): Uint32Array {
  const codes = new Uint32Array(length);
  fillAlongAxis(shape, field, start, length, codes);
  return codes;
}

export async function blockEncoder({ plan, format }: GridJob): Promise<EncodeBlock> {
  const encoder = await loadEncoder(format, gridFields(plan));
  return (range, result) => {
    const { start, length } = range;
    const zeros = new Uint32Array(length);
    const inputs = plan.shape.map((points, field): Column => {
      const values = plan.axes[INPUT_FIELDS[field]]!;
      if (points <= MOST_CODED_POINTS) return { values, codes: points === 1 ? zeros : axisCodes(plan, field, range) };
      const numbers = new Float64Array(length);
      fillGridColumn(plan, field, start, length, numbers);
      return numbers;
    });
    const block = encoder.encode([...inputs, ...resultColumns(result)]);
    return { ...block, rows: length, tally: tallyRows(result.status, start) };
  };
}
