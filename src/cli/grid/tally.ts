// The rows of a grid that have no answer.
import { NO_STOP } from "../../core/fields.js";
import { fillGridColumn, type GridPlan } from "../../core/grid.js";
import { solve } from "../../core/solve.js";
import { Status } from "../../core/status.js";
import type { Parameters } from "../../core/types.js";
import { messageOf } from "../../pool/protocol.js";

export interface Tally {
  invalid: number;
  unsupported: number;
  /** The number of the first such row in the grid, or Infinity. */
  first: number;
}

export const NO_BAD_ROWS: Tally = { invalid: 0, unsupported: 0, first: Infinity };

export function tallyRows(status: Uint8Array, start: number): Tally {
  const tally = { ...NO_BAD_ROWS };
  // A native search is far quicker than the loop, and most blocks have no bad row.
  if (!status.includes(Status.Invalid) && !status.includes(Status.Unsupported)) return tally;
  for (let row = 0; row < status.length; row++) {
    if (status[row] === Status.Invalid) tally.invalid++;
    else if (status[row] === Status.Unsupported) tally.unsupported++;
    else continue;
    tally.first = Math.min(tally.first, start + row);
  }
  return tally;
}

export function addTallies(a: Tally, b: Tally): Tally {
  return {
    invalid: a.invalid + b.invalid,
    unsupported: a.unsupported + b.unsupported,
    first: Math.min(a.first, b.first),
  };
}

function reasonFor(plan: GridPlan, row: number): string {
  const parameters = { model: plan.problem.model } as Parameters;
  const value = new Float64Array(1);
  for (const name of plan.problem.inputs) {
    fillGridColumn(plan, name, row, 1, value);
    if (value[0] !== NO_STOP) parameters[name] = value[0];
  }
  try {
    solve(parameters);
    return "no reason is known";
  } catch (error) {
    return messageOf(error);
  }
}

export function describeTally({ invalid, unsupported, first }: Tally, plan: GridPlan): string {
  const counts = Object.entries({ invalid, unsupported }).flatMap(([word, rows]) => (rows ? `${rows} ${word}` : []));
  return `rows without levels: ${counts.join(", ")}; the first is row ${first + 1}: ${reasonFor(plan, first)}`;
}
