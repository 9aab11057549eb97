import { INPUT_FIELDS, REQUIRED_FIELDS, type InputField } from "./fields.js";

const LONGEST_QUOTE = 40;

/** What other texts and libraries call our fields, in lower case without punctuation. */
const OTHER_NAMES: Record<InputField, readonly string[]> = {
  mu: ["kappa", "speed", "μ"],
  theta: ["mean", "θ"],
  sigma: ["vol", "volatility", "σ"],
  rate: ["r", "discount"],
  entryCost: ["cb"],
  exitCost: ["cs"],
  spot: ["y", "price"],
};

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

function unknownField(name: string): TypeError {
  const plain = name.toLowerCase().replace(/[\s_-]/g, "");
  const meant = INPUT_FIELDS.find((field) => field.toLowerCase() === plain || OTHER_NAMES[field].includes(plain));
  const hint = meant ? `did you mean ${meant}?` : `the fields are ${INPUT_FIELDS.join(", ")}`;
  return new TypeError(`unknown field ${JSON.stringify(name)}; ${hint}`);
}

/** Checks that `input` has every required field and no other, and returns the fields it has, in grid order. */
export function givenFields(input: unknown): readonly InputField[] {
  if (typeof input !== "object" || input === null || isList(input)) {
    throw new TypeError(`expected an object with ${REQUIRED_FIELDS.join(", ")}; got ${describeValue(input)}`);
  }
  const fields = input as Record<string, unknown>;
  for (const name of Object.keys(fields)) {
    if (!INPUT_FIELDS.includes(name as InputField)) throw unknownField(name);
  }
  for (const name of REQUIRED_FIELDS) {
    if (fields[name] === undefined) throw new TypeError(`${name} is required; got undefined`);
  }
  return fields.spot === undefined ? REQUIRED_FIELDS : INPUT_FIELDS;
}

const mayBeZero = (name: InputField): boolean => name === "entryCost" || name === "exitCost" || name === "spot";

export function isValid(name: InputField, value: number): boolean {
  return value < Infinity && (mayBeZero(name) ? value >= 0 : value > 0);
}

/** The error that `value` earns as field `name`, or undefined if it is valid. */
export function fieldError(name: InputField, value: unknown): TypeError | RangeError | undefined {
  if (typeof value !== "number") return new TypeError(`${name} must be a number; got ${describeValue(value)}`);
  if (isValid(name, value)) return undefined;
  return new RangeError(`${name} must be finite and ${mayBeZero(name) ? ">= 0" : "> 0"}; got ${value}`);
}
