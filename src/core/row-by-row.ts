// The rows that no kernel takes: each goes whole to the fallback.
import { solveLongRunRow, solveRow } from "./fallback/index.js";
import { FLOOR_FIELDS, LEVEL_FIELDS, LONG_RUN_FIELDS, NO_STOP, VALUE_FIELDS } from "./fields.js";
import { limitPassed } from "./limits.js";
import { ruleOf } from "./models.js";
import type { Problem } from "./problem.js";
import type { ResultColumns } from "./result.js";
import { CHUNK_ROWS, staging } from "./staging.js";
import { Status } from "./status.js";
import type { Parameters, ResultField } from "./types.js";

type Row = { status: number } & Partial<Record<ResultField, number>>;

let columns: Required<ResultColumns> | undefined;

function resultColumns(): Required<ResultColumns> {
  const names = [...LEVEL_FIELDS, ...FLOOR_FIELDS, ...VALUE_FIELDS, ...LONG_RUN_FIELDS];
  const numbers = Object.fromEntries(names.map((name) => [name, new Float64Array(CHUNK_ROWS)]));
  return { status: new Uint8Array(CHUNK_ROWS), ...numbers } as Required<ResultColumns>;
}

/** Checks the staged row, and solves it. */
export function solveWhole({ model, goal, inputs, has }: Problem, i: number): Row {
  const parameters = { model } as Parameters;
  for (const name of inputs) {
    const value = staging()[name][i];
    if (name === "stopLoss" && value === NO_STOP) continue;
    if (!ruleOf(name, model).holds(value)) return { status: Status.Invalid };
    parameters[name] = value;
  }
  if (parameters.entryRate === parameters.rate) parameters.entryRate = undefined;
  if (limitPassed(parameters) !== undefined) return { status: Status.Unsupported };
  if (goal === "long-run") return solveLongRunRow(model, parameters);
  const row = solveRow(model, parameters);
  const unbounded = has.stopLoss && parameters.stopLoss === undefined && row.status === Status.Trade;
  return unbounded ? { ...row, entryFloor: NO_STOP, switchEntryFloor: NO_STOP } : row;
}

/** Writes the row's status, and those of its results. */
export function placeRow(target: ResultColumns, i: number, row: Row, names: readonly ResultField[]): void {
  target.status[i] = row.status;
  for (const name of names) target[name]![i] = row[name] ?? NaN;
}

export function solveRowByRow(problem: Problem, count: number): ResultColumns {
  columns ??= resultColumns();
  for (let i = 0; i < count; i++) placeRow(columns, i, solveWhole(problem, i), problem.results);
  return columns;
}
