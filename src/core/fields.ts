// Every input and result field, described once. Checks, staging, grids, flags and headings follow from here.
import type { FloorField, InputField, LevelField, LongRunParameters, LongRunSolution, ValueField } from "./types.js";

export type { InputField };
type RequiredField = Exclude<keyof LongRunParameters, "model"> | "rate";

export interface Rule {
  holds(value: number): boolean;
  /** What a value must be besides finite, if anything. */
  bound: string;
}

export const POSITIVE: Rule = { holds: (value) => value > 0 && value < Infinity, bound: "> 0" };
export const NOT_NEGATIVE: Rule = { holds: (value) => value >= 0 && value < Infinity, bound: ">= 0" };
export const FINITE: Rule = { holds: Number.isFinite, bound: "" };

export interface FieldDescription {
  meaning: string;
  remark?: string;
  /** Under CIR. Another model may replace it. */
  rule: Rule;
  /** A rate is per unit of time; the unit of a volatility depends on the model. */
  unit: "level" | "rate" | "volatility";
  optional?: true;
  /** A table's column of this name passes through, unless a flag asks for it. */
  onRequest?: true;
  /** The flag or column that stands for this field and its like. */
  group?: "cost";
  /** What a table's column may be called besides the field's name, as `plainSpelling` gives it. */
  headings: readonly string[];
  /** What other texts call it. These words have other meanings too, so they only earn a hint. */
  otherNames: readonly string[];
}

/** In grid order: the last varies fastest. */
export const FIELDS: Record<InputField, FieldDescription> = {
  mu: { meaning: "speed of reversion", rule: POSITIVE, unit: "rate", headings: ["μ"], otherNames: ["kappa", "speed"] },
  theta: { meaning: "long-run mean", rule: POSITIVE, unit: "level", headings: ["θ"], otherNames: ["mean"] },
  sigma: {
    meaning: "volatility",
    rule: POSITIVE,
    unit: "volatility",
    headings: ["σ"],
    otherNames: ["vol", "volatility"],
  },
  rate: {
    meaning: "discount rate",
    rule: POSITIVE,
    unit: "rate",
    headings: ["r", "discountrate"],
    otherNames: ["discount"],
  },
  entryRate: {
    meaning: "discount rate of the wait to enter",
    remark: "for one round trip only",
    rule: POSITIVE,
    unit: "rate",
    optional: true,
    onRequest: true,
    headings: [],
    otherNames: ["rhat"],
  },
  entryCost: {
    meaning: "fixed cost of entering",
    rule: NOT_NEGATIVE,
    unit: "level",
    group: "cost",
    headings: ["cb"],
    otherNames: [],
  },
  exitCost: {
    meaning: "fixed cost of leaving",
    rule: NOT_NEGATIVE,
    unit: "level",
    group: "cost",
    headings: ["cs"],
    otherNames: [],
  },
  stopLoss: {
    meaning: "level at which a position is closed",
    remark: "not a distance from the entry",
    rule: POSITIVE,
    unit: "level",
    optional: true,
    onRequest: true,
    headings: [],
    otherNames: ["stop", "stoplevel", "stoplosslevel"],
  },
  spot: {
    meaning: "current level",
    remark: "adds the four values",
    rule: NOT_NEGATIVE,
    unit: "level",
    optional: true,
    headings: [],
    otherNames: ["y", "price"],
  },
};

export const INPUT_FIELDS = Object.keys(FIELDS) as readonly InputField[];
export const REQUIRED_FIELDS = INPUT_FIELDS.filter((name) => !FIELDS[name].optional) as readonly RequiredField[];
export const LONG_RUN_INPUTS = REQUIRED_FIELDS.filter((name) => name !== "rate");

/** In a column or axis of stop-losses, marks a row that has none. Its floors are this too, if it trades. */
export const NO_STOP = -Infinity;

/** What a fit has besides its parameters. The solver ignores these, so that a fit can be spread into its argument. */
export const FIT_FIELDS = [
  "logLikelihood",
  "standardErrors",
  "correlations",
  "halfLife",
  "feller",
  "observations",
  "warnings",
  "dt",
  "suspects",
  "hedge",
  "spread",
  "holdings",
] as const;

export const LEVEL_FIELDS: readonly LevelField[] = ["entry", "exit", "switchEntry", "switchExit"];
export const FLOOR_FIELDS: readonly FloorField[] = ["entryFloor", "switchEntryFloor"];
export const VALUE_FIELDS: readonly ValueField[] = ["entryValue", "exitValue", "switchEntryValue", "switchExitValue"];
export const LONG_RUN_FIELDS: readonly (keyof LongRunSolution)[] = [
  "entry",
  "exit",
  "profitRate",
  "cycleTime",
  "profitVariance",
];

/** `Entry Cost` and `entry_cost` give `entrycost`. */
export const plainSpelling = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");

/** The field that `name` is another spelling or another word for. */
export function fieldMeant(name: string): InputField | undefined {
  const plain = plainSpelling(name);
  return INPUT_FIELDS.find((field) => {
    const { headings, otherNames } = FIELDS[field];
    return [field.toLowerCase(), ...headings, ...otherNames].includes(plain);
  });
}
