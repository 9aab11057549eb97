// A spreadsheet's rows of totals, which would solve like any other. TOTAL and SUM are tickers too, so besides the
// label the first parameter column has to hold the sum of the rows above.
import type { Block } from "../../files/read/table.js";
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
const ROUNDING = 0.01;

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
    const labels = passed.flatMap((cells): unknown[][] => {
      const holdsText = "leaves" in cells && cells.leaves.length === 1 && typeof cells.leaves[0].values[0] === "string";
      return Array.isArray(cells) ? [cells] : holdsText ? [block.cells(plan.passed[passed.indexOf(cells)])] : [];
    });
    const values = inputs[summed];
    for (let row = 0; row < values.length; row++) {
      const value = values[row];
      if (!Number.isFinite(value)) continue;
      let suspect: Suspect | undefined;
      for (const cells of labels) if (TOTAL.test(cells[row] as string)) suspect = { value, ...running };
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
