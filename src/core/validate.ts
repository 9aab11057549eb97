import type { InputField } from "./fields.js";
import { ruleOf, type ModelName } from "./models.js";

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

/** The error that `value` earns as field `name`, or undefined if it is valid. */
export function fieldError(name: InputField, value: unknown, model?: ModelName): TypeError | RangeError | undefined {
  if (typeof value !== "number") return new TypeError(`${name} must be a number; got ${describeValue(value)}`);
  const { holds, bound } = ruleOf(name, model);
  return holds(value) ? undefined : new RangeError(`${name} must be finite and ${bound}; got ${value}`);
}
