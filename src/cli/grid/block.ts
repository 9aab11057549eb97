// Encodes one run of a grid's rows, on whichever thread calls it.
import { NO_STOP, type InputField } from "../../core/fields.js";
import { fillAlongAxis, fillGridColumn, type GridPlan } from "../../core/grid.js";
import type { Results } from "../../core/result.js";
import { loadEncoder } from "../../files/write/encoder.js";
import { blankWhereNoStop, resultColumns, resultTableFields } from "../../files/write/results.js";
import type { EncodedRows, Column, Field, Format } from "../../files/write/table.js";
import { tallyRows, type Tally } from "./tally.js";

export interface GridJob {
  plan: GridPlan;
  format: Format;
}

export interface RowRange {
  start: number;
  length: number;
}

export interface GridBlock extends EncodedRows {
  rows: number;
  tally: Tally;
}

export type EncodeBlock = (range: RowRange, result: Results) => GridBlock;

/** Every block carries the points of a coded axis, so a longer axis is less work as a column of numbers. */
const MOST_CODED_POINTS = 16_384;

export function gridFields({ problem }: GridPlan): Field[] {
  const inputs = problem.inputs.map((name): Field => ({ name, type: "number" }));
  return [...inputs, ...resultTableFields(problem)];
}

/** The number of the point that the input `name` takes on each row. */
function axisCodes(plan: GridPlan, name: InputField, { start, length }: RowRange): Uint32Array {
  const codes = new Uint32Array(length);
  fillAlongAxis(plan, name, start, length, codes);
  return codes;
}

export async function blockEncoder({ plan, format }: GridJob): Promise<EncodeBlock> {
  const encoder = await loadEncoder(format, gridFields(plan));
  return (range, result) => {
    const { start, length } = range;
    const zeros = new Uint32Array(length);
    const inputs = plan.problem.inputs.map((name): Column => {
      const values = plan.axes[name]!;
      const points = values.length;
      if (points <= MOST_CODED_POINTS && !values.includes(NO_STOP))
        return { values, codes: points === 1 ? zeros : axisCodes(plan, name, range) };
      const numbers = new Float64Array(length);
      fillGridColumn(plan, name, start, length, numbers);
      return blankWhereNoStop(numbers);
    });
    const block = encoder.encode([...inputs, ...resultColumns(plan.problem, result)]);
    return { ...block, rows: length, tally: tallyRows(result.status, start) };
  };
}
