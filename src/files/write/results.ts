import type { Problem } from "../../core/problem.js";
import { STATUS_WORDS } from "../../core/status.js";
import type { Results } from "../../core/result.js";
import type { Column, Field } from "./table.js";

/** The status in words, then the levels and perhaps the values. */
export function resultTableFields(problem: Problem): Field[] {
  return [{ name: "status", type: "text" }, ...problem.results.map((name): Field => ({ name, type: "number" }))];
}

export function resultColumns(problem: Problem, result: Results): Column[] {
  const numbers = problem.results.map((name) => result[name]!);
  return [{ values: STATUS_WORDS, codes: result.status }, ...numbers];
}
