import { NO_STOP } from "../../core/fields.js";
import { DEFAULT_MODEL, MODEL_NAMES } from "../../core/models.js";
import type { Problem } from "../../core/problem.js";
import type { Results } from "../../core/result.js";
import { STATUS_WORDS } from "../../core/status.js";
import type { Column, Field } from "./table.js";

/**
 * What follows the inputs: the model unless it is CIR, the status in words, and the results. A column that passed
 * through `batch` stands before the inputs, so one called model is never taken for this one.
 */
export function resultTableFields({ model, results }: Problem): Field[] {
  const words = model === DEFAULT_MODEL ? ["status"] : ["model", "status"];
  return [
    ...words.map((name): Field => ({ name, type: "text" })),
    ...results.map((name): Field => ({ name, type: "number" })),
  ];
}

/** Stop-losses or floors, with an empty cell on each row that has no stop. */
export function blankWhereNoStop(levels: Float64Array): Float64Array {
  return levels.includes(NO_STOP) ? levels.map((level) => (level === NO_STOP ? NaN : level)) : levels;
}

export function resultColumns({ model, results, has }: Problem, result: Results): Column[] {
  return [
    ...(model === DEFAULT_MODEL
      ? []
      : [{ values: MODEL_NAMES, codes: new Uint8Array(result.length).fill(MODEL_NAMES.indexOf(model)) }]),
    { values: STATUS_WORDS, codes: result.status },
    ...results.map((name) => (has.stopLoss ? blankWhereNoStop(result[name]!) : result[name]!)),
  ];
}
