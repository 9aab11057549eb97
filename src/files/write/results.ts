import { resultFields } from "../../core/fields.js";
import { STATUS_WORDS } from "../../core/status.js";
import type { BatchResult } from "../../core/types.js";
import type { Column, Field } from "./table.js";

/** The status in words, then the levels and perhaps the values. */
export function resultTableFields(withValues: boolean): Field[] {
  return [
    { name: "status", type: "text" },
    ...resultFields(withValues).map((name): Field => ({ name, type: "number" })),
  ];
}

export function resultColumns(result: BatchResult): Column[] {
  const numbers = resultFields(result.exitValue !== undefined).map((name) => result[name]!);
  return [{ values: STATUS_WORDS, codes: result.status }, ...numbers];
}
