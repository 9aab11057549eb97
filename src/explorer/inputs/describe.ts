// The page's words and rules for the inputs, from the library's descriptions of its fields and models.
import { FIELDS, INPUT_FIELDS, type InputField } from "../../core/fields.js";
import { MODELS, ruleOf, type ModelName } from "../../core/models.js";
import { capitalised } from "../dom.js";
import type { Inputs } from "../model.js";
import { ANY, formatNumber, NOT_NEGATIVE, POSITIVE, type Rule } from "../numbers.js";

/** A link leaves out what has these values, so they are part of its format. Any other field starts blank. */
export const INITIAL: Inputs = {
  model: "cir",
  mu: 0.6,
  theta: 0.2,
  sigma: 0.15,
  rate: 0.05,
  entryCost: 0.001,
  exitCost: 0.001,
  spot: 0.18,
};

export const COSTS = INPUT_FIELDS.filter((name) => FIELDS[name].group === "cost");

export const FITTED = ["mu", "theta", "sigma"] as const;

/** What only the page needs to know of a model. */
interface ModelNotes {
  units: string;
  thetaFor(mean: number): number;
  remark(inputs: Inputs): string;
}

export const MODEL_NOTES: Record<ModelName, ModelNotes> = {
  cir: {
    units: "The mean, the costs, the stop and the spot share one unit.",
    thetaFor: (mean) => mean,
    remark({ mu, theta, sigma }) {
      const ratio = (2 * mu * theta) / sigma ** 2;
      const verdict = ratio >= 1 ? "holds: the level never reaches 0" : "fails: the level can touch 0";
      return `2μθ/σ² = ${formatNumber(ratio)}, so the Feller condition ${verdict}.`;
    },
  },
  ou: {
    units: "Levels and costs share one unit, and levels may be negative.",
    thetaFor: (mean) => mean,
    remark: ({ mu, sigma }) => `The level's standard deviation is ${formatNumber(sigma / Math.sqrt(2 * mu), 3)}.`,
  },
  xou: {
    units: "θ and σ describe log Y; the costs and the spot are prices.",
    thetaFor: Math.log,
    remark: ({ theta }) => `The price reverts to exp θ = ${formatNumber(Math.exp(theta))}.`,
  },
};

/** Where the label that follows from the description would be too long or too bare. */
const LABELS: Partial<Record<InputField, string>> = { mu: "Reversion speed μ", stopLoss: "Stop-loss", spot: "Spot y" };

const symbolOf = (name: InputField): string | undefined => FIELDS[name].headings.find(({ length }) => length === 1);

/** "Volatility σ" for a field with a symbol, and otherwise its name in words. */
export function labelOf(name: InputField): string {
  const symbol = symbolOf(name);
  const words = symbol ? `${FIELDS[name].meaning} ${symbol}` : name.replace(/[A-Z]/g, " $&").toLowerCase();
  return LABELS[name] ?? capitalised(words);
}

export function meaningOf(name: InputField): string {
  const { meaning, remark } = FIELDS[name];
  return capitalised(remark && name !== "spot" ? `${meaning}; ${remark}` : meaning);
}

export function ruleFor(name: InputField, model: ModelName): Rule {
  const { holds } = ruleOf(name, model);
  return holds(-1) ? ANY : holds(0) ? NOT_NEGATIVE : POSITIVE;
}

/** Why the model has no such field, or undefined. */
export function refusalOf(name: InputField, model: ModelName): string | undefined {
  const remedy = MODELS[model].refuses[name];
  return remedy && `Not offered for ${model}: ${remedy}.`;
}

/** Whether a field is a place on the process's own axis, which is read on a linear scale. */
export const isPlace = (name: InputField): boolean => FIELDS[name].unit === "level" && !FIELDS[name].group;

export function formulaOf(model: ModelName): string {
  return MODELS[model].process
    .replace(/\b(mu|theta|sigma)\b/g, (name) => symbolOf(name as InputField)!)
    .replace(/ sqrt\((\w)\)/, "√$1")
    .replace(" (", "(")
    .replaceAll("-", "−");
}
