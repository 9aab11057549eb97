// The model's inputs and results, as the page names them.
import type { Parameters, Solution } from "../browser.js";
import { FIELDS, INPUT_FIELDS, type InputField } from "../core/fields.js";
import { NOT_NEGATIVE, POSITIVE, round, type Rule } from "./numbers.js";

export type Inputs = Required<Omit<Parameters, "model" | "entryRate" | "stopLoss">>;
export type InputName = keyof Inputs;
export type ResultName = Exclude<keyof Solution, "regime" | "entryFloor" | "switchEntryFloor">;

export interface Model {
  inputs: Inputs;
  solution: Solution & Required<Pick<Solution, ResultName>>;
}

interface Control {
  label: string;
  initial: number;
  /** For a mean near 0.2. */
  range: [number, number];
}

const CONTROLS: Record<InputName, Control> = {
  mu: { label: "Reversion speed μ", initial: 0.6, range: [0.02, 10] },
  theta: { label: "Long-run mean θ", initial: 0.2, range: [0.02, 1] },
  sigma: { label: "Volatility σ", initial: 0.15, range: [0.02, 1] },
  rate: { label: "Discount rate r", initial: 0.05, range: [0.002, 0.5] },
  entryCost: { label: "Entry cost", initial: 0.001, range: [1e-4, 0.5] },
  exitCost: { label: "Exit cost", initial: 0.001, range: [1e-4, 0.5] },
  spot: { label: "Spot y", initial: 0.18, range: [0, 0.8] },
};

/** The power of the level's unit that an input carries. */
const DIMENSIONS = { level: 1, rate: 0, volatility: 0.5 };

/** In the library's grid order: the last varies fastest. */
export const INPUT_NAMES = INPUT_FIELDS.filter((name: InputField): name is InputName => name in CONTROLS);

export const INPUTS = Object.fromEntries(
  INPUT_NAMES.map((name) => {
    const { rule, unit } = FIELDS[name];
    return [name, { ...CONTROLS[name], rule: rule.holds(0) ? NOT_NEGATIVE : POSITIVE, dimension: DIMENSIONS[unit] }];
  }),
) as Record<InputName, Control & { rule: Rule; dimension: number }>;

export const RESULT_LABELS: Record<ResultName, string> = {
  entry: "Entry level, one round trip",
  exit: "Exit level, one round trip",
  switchEntry: "Entry level, repeated",
  switchExit: "Exit level, repeated",
  entryValue: "Value if flat, one round trip",
  exitValue: "Value if holding, one round trip",
  switchEntryValue: "Value if flat, repeated",
  switchExitValue: "Value if holding, repeated",
};

export const ONCE = {
  name: "single",
  label: "One round trip",
  entry: "entry",
  exit: "exit",
  flat: "entryValue",
  holding: "exitValue",
} as const;

export const REPEATED = {
  name: "switching",
  label: "Repeated trading",
  entry: "switchEntry",
  exit: "switchExit",
  flat: "switchEntryValue",
  holding: "switchExitValue",
} as const;

export const POLICIES = [ONCE, REPEATED];
export type Policy = (typeof POLICIES)[number];

/** A range worth looking at. It follows the unit of the mean by powers of ten, and holds the present value. */
export function usualRange(name: InputName, inputs: Inputs): [number, number] {
  const { range, dimension } = INPUTS[name];
  const unit = 10 ** Math.round(Math.log10(inputs.theta / INPUTS.theta.initial));
  const [from, to] = range.map((end) => round(end * unit ** dimension, 1));
  const value = inputs[name];
  return [value > 0 && value < from ? round(value / 2, 1) : from, value > to ? round(value * 2, 1) : to];
}
