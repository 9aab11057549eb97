// What a call asks for: the model and the fields that it gave, and so the results that it gets.
import {
  FIELDS,
  fieldMeant,
  FIT_FIELDS,
  FLOOR_FIELDS,
  INPUT_FIELDS,
  LEVEL_FIELDS,
  LONG_RUN_FIELDS,
  LONG_RUN_INPUTS,
  plainSpelling,
  VALUE_FIELDS,
} from "./fields.js";
import { MODELS } from "./models.js";
import type { InputField, ModelName, ResultField } from "./types.js";
import { checkModel, describeValue, isList, refusal } from "./validate.js";

/** The most discounted profit, or with no discounting the most profit in a unit of time. */
export type Goal = "timing" | "long-run";

/** Plain data, so it can be posted to a worker. */
export interface Problem {
  readonly model: ModelName;
  readonly goal: Goal;
  /** The given fields, in grid order. */
  readonly inputs: readonly InputField[];
  /** In the order of a table's columns. */
  readonly results: readonly ResultField[];
  readonly has: Readonly<Record<"entryRate" | "stopLoss" | "spot" | "floors", boolean>>;
}

export const GOAL_INPUTS: Record<Goal, readonly InputField[]> = { timing: INPUT_FIELDS, "long-run": LONG_RUN_INPUTS };

const KNOWN_KEYS = new Set<string>(["model", ...INPUT_FIELDS, ...FIT_FIELDS]);

/** Throws unless the `given` fields make a problem that is offered. */
export function problemWith(model: ModelName, given: readonly InputField[], goal: Goal = "timing"): Problem {
  for (const name of GOAL_INPUTS[goal]) {
    if (!FIELDS[name].optional && !given.includes(name)) throw new TypeError(`${name} is required; got undefined`);
  }
  for (const name of given) {
    if (!GOAL_INPUTS[goal].includes(name)) {
      throw new TypeError(`${name} is not offered for the long run, which has no discounting, stop or starting level`);
    }
    const refused = refusal(name, model);
    if (refused) throw refused;
  }
  const stopLoss = given.includes("stopLoss");
  const floors = goal === "timing" && (stopLoss || MODELS[model].hasFloors);
  const has = { entryRate: given.includes("entryRate"), stopLoss, spot: given.includes("spot"), floors };
  const timing = [...LEVEL_FIELDS, ...(floors ? FLOOR_FIELDS : []), ...(has.spot ? VALUE_FIELDS : [])];
  const inputs = INPUT_FIELDS.filter((name) => given.includes(name));
  return { model, goal, inputs, results: goal === "timing" ? timing : LONG_RUN_FIELDS, has };
}

function unknownField(name: string, goal: Goal): TypeError {
  const word = plainSpelling(name);
  const group = INPUT_FIELDS.filter((field) => FIELDS[field].group === word).join(" and ");
  const meant = word === "model" ? word : (fieldMeant(name) ?? group);
  const required = GOAL_INPUTS[goal].filter((field) => !FIELDS[field].optional);
  const optional = [...GOAL_INPUTS[goal].filter((field) => FIELDS[field].optional).reverse(), "model"];
  const hint = meant ? `did you mean ${meant}?` : `the fields are ${[...required, ...optional].join(", ")}`;
  return new TypeError(`unknown field ${JSON.stringify(name)}; ${hint}`);
}

/** The last call's problem. Making one costs as much as solving a row, and the next call most often has the same. */
let last: { problem: Problem; fields: number } | undefined;

/** Checks which fields `input` has, but not their values. */
export function problemOf(input: unknown, goal: Goal = "timing"): Problem {
  if (typeof input !== "object" || input === null || isList(input)) {
    const required = GOAL_INPUTS[goal].filter((name) => !FIELDS[name].optional);
    throw new TypeError(`expected an object with ${required.join(", ")}; got ${describeValue(input)}`);
  }
  const given = input as Record<string, unknown>;
  for (const name of Object.keys(given)) if (!KNOWN_KEYS.has(name)) throw unknownField(name, goal);
  const model = checkModel(given.model);
  let fields = 0;
  for (const name of INPUT_FIELDS) fields = 2 * fields + Number(given[name] !== undefined);
  if (last?.fields !== fields || last.problem.model !== model || last.problem.goal !== goal) {
    const names = INPUT_FIELDS.filter((name) => given[name] !== undefined);
    last = { problem: problemWith(model, names, goal), fields };
  }
  return last.problem;
}
