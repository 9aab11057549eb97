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

function solveWhole({ model, goal, inputs }: Problem, i: number): Row {
  const parameters = { model } as Parameters;
  for (const name of inputs) {
    const value = staging()[name][i];
    if (name === "stopLoss" && value === NO_STOP) continue;
    if (!ruleOf(name, model).holds(value)) return { status: Status.Invalid };
    parameters[name] = value;
  }
  if (parameters.entryRate === parameters.rate) parameters.entryRate = undefined;
  if (limitPassed(parameters) !== undefined) return { status: Status.Unsupported };
  return goal === "timing" ? solveRow(model, parameters) : solveLongRunRow(model, parameters);
}

/** `plain` has the rows as solved with no stop and no entry rate of their own, if there are kernels for that. */
export function solveRowByRow(problem: Problem, count: number, plain?: ResultColumns): ResultColumns {
  const { has, results } = problem;
  const { rate, entryRate, stopLoss } = staging();
  columns ??= resultColumns();
  for (let i = 0; i < count; i++) {
    const isStopped = has.stopLoss && stopLoss[i] !== NO_STOP;
    if (plain && !isStopped && (!has.entryRate || entryRate[i] === rate[i])) {
      columns.status[i] = plain.status[i];
      for (const name of results) columns[name][i] = plain[name]?.[i] ?? NaN;
    } else {
      const row = solveWhole(problem, i);
      columns.status[i] = row.status;
      for (const name of results) columns[name][i] = row[name] ?? NaN;
    }
    if (has.stopLoss && !isStopped && columns.status[i] === Status.Trade) {
      for (const name of FLOOR_FIELDS) columns[name][i] = NO_STOP;
    }
  }
  return columns;
}
