// The flags that stand for the library's input fields.
import type { Command } from "commander";
import { FIELDS, INPUT_FIELDS, REQUIRED_FIELDS, type InputField } from "../core/fields.js";
import { fieldError } from "../core/validate.js";
import { parseAxis, parseNumber } from "./arguments.js";

export type ParameterOptions<Value = number> = Partial<Record<InputField | "cost", Value>>;

function flagHelp(field: InputField | "cost"): string {
  if (field === "cost") return "both costs; --entry-cost or --exit-cost overrides it";
  const { meaning, rule } = FIELDS[field];
  return `${meaning}, ${rule.bound}${field === "spot" ? "; adds the four values" : ""}`;
}

/** `entryCost` gives `--entry-cost`. */
export function flagName(field: string): string {
  return `--${field.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** Adds a flag for each field, and `--cost` along with the costs. */
export function addParameterOptions(
  command: Command,
  kind: "number" | "axis" = "number",
  fields: readonly InputField[] = INPUT_FIELDS,
): Command {
  const parse: (text: string) => unknown = kind === "axis" ? parseAxis : parseNumber;
  for (const name of fields.flatMap((field) => (field === "exitCost" ? ([field, "cost"] as const) : [field]))) {
    command.option(`${flagName(name)} <${kind}>`, flagHelp(name), parse);
  }
  return command;
}

/** The fields that the flags gave, with `--cost` spread over both costs. Throws for a number that breaks its rule. */
export function givenParameters<Value>(options: ParameterOptions<Value>): Partial<Record<InputField, Value>> {
  const given: Partial<Record<InputField, Value>> = {};
  for (const field of INPUT_FIELDS) {
    const source = options[field] === undefined ? (FIELDS[field].group ?? field) : field;
    const value = options[source];
    if (value === undefined) continue;
    const error = typeof value === "number" && fieldError(field, value);
    if (error) throw new RangeError(error.message.replace(field, flagName(source)));
    given[field] = value;
  }
  return given;
}

/** As `givenParameters`, and throws unless each of `required` is there. */
export function requiredParameters<Value, Field extends InputField = Exclude<InputField, "spot">>(
  options: ParameterOptions<Value>,
  required = REQUIRED_FIELDS as readonly Field[],
): Record<Field, Value> & Partial<Record<InputField, Value>> {
  const given = givenParameters(options);
  const missing = required.filter((field) => given[field] === undefined);
  if (missing.length > 0) {
    const hint = missing.some((field) => FIELDS[field].group) ? " (--cost sets both costs)" : "";
    throw new TypeError(`missing ${missing.map(flagName).join(", ")}${hint}`);
  }
  return given as Record<Field, Value>;
}
