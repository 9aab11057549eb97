// Where each parameter comes from, and which columns the output has.
import { FIELDS, INPUT_FIELDS, LEVEL_FIELDS, VALUE_FIELDS, type InputField } from "../../core/fields.js";
import { problemWith, type Problem } from "../../core/problem.js";
import { MAX_HEADER_LINE } from "../../files/read/limits.js";
import { quote, type Table } from "../../files/read/table.js";
import { resultTableFields } from "../../files/write/results.js";
import type { Field, Format } from "../../files/write/table.js";
import { flagName, givenParameters, type ParameterOptions } from "../parameters.js";
import { mentionedRole, parseHeading, type Role } from "./headings.js";

export interface ColumnSource {
  column: number;
  exponent: number;
}

export interface Plan {
  problem: Problem;
  /** In grid order. A number is a flag's value. */
  inputs: { field: InputField; source: ColumnSource | number }[];
  /** The columns that pass through. */
  passed: number[];
  /** Of the output: those that pass through, the inputs, the results, the reason. */
  fields: Field[];
}

const NAMES_SHOWN = 12;
/** A table that has all of these was written by `grid` or `batch`. */
const RESULT_SIGNS = ["status", ...LEVEL_FIELDS];
const RESULT_NAMES = [...RESULT_SIGNS, ...VALUE_FIELDS, "reason"];

function findColumns({ names, notes }: Table): Map<Role, ColumnSource> {
  const columns = new Map<Role, ColumnSource>();
  names.forEach((name, column) => {
    const heading = parseHeading(name);
    if (!heading) return;
    const { role, exponent } = heading;
    const other = columns.get(role)?.column;
    if (other !== undefined) {
      const both = `${quote(names[other])} and ${quote(name)}`;
      throw new Error(`two columns of the header, ${both}, stand for ${role}; rename or remove one`);
    }
    if (exponent !== 0) notes.push(`divided the numbers in ${quote(name)} by ${10 ** -exponent}`);
    columns.set(role, { column, exponent });
  });
  return columns;
}

function noColumnError(wanted: string, { names }: Table, remedy: string): Error {
  const shown = names.slice(0, NAMES_SHOWN).map(quote).join(", ") + (names.length > NAMES_SHOWN ? ", …" : "");
  return new Error(`no column for ${wanted} among ${shown}; ${remedy}`);
}

function findInputs(table: Table, flags: ParameterOptions): Plan["inputs"] {
  const { names, notes } = table;
  const given = givenParameters(flags);
  const columns = findColumns(table);
  const inputs: Plan["inputs"] = [];
  const missing: InputField[] = [];
  for (const field of INPUT_FIELDS.filter((name) => !FIELDS[name].onRequest)) {
    const broader = field.endsWith("Cost") ? "cost" : field;
    const hasOwnFlag = flags[field] !== undefined;
    // A flag for one cost is more specific than a column for both.
    const column = columns.get(field) ?? (hasOwnFlag ? undefined : columns.get(broader));
    const source = column ?? given[field];
    if (source !== undefined) inputs.push({ field, source });
    else if (field !== "spot") missing.push(field);

    if (column && given[field] !== undefined) {
      const flag = flagName(hasOwnFlag ? field : broader);
      notes.push(`took ${field} from the column ${quote(names[column.column])}, not from ${flag}`);
    } else if (!column) {
      const near = names.find((name) => !parseHeading(name) && [field, broader].includes(mentionedRole(name)!));
      if (near) notes.push(`did not read ${quote(near)} as ${field}; call it ${field} if it is that`);
    }
  }
  if (missing.length > 0) {
    const flagNames = missing.map(flagName).join(", ");
    throw noColumnError(missing.join(", "), table, `add to the header, or give ${flagNames}`);
  }
  if (inputs.every(({ source }) => typeof source === "number")) {
    throw noColumnError("any parameter", table, "for one set of parameters, use solve");
  }
  return inputs;
}

/** Names that differ only in case count as equal, as they do in SQL. */
function passedNames({ names, notes }: Table, passed: number[], ours: Field[]): string[] {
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

export function planBatch(table: Table, flags: ParameterOptions, format: Format): Plan {
  const { names, hasHeader } = table;
  if (!hasHeader) {
    throw new Error(`no header in the first ${MAX_HEADER_LINE} lines; add a line of names, such as mu,theta,sigma`);
  }
  const inputs = findInputs(table, flags);
  const problem = problemWith(
    "cir",
    inputs.map(({ field }) => field),
  );
  const read = new Set(inputs.map(({ source }) => (typeof source === "number" ? -1 : source.column)));
  const hasResults = RESULT_SIGNS.every((name) => names.includes(name));
  if (hasResults) table.notes.push("replaced the results that the table already had");
  const passed = [...names.keys()].filter((at) => !read.has(at) && !(hasResults && RESULT_NAMES.includes(names[at])));
  const ours: Field[] = [
    ...inputs.map(({ field }): Field => ({ name: field, type: "number" })),
    ...resultTableFields(problem),
    { name: "reason", type: "text" },
  ];
  // CSV has no types, and as text an id of 7 stays 7 where the number would be written 7.0.
  const theirs = passedNames(table, passed, ours).map((name, at): Field => ({
    name,
    type: table.numeric[passed[at]] && format !== "csv" ? "number" : "text",
  }));
  return { problem, inputs, passed, fields: [...theirs, ...ours] };
}
