// A spreadsheet's rows of totals, which would solve like any other. TOTAL and SUM are tickers too, so besides the
// label the first parameter column has to hold the sum of the rows above.
import { isByteArrays, type ByteArrays } from "../../files/byte-arrays.js";
import type { Block, Cell } from "../../files/read/table.js";
import type { Column } from "../../files/write/table.js";
import type { Plan } from "./plan.js";
import type { Rows } from "./rows.js";

/** Of the first parameter column, over some rows. */
export interface Running {
  sum: number;
  count: number;
}

/** A row with the label, and what stands above it in its own piece. */
export interface Suspect extends Running {
  value: number;
}

const TOTAL = /^"?\s*(grand |sub)?(totals?|sum)\b/i;
const [LETTERS_TOT, LETTERS_SUM] = [0x746f74, 0x73756d];
const ROUNDING = 0.01;

const isLabel = (cell: unknown): boolean => typeof cell === "string" && TOTAL.test(cell);

/** Whether some text has one of the label's words in it, judged by three letters in either case. */
function mayHaveLabel({ bytes }: ByteArrays): boolean {
  for (let at = 0, letters = 0; at < bytes.length; at++) {
    letters = ((letters << 8) | bytes[at] | 0x20) & 0xffffff;
    if (letters === LETTERS_TOT || letters === LETTERS_SUM) return true;
  }
  return false;
}

/** Few columns have a label, so a packed one is turned into `cells` only then. */
function labelledRows(column: Column, cells: () => Cell[]): number[] {
  const values = "leaves" in column ? column.leaves[0].values : column;
  const isWorthIt = isByteArrays(values) ? mayHaveLabel(values) : Array.isArray(values) && values.some(isLabel);
  return isWorthIt ? cells().flatMap((cell, row) => (isLabel(cell) ? row : [])) : [];
}

export function isTotal({ value, sum, count }: Suspect, above: Running): boolean {
  return above.count + count > 1 && Math.abs(value - (above.sum + sum)) <= ROUNDING * Math.abs(above.sum + sum);
}

/** Goes through one piece. Unless it is told what stands `above` that, it lists the suspects and marks none. */
export class Totals {
  readonly running: Running = { sum: 0, count: 0 };
  readonly suspects: Suspect[] = [];

  constructor(
    private readonly plan: Plan,
    private readonly above: Running | undefined,
  ) {}

  mark({ passed, inputs, reasons }: Rows, block: Block): void {
    const { plan, above, running } = this;
    const summed = plan.inputs.findIndex(({ source }) => typeof source !== "number");
    const labelled = new Set(passed.flatMap((column, at) => labelledRows(column, () => block.cells(plan.passed[at]))));
    const values = inputs[summed];
    for (let row = 0; row < values.length; row++) {
      const value = values[row];
      if (!Number.isFinite(value)) continue;
      const suspect = labelled.size > 0 && labelled.has(row) && { value, ...running };
      if (suspect && !above) this.suspects.push(suspect);
      if (suspect && above && isTotal(suspect, above)) {
        reasons[row] = `a row of totals: its ${plan.inputs[summed].field}, ${value}, is the sum of those above`;
        values[row] = NaN;
      } else {
        running.sum += value;
        running.count++;
      }
    }
  }
}
