// Solves rows that were read, and lays out the output's columns.
import { solvePlannedBatch } from "../../core/batch.js";
import { solveOnKernels } from "../../core/chunk.js";
import { NO_STOP, VALUE_FIELDS, type InputField } from "../../core/fields.js";
import { unsupportedReason } from "../../core/limits.js";
import { MODELS } from "../../core/models.js";
import { Status } from "../../core/status.js";
import type { ModelName, Parameters } from "../../core/types.js";
import { fieldError } from "../../core/validate.js";
import { blankWhereNoStop, resultColumns } from "../../files/write/results.js";
import type { Column } from "../../files/write/table.js";
import type { Plan } from "./plan.js";
import { addReason, type Rows } from "./rows.js";

type Inputs = Record<InputField, Float64Array>;

/** What an empty cell of an optional field is solved as. A row without a spot then has its values left out. */
const IF_EMPTY: Partial<Record<InputField, (inputs: Inputs, row: number, model: ModelName) => number>> = {
  entryRate: ({ rate }, row) => rate[row],
  stopLoss: () => NO_STOP,
  spot: ({ theta }, row, model) => MODELS[model].mean(theta[row]),
};

function explain(
  { problem: { model, inputs: fields } }: Plan,
  inputs: Inputs,
  row: number,
  isInvalid: boolean,
): string[] {
  const known = fields
    .map((field) => [field, inputs[field][row]] as const)
    .filter(([field, value]) => !Number.isNaN(value) && !(field === "stopLoss" && value === NO_STOP));
  if (isInvalid) return known.flatMap(([field, value]) => fieldError(field, value, model)?.message ?? []);
  return [unsupportedReason({ ...(Object.fromEntries(known) as unknown as Parameters), model })];
}

/** Completes `rows.reasons`, and gives one column for each of `plan.fields`. */
export function solveRows(plan: Plan, rows: Rows): { columns: Column[]; status: Uint8Array } {
  const { problem } = plan;
  const { reasons } = rows;
  const inputs = Object.fromEntries(plan.inputs.map(({ field }, at) => [field, rows.inputs[at]])) as Inputs;
  const filled = { ...inputs };
  for (const field of problem.inputs) {
    const ifEmpty = IF_EMPTY[field];
    if (!ifEmpty || !inputs[field].includes(NaN)) continue;
    filled[field] = inputs[field].map((value, row) =>
      Number.isNaN(value) && reasons[row] === null ? ifEmpty(inputs, row, problem.model) : value,
    );
  }
  const result = solvePlannedBatch(solveOnKernels, { problem, columns: filled, length: reasons.length });
  const { status } = result;
  if (problem.has.spot && filled.spot !== inputs.spot) {
    for (const name of VALUE_FIELDS)
      result[name] = result[name]!.map((value, row) => (Number.isNaN(inputs.spot[row]) ? NaN : value));
  }
  for (const bad of [Status.Invalid, Status.Unsupported]) {
    for (let row = status.indexOf(bad); row >= 0; row = status.indexOf(bad, row + 1)) {
      for (const reason of explain(plan, inputs, row, bad === Status.Invalid)) addReason(reasons, row, reason);
    }
  }
  const written = plan.inputs.map(({ field }) =>
    field === "stopLoss" ? blankWhereNoStop(inputs[field]) : inputs[field],
  );
  return { columns: [...rows.passed, ...written, ...resultColumns(problem, result), reasons], status };
}
