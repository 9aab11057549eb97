import type { InputField } from "../core/fields.js";
import type { ModelName } from "../core/models.js";
import { describeValue, fieldError, isList, refusal } from "../core/validate.js";

export const MODEL_FIELDS = ["mu", "theta", "sigma"] as const;
export const TERM_FIELDS = ["rate", "entryCost", "exitCost"] as const;

/** Checks that `input` is an object, and with `allowed` that it has no other field. */
export function checkObject(name: string, input: unknown, allowed?: readonly string[]): void {
  if (typeof input !== "object" || input === null || isList(input)) {
    const fields = allowed ? ` with ${allowed.join(", ")}` : "";
    throw new TypeError(`${name} must be an object${fields}; got ${describeValue(input)}`);
  }
  const stray = allowed && Object.keys(input).find((key) => !allowed.includes(key));
  if (stray !== undefined) {
    throw new TypeError(`unknown field ${JSON.stringify(stray)} in ${name}; the fields are ${allowed?.join(", ")}`);
  }
}

/** Applies the solver's rules to some of its fields. */
export function checkFields(
  input: Partial<Record<InputField, unknown>>,
  names: readonly InputField[],
  model?: ModelName,
): void {
  for (const name of names) {
    const error = refusal(name, model) ?? fieldError(name, input[name], model);
    if (error) throw error;
  }
}

export function checkNumber(name: string, value: unknown, rule: string, holds: (value: number) => boolean): void {
  if (typeof value !== "number") throw new TypeError(`${name} must be a number; got ${describeValue(value)}`);
  if (!holds(value)) throw new RangeError(`${name} must be ${rule}; got ${value}`);
}

export function checkDt(dt: unknown): void {
  checkNumber("dt", dt, "finite and > 0", (value) => value > 0 && value < Infinity);
}

/** Names the first observation that breaks the rule. */
export function checkSeries(series: unknown, rule: "finite" | "finite and > 0"): void {
  if (!isList(series)) throw new TypeError(`series must be an array of numbers; got ${describeValue(series)}`);
  const floor = rule === "finite" ? -Infinity : 0;
  const holds = (value: number): boolean => value > floor && value < Infinity;
  for (let i = 0; i < series.length; i++) {
    const value = series[i];
    if (typeof value !== "number" || !holds(value)) checkNumber(`series[${i}]`, value, rule, holds);
  }
}
