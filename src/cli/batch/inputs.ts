// Where each parameter comes from: a column or a flag.
import { FIELDS, INPUT_FIELDS, type InputField } from "../../core/fields.js";
import { MODEL_NAMES, type ModelName } from "../../core/models.js";
import { quote, type Cell } from "../../files/read/table.js";
import { flagName, givenParameters } from "../parameters.js";
import { isOnRequest, mentionedRole, parseHeading, type Role } from "./headings.js";
import { flagValues, type BatchParameters } from "./options.js";

export interface ColumnSource {
  column: number;
  exponent: number;
}

export type Input = { field: InputField; source: ColumnSource | number };

export interface Header {
  names: string[];
  notes: string[];
  /** Whether `grid` or `batch` wrote this column as one of its own, and did not just pass it through. */
  isOurs(column: number): boolean;
}

const NAMES_SHOWN = 12;

function noColumnError(wanted: string, names: string[], remedy: string): Error {
  const shown = names.slice(0, NAMES_SHOWN).map(quote).join(", ") + (names.length > NAMES_SHOWN ? ", …" : "");
  return new Error(`no column for ${wanted} among ${shown}; ${remedy}`);
}

/** A number given to a flag asks for the column as well, which then wins as any other does. A model's name does not. */
export function findColumns({ names, notes, isOurs }: Header, flags: BatchParameters): Map<Role, ColumnSource> {
  const headings = names.map(parseHeading);
  const columns = new Map<Role, ColumnSource>();
  headings.forEach((heading, column) => {
    if (!heading) return;
    const { role, exponent } = heading;
    if (isOnRequest(role) && !isOurs(column)) {
      if (headings.some((other, at) => other?.role === role && isOurs(at))) return;
      if (role === "model" ? flags.model !== true : flags[role] === undefined) {
        return void notes.push(
          `passed ${quote(names[column])} through unread; to read it, give ${flagName(role)} with no value`,
        );
      }
    }
    const other = columns.get(role)?.column;
    if (other !== undefined) {
      const both = `${quote(names[other])} and ${quote(names[column])}`;
      throw new Error(`two columns of the header, ${both}, stand for ${role}; rename or remove one`);
    }
    if (exponent !== 0) notes.push(`divided the numbers in ${quote(names[column])} by ${10 ** -exponent}`);
    columns.set(role, { column, exponent });
  });
  for (const [role, value] of Object.entries(flags)) {
    if (value !== true || columns.has(role as Role)) continue;
    throw noColumnError(role, names, `add it to the header, or give ${flagName(role)} a value`);
  }
  return columns;
}

export function modelIn(cell: Cell): ModelName | undefined {
  return MODEL_NAMES.find((name) => name === cell || name === String(cell).trim().toLowerCase());
}

/** `cell` is the first of the column of models, if there is one with a row. */
export function findModel(cell: Cell | undefined, { model: flag }: BatchParameters): ModelName | undefined {
  const given = flag === true ? undefined : flag;
  if (cell === undefined) return given;
  const model = modelIn(cell);
  if (!model)
    throw new Error(`the first row's model is ${quote(String(cell ?? ""))}; the models are ${MODEL_NAMES.join(", ")}`);
  if (given === undefined || given === model) return model;
  throw new Error(`the table was solved as ${model}; to solve it with --model ${given}, remove its model column`);
}

/** In grid order. `flags` has the model that was found. */
export function findInputs(
  { names, notes }: Header,
  columns: Map<Role, ColumnSource>,
  flags: BatchParameters,
): Input[] {
  const given = givenParameters(flagValues(flags));
  const inputs: Input[] = [];
  const missing: InputField[] = [];
  for (const field of INPUT_FIELDS) {
    const { group: broader = field, optional, onRequest } = FIELDS[field];
    const hasOwnFlag = flags[field] !== undefined;
    // A flag for one cost is more specific than a column for both.
    const column = columns.get(field) ?? (hasOwnFlag ? undefined : columns.get(broader));
    const source = column ?? given[field];
    if (source !== undefined) inputs.push({ field, source });
    else if (!optional) missing.push(field);

    if (column && given[field] !== undefined) {
      const flag = flagName(hasOwnFlag ? field : broader);
      notes.push(`took ${field} from the column ${quote(names[column.column])}, not from ${flag}`);
    } else if (!column && (!onRequest || hasOwnFlag)) {
      const near = names.find(
        (name) => !parseHeading(name) && [field, broader].some((role) => role === mentionedRole(name)),
      );
      if (near) notes.push(`did not read ${quote(near)} as ${field}; call it ${field} if it is that`);
    }
  }
  if (missing.length > 0) {
    throw noColumnError(missing.join(", "), names, `add to the header, or give ${missing.map(flagName).join(", ")}`);
  }
  if (inputs.every(({ source }) => typeof source === "number")) {
    throw noColumnError("any parameter", names, "for one set of parameters, use solve");
  }
  return inputs;
}
