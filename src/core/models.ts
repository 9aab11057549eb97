// Every model, as its callers see it. solvers.ts says how each is solved.
import { FIELDS, type InputField, type Rule } from "./fields.js";
import type { ModelName } from "./types.js";

export type { ModelName };

export interface ModelDescription {
  title: string;
  process: string;
  /** Those that differ from the fields' own. */
  rules: Partial<Record<InputField, Rule>>;
  /** The level that the process reverts to. */
  mean(theta: number): number;
}

export const MODELS: Record<ModelName, ModelDescription> = {
  cir: {
    title: "Cox-Ingersoll-Ross",
    process: "dY = mu (theta - Y) dt + sigma sqrt(Y) dB",
    rules: {},
    mean: (theta) => theta,
  },
};

export const MODEL_NAMES = Object.keys(MODELS) as readonly ModelName[];
export const DEFAULT_MODEL: ModelName = "cir";

export function ruleOf(field: InputField, model: ModelName = DEFAULT_MODEL): Rule {
  return MODELS[model].rules[field] ?? FIELDS[field].rule;
}
