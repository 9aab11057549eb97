// The flags that stand for the library's input fields.
import { Option, type Command } from "commander";
import { FIELDS, INPUT_FIELDS, REQUIRED_FIELDS, type InputField } from "../core/fields.js";
import { DEFAULT_MODEL, MODEL_NAMES, MODELS, ruleOf, type ModelName } from "../core/models.js";
import { fieldError, refusal } from "../core/validate.js";
import { parseAxis, parseNumber, parseStopAxis } from "./arguments.js";

export type ParameterName = InputField | "model";
export type GivenParameters<Value = number> = Partial<Record<InputField, Value>> & { model?: ModelName };
export type ParameterOptions<Value = number> = GivenParameters<Value> & { cost?: Value };

export const ALL_PARAMETERS: readonly ParameterName[] = ["model", ...INPUT_FIELDS];

/** `entryCost` gives `--entry-cost`. */
export function flagName(field: string): string {
  return `--${field.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

function flagHelp(field: InputField, models: readonly ModelName[]): string {
  const bounds = models.map((model) => ruleOf(field, model).bound);
  const byModel = models.flatMap((model, at) => {
    if (MODELS[model].refuses[field]) return `not for ${model}`;
    return bounds[at] ? `${bounds[at]} for ${model}` : [];
  });
  const { meaning, remark } = FIELDS[field];
  const rule = new Set(bounds).size === 1 ? bounds[0] : byModel.join(", ");
  return `${meaning}, ${rule}${remark ? `; ${remark}` : ""}`;
}

/** Adds a flag for each field, and `--cost` along with the costs. */
export function addParameterOptions(
  command: Command,
  kind: "number" | "axis" = "number",
  fields: readonly ParameterName[] = INPUT_FIELDS.filter((name) => !FIELDS[name].onRequest),
): Command {
  const models = fields.includes("model") ? MODEL_NAMES : [DEFAULT_MODEL];
  for (const name of fields) {
    if (name === "model") {
      command.addOption(new Option("--model <name>", `the process, by default ${DEFAULT_MODEL}`).choices(MODEL_NAMES));
      continue;
    }
    const parse: (text: string) => unknown =
      kind === "number" ? parseNumber : name === "stopLoss" ? parseStopAxis : parseAxis;
    command.option(`${flagName(name)} <${kind}>`, flagHelp(name, models), parse);
    if (name === "exitCost") {
      command.option(`--cost <${kind}>`, "both costs; --entry-cost or --exit-cost overrides it", parse);
    }
  }
  return command;
}

/** Throws the error that a number earns as `field`, in the words of `flag`. */
export function checkFlag(field: InputField, value: number, model?: ModelName, flag: string = field): void {
  const error = fieldError(field, value, model);
  if (error) throw new RangeError(error.message.replace(field, flagName(flag)));
}

/** The fields that the flags gave, with `--cost` spread over both costs. Throws for a number that breaks its rule. */
export function givenParameters<Value>(options: ParameterOptions<Value>): GivenParameters<Value> {
  const { model } = options;
  const given: GivenParameters<Value> = model === undefined ? {} : { model };
  for (const field of INPUT_FIELDS) {
    const source = options[field] === undefined ? (FIELDS[field].group ?? field) : field;
    const value = options[source];
    if (value === undefined) continue;
    const refused = refusal(field, model);
    if (refused) throw new TypeError(refused.message.replace(field, flagName(field)));
    if (typeof value === "number") checkFlag(field, value, model, source);
    given[field] = value;
  }
  return given;
}

/** As `givenParameters`, and throws unless each of `required` is there. */
export function requiredParameters<Value, Field extends InputField = (typeof REQUIRED_FIELDS)[number]>(
  options: ParameterOptions<Value>,
  required = REQUIRED_FIELDS as readonly InputField[] as readonly Field[],
): Record<Field, Value> & GivenParameters<Value> {
  const given = givenParameters(options);
  const missing = required.filter((field) => given[field] === undefined);
  if (missing.length > 0) {
    const hint = missing.some((field) => FIELDS[field].group) ? " (--cost sets both costs)" : "";
    throw new TypeError(`missing ${missing.map(flagName).join(", ")}${hint}`);
  }
  return given as Record<Field, Value> & GivenParameters<Value>;
}
