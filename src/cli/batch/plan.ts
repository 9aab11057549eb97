// What the header and the first rows settle: the problem, its inputs, and the columns of the output.
import { FLOOR_FIELDS, LEVEL_FIELDS, REQUIRED_FIELDS, VALUE_FIELDS } from "../../core/fields.js";
import { DEFAULT_MODEL } from "../../core/models.js";
import { problemWith, type Problem } from "../../core/problem.js";
import { MAX_HEADER_LINE } from "../../files/read/limits.js";
import { unitExponent } from "../../files/read/numeral.js";
import { quote, type Block, type Table, type TableColumn } from "../../files/read/table.js";
import { resultTableFields } from "../../files/write/results.js";
import type { Field, Format } from "../../files/write/table.js";
import { findColumns, findInputs, findModel, type Header, type Input } from "./inputs.js";
import type { BatchParameters } from "./options.js";

/** Plain data, so it can be posted to a worker. */
export interface Plan {
  problem: Problem;
  inputs: Input[];
  /** The column that names the model, and the one with the reasons of an earlier run. */
  modelColumn?: number;
  reasonColumn?: number;
  /** The columns that pass through. */
  passed: number[];
  /** Of the output: those that pass through, the inputs, the results, the reason. */
  fields: Field[];
  unit: Table["unit"];
}

/** A table that has all of these was written by `grid` or `batch`. */
const RESULT_SIGNS = ["status", ...LEVEL_FIELDS];
const RESULT_NAMES = [...RESULT_SIGNS, ...VALUE_FIELDS, "reason"];

/** Names that differ only in case count as equal, as they do in SQL. */
function passedNames({ names, notes }: Header, passed: number[], ours: Field[]): string[] {
  const reserved = new Set(ours.map(({ name }) => name.toLowerCase()));
  const original = new Set(passed.map((column) => names[column].toLowerCase()));
  const taken = new Set(reserved);
  return passed.map((column) => {
    let name = names[column];
    if (taken.has(name.toLowerCase())) {
      const stem = reserved.has(name.toLowerCase()) ? `input_${name}` : name;
      name = stem;
      for (let copy = 2; taken.has(name.toLowerCase()) || original.has(name.toLowerCase()); copy++) {
        name = `${stem}_${copy}`;
      }
      notes.push(`renamed ${quote(names[column])} to ${quote(name)}, as the output has another column of that name`);
    }
    taken.add(name.toLowerCase());
    return name;
  });
}

/** As close to the input's type as the output allows. CSV has none, and as text an id of 7 does not become 7.0. */
function passedType({ schema, isNumeric }: TableColumn, { recipe }: Table, format: Format): Field["type"] {
  if (format === "csv" || recipe.format === "csv") return "text";
  if (format === "jsonl") return schema && isNumeric ? "number" : "json";
  return schema ?? (isNumeric ? "number" : "text");
}

/** As one bad row, a row of units would leave every other row solved with 5 in place of 5%. */
function checkNoUnitsRow({ unit }: Table, inputs: Input[], first: Block): void {
  for (const { field, source } of inputs) {
    if (typeof source === "number") continue;
    const cell = String(first.cells(source.column)[0]);
    const sign = /%|\b(pct|percent|bps?)\b/i.exec(cell)?.[0];
    if (sign === undefined || /\d/.test(cell) || unitExponent(sign) === source.exponent) continue;
    const remedy = `remove that row and call the column ${quote(`${field} (${sign})`)}`;
    throw new Error(`${unit} ${first.lines[0]} gives ${field} the unit ${quote(cell)}; ${remedy}`);
  }
}

/** `first` is the table's first block, if it has one. */
export function planBatch(table: Table, first: Block | undefined, flags: BatchParameters, format: Format): Plan {
  const { hasHeader, notes, unit } = table;
  if (!hasHeader) {
    throw new Error(`no header in the first ${MAX_HEADER_LINE} lines; add a line of names, such as mu,theta,sigma`);
  }
  const names = table.columns.map(({ name }) => name);
  const hasResults = RESULT_SIGNS.every((name) => names.includes(name));
  // What passed through stands before the first input.
  const [start, status] = [REQUIRED_FIELDS[0], "status"].map((name) => names.indexOf(name));
  const header: Header = {
    names,
    notes,
    isOurs: (column) => hasResults && start >= 0 && column > start && column < status,
  };
  const isResult = (name: string, column: number): boolean =>
    hasResults && (RESULT_NAMES.includes(name) || (column > status && FLOOR_FIELDS.some((floor) => floor === name)));

  const columns = findColumns(header, flags);
  const modelColumn = columns.get("model")?.column;
  const models = modelColumn === undefined ? [] : (first?.cells(modelColumn) ?? []);
  const model = findModel(
    models.find((_, row) => !first!.faults.has(row)),
    flags,
  );
  const inputs = findInputs(header, columns, { ...flags, model });
  const problem = problemWith(
    model ?? DEFAULT_MODEL,
    inputs.map(({ field }) => field),
  );
  if (first) checkNoUnitsRow(table, inputs, first);
  if (hasResults) notes.push("replaced the results that the table already had");

  const read = new Set([modelColumn, ...inputs.map(({ source }) => (typeof source === "number" ? -1 : source.column))]);
  const passed = [...names.keys()].filter((column) => !read.has(column) && !isResult(names[column], column));
  const ours: Field[] = [
    ...inputs.map(({ field }): Field => ({ name: field, type: "number" })),
    ...resultTableFields(problem),
    { name: "reason", type: "text" },
  ];
  const theirs = passedNames(header, passed, ours).map((name, at): Field => ({
    name,
    type: passedType(table.columns[passed[at]], table, format),
  }));
  const reasonColumn = hasResults && names.includes("reason") ? names.indexOf("reason") : undefined;
  return { problem, inputs, modelColumn, reasonColumn, passed, fields: [...theirs, ...ours], unit };
}
