// What a call asks for: the model and the fields that it gave, and so the results that it gets.
import { FIELDS, fieldMeant, INPUT_FIELDS, LEVEL_FIELDS, REQUIRED_FIELDS, VALUE_FIELDS } from "./fields.js";
import { DEFAULT_MODEL } from "./models.js";
import type { InputField, ModelName, ResultField } from "./types.js";
import { describeValue, isList } from "./validate.js";

/** Plain data, so it can be posted to a worker. */
export interface Problem {
  model: ModelName;
  /** The given fields, in grid order. */
  inputs: readonly InputField[];
  /** In the order of a table's columns. */
  results: readonly ResultField[];
  has: { spot: boolean };
}

/** `inputs` are in grid order. */
export function problemWith(model: ModelName, inputs: readonly InputField[]): Problem {
  const has = { spot: inputs.includes("spot") };
  return { model, inputs, results: has.spot ? [...LEVEL_FIELDS, ...VALUE_FIELDS] : LEVEL_FIELDS, has };
}

function unknownField(name: string): TypeError {
  const meant = fieldMeant(name);
  const hint = meant ? `did you mean ${meant}?` : `the fields are ${INPUT_FIELDS.join(", ")}`;
  return new TypeError(`unknown field ${JSON.stringify(name)}; ${hint}`);
}

/** Checks that `input` has every required field and no unknown one. It does not look at their values. */
export function problemOf(input: unknown): Problem {
  if (typeof input !== "object" || input === null || isList(input)) {
    throw new TypeError(`expected an object with ${REQUIRED_FIELDS.join(", ")}; got ${describeValue(input)}`);
  }
  const given = input as Record<string, unknown>;
  for (const name of Object.keys(given)) if (!Object.hasOwn(FIELDS, name)) throw unknownField(name);
  for (const name of REQUIRED_FIELDS) {
    if (given[name] === undefined) throw new TypeError(`${name} is required; got undefined`);
  }
  return problemWith(
    DEFAULT_MODEL,
    INPUT_FIELDS.filter((name) => given[name] !== undefined),
  );
}
