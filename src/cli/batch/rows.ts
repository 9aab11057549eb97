// From a block of cells to the solver's columns, and to those that pass through.
import { FIELDS, type InputField } from "../../core/fields.js";
import { readNumbers, type NumberStyle } from "../../files/read/numbers.js";
import { quote, type Block } from "../../files/read/table.js";
import { joinArrays } from "../../files/arrays.js";
import { isByteArrays, joinByteArrays, unpackTexts } from "../../files/byte-arrays.js";
import { joinStored, type StoredColumn } from "../../files/stored.js";
import type { Column, Field } from "../../files/write/table.js";
import { modelIn } from "./inputs.js";
import type { Plan } from "./plan.js";

export interface Rows {
  lines: number[];
  passed: Column[];
  /** In the order of `Plan.inputs`, with NaN where there is no number. */
  inputs: Float64Array[];
  /** What is wrong with each row, as far as it is known. */
  reasons: (string | null)[];
}

/** For each input that has a column. */
export type Styles = Partial<Record<InputField, NumberStyle>>;

export function addReason(reasons: Rows["reasons"], row: number, reason: string): void {
  reasons[row] = reasons[row] === null ? reason : `${reasons[row]}; ${reason}`;
}

function passColumn({ unit }: Plan, block: Block, column: number, { name, type }: Field): Column {
  if (Array.isArray(type)) return block.stored!(column);
  if (type === "json") return block.json!(column);
  const texts = type === "text" && block.texts?.(column);
  if (texts) return texts;
  const cells = block.cells(column);
  if (type === "text") {
    if (!block.json) return cells as (string | null)[];
    // In JSON a number has digits of its own, such as 1.10.
    const written = block.stored ? undefined : block.json(column);
    return cells.map((cell, row) => (typeof cell === "number" ? (written?.[row] ?? String(cell)) : cell));
  }
  const row = cells.findIndex((cell) => typeof cell === "string");
  if (row < 0) return Float64Array.from(cells as (number | null)[], (cell) => cell ?? NaN);
  throw new Error(
    `${unit} ${block.lines[row]} has ${quote(String(cells[row]))} in ${quote(name)}, where the ` +
      `first ${unit}s have numbers; put the first in quotes to pass the column through as text`,
  );
}

/** As an invalid row, one of another model would be written with this one's name, and solved as such the next time. */
function checkOneModel({ problem, modelColumn, unit }: Plan, block: Block): void {
  const cells = modelColumn === undefined ? [] : block.cells(modelColumn);
  const row = cells.findIndex(
    (cell, at) => cell !== problem.model && modelIn(cell) !== problem.model && !block.faults.has(at),
  );
  if (row < 0) return;
  throw new Error(
    `${unit} ${block.lines[row]} has the model ${quote(String(cells[row] ?? ""))}, and the first has ${problem.model}; ` +
      "a run solves one model, so split the table",
  );
}

export function readRows(plan: Plan, styles: Styles, block: Block, notes: string[]): Rows {
  checkOneModel(plan, block);
  const reasons = new Array<string | null>(block.lines.length).fill(null);
  // The cells that have no column are kept here.
  for (const [row, { reason, text }] of block.faults) reasons[row] = `${reason}; the row is: ${text}`;
  let earlier: unknown[] | undefined;
  /** An unreadable stop-loss was written as an empty cell, which must not turn into no stop when it is read back. */
  function earlierComplaint(field: InputField, row: number): string | undefined {
    if (plan.reasonColumn === undefined || !FIELDS[field].onRequest) return undefined;
    const reason = (earlier ??= block.cells(plan.reasonColumn))[row];
    return reason
      ? String(reason)
          .split("; ")
          .find((part) => part.startsWith(`${field}: `))
      : undefined;
  }

  const inputs = plan.inputs.map(({ field, source }) => {
    if (typeof source === "number") return new Float64Array(reasons.length).fill(source);
    return readNumbers(styles[field]!, block, source.column, notes, (row, complaint) => {
      const ifMissing = (): string | undefined =>
        FIELDS[field].optional ? earlierComplaint(field, row) : `${field} is missing`;
      const reason = complaint === null ? ifMissing() : `${field}: ${complaint}`;
      if (reason) addReason(reasons, row, reason);
    });
  });
  const passed = plan.passed.map((column, at) => passColumn(plan, block, column, plan.fields[at]));
  return { lines: block.lines, passed, inputs, reasons };
}

/** The blocks of one column differ only in whether their texts are packed. */
function joinColumns(parts: Column[]): Column {
  if ("leaves" in parts[0]) return joinStored(parts as StoredColumn[]);
  if (parts.every(isByteArrays)) return joinByteArrays(parts);
  return joinArrays(parts.map((part) => (isByteArrays(part) ? unpackTexts(part) : (part as Float64Array))));
}

export function joinRows(all: Rows[]): Rows {
  return {
    lines: joinArrays(all.map(({ lines }) => lines)),
    passed: all[0].passed.map((_, at) => joinColumns(all.map(({ passed }) => passed[at]))),
    inputs: all[0].inputs.map((_, at) => joinArrays(all.map(({ inputs }) => inputs[at]))),
    reasons: joinArrays(all.map(({ reasons }) => reasons)),
  };
}
