// Every model, as its callers see it. units.ts and fallback/markets.ts say how each is solved.
import { FIELDS, FINITE, POSITIVE, type InputField, type Rule } from "./fields.js";
import type { ModelName } from "./types.js";

export type { ModelName };

export interface ModelDescription {
  title: string;
  process: string;
  /** Those that differ from the fields' own. */
  rules: Partial<Record<InputField, Rule>>;
  /** The fields that are not offered, and what to do instead. */
  refuses: Partial<Record<InputField, string>>;
  /** Whether entering stops paying below some level, even with no stop-loss. */
  hasFloors: boolean;
  /** The level that the process reverts to. */
  mean(theta: number): number;
  /** The factor of dB in dY. */
  volatility(sigma: number, level: number): number;
}

export const MODELS: Record<ModelName, ModelDescription> = {
  cir: {
    title: "Cox-Ingersoll-Ross",
    process: "dY = mu (theta - Y) dt + sigma sqrt(Y) dB",
    rules: {},
    refuses: {},
    hasFloors: false,
    mean: (theta) => theta,
    volatility: (sigma, level) => sigma * Math.sqrt(level),
  },
  ou: {
    title: "Ornstein-Uhlenbeck",
    process: "dY = mu (theta - Y) dt + sigma dB",
    rules: { theta: FINITE, stopLoss: FINITE, spot: FINITE },
    refuses: {},
    hasFloors: false,
    mean: (theta) => theta,
    volatility: (sigma) => sigma,
  },
  xou: {
    title: "Exponential Ornstein-Uhlenbeck",
    process: "d log Y = mu (theta - log Y) dt + sigma dB",
    rules: { theta: FINITE, spot: POSITIVE },
    refuses: { stopLoss: "leave it out, or use cir or ou" },
    hasFloors: true,
    mean: (theta) => Math.exp(theta),
    volatility: (sigma, level) => sigma * level,
  },
};

export const MODEL_NAMES = Object.keys(MODELS) as readonly ModelName[];
export const DEFAULT_MODEL: ModelName = "cir";

export function ruleOf(field: InputField, model: ModelName = DEFAULT_MODEL): Rule {
  return MODELS[model].rules[field] ?? FIELDS[field].rule;
}
