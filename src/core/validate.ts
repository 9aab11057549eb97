import type { InputField } from "./fields.js";
import { DEFAULT_MODEL, MODEL_NAMES, MODELS, ruleOf, type ModelName } from "./models.js";

const LONGEST_QUOTE = 40;

/** A value as an error message shows it. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") {
    return `the string ${JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value)}`;
  }
  if (typeof value === "bigint") return `the bigint ${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value !== null) return isList(value) ? "an array" : "an object";
  return String(value);
}

/** An array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

export function checkModel(model: unknown = DEFAULT_MODEL): ModelName {
  if (MODEL_NAMES.includes(model as ModelName)) return model as ModelName;
  const names = MODEL_NAMES.map((name) => `"${name}"`).join(", ");
  const message = `model must be one of ${names}, for the whole call; got ${describeValue(model)}`;
  throw typeof model === "string" ? new RangeError(message) : new TypeError(message);
}

/** The error for giving field `name` to a model that does not offer it, or undefined. */
export function refusal(name: InputField, model: ModelName = DEFAULT_MODEL): TypeError | undefined {
  const remedy = MODELS[model].refuses[name];
  return remedy ? new TypeError(`${name} is not offered for the ${model} model; ${remedy}`) : undefined;
}

function advice(name: InputField, value: number, model?: ModelName): string {
  if (name === "rate" && value === 0) return ". For no discounting, use solveLongRun or the long-run command";
  if (name === "stopLoss" && value === -Infinity) return ". For no stop, leave it out";
  const fitsOu = (model ?? DEFAULT_MODEL) === "cir" && ruleOf(name, "ou").holds(value);
  return fitsOu ? ". For levels of either sign, use the ou model" : "";
}

/** The error that `value` earns as field `name`, or undefined if it is valid. */
export function fieldError(name: InputField, value: unknown, model?: ModelName): TypeError | RangeError | undefined {
  if (typeof value !== "number") return new TypeError(`${name} must be a number; got ${describeValue(value)}`);
  const { holds, bound } = ruleOf(name, model);
  if (holds(value)) return undefined;
  return new RangeError(`${name} must be finite${bound && ` and ${bound}`}; got ${value}${advice(name, value, model)}`);
}
