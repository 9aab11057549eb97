// The rows that no kernel takes: each goes whole to the fallback.
import { solveRow } from "./fallback/index.js";
import { NO_STOP } from "./fields.js";
import { limitPassed } from "./limits.js";
import { ruleOf } from "./models.js";
import type { Problem } from "./problem.js";
import type { ResultColumns } from "./result.js";
import { staging } from "./staging.js";
import { Status } from "./status.js";
import type { Parameters, ResultField } from "./types.js";

type Row = { status: number } & Partial<Record<ResultField, number>>;

/** The staged row's parameters, or the status that refuses it. */
export function checkRow({ model, inputs }: Problem, i: number): Parameters | { status: Status } {
  const parameters = { model } as Parameters;
  for (const name of inputs) {
    const value = staging()[name][i];
    if (name === "stopLoss" && value === NO_STOP) continue;
    if (!ruleOf(name, model).holds(value)) return { status: Status.Invalid };
    parameters[name] = value;
  }
  if (parameters.entryRate === parameters.rate) parameters.entryRate = undefined;
  return limitPassed(parameters) === undefined ? parameters : { status: Status.Unsupported };
}

/** Checks the staged row of a timing problem, and solves it. */
export function solveWhole(problem: Problem, i: number): Row {
  const parameters = checkRow(problem, i);
  if ("status" in parameters) return parameters;
  const row = solveRow(problem.model, parameters);
  const unbounded = problem.has.stopLoss && parameters.stopLoss === undefined && row.status === Status.Trade;
  return unbounded ? { ...row, entryFloor: NO_STOP, switchEntryFloor: NO_STOP } : row;
}

/** Writes the row's status, and those of its results. */
export function placeRow(target: ResultColumns, i: number, row: Row, names: readonly ResultField[]): void {
  target.status[i] = row.status;
  for (const name of names) target[name]![i] = row[name] ?? NaN;
}
