// The model's inputs and results, as the page names them.
import type { Parameters, Solution } from "../browser.js";
import { NOT_NEGATIVE, POSITIVE, round, type Rule } from "./numbers.js";

export type Inputs = Required<Parameters>;
export type InputName = keyof Inputs;
export type ResultName = Exclude<keyof Solution, "regime">;

export interface Model {
  inputs: Inputs;
  solution: Required<Solution>;
}

interface InputDescription {
  label: string;
  rule: Rule;
  initial: number;
  /** For a mean near 0.2. */
  range: [number, number];
  /** The power of the level's unit that the input carries. */
  dimension: number;
}

/** In the library's grid order: the last varies fastest. */
export const INPUTS: Record<InputName, InputDescription> = {
  mu: { label: "Reversion speed μ", rule: POSITIVE, initial: 0.6, range: [0.02, 10], dimension: 0 },
  theta: { label: "Long-run mean θ", rule: POSITIVE, initial: 0.2, range: [0.02, 1], dimension: 1 },
  sigma: { label: "Volatility σ", rule: POSITIVE, initial: 0.15, range: [0.02, 1], dimension: 0.5 },
  rate: { label: "Discount rate r", rule: POSITIVE, initial: 0.05, range: [0.002, 0.5], dimension: 0 },
  entryCost: { label: "Entry cost", rule: NOT_NEGATIVE, initial: 0.001, range: [1e-4, 0.5], dimension: 1 },
  exitCost: { label: "Exit cost", rule: NOT_NEGATIVE, initial: 0.001, range: [1e-4, 0.5], dimension: 1 },
  spot: { label: "Spot y", rule: NOT_NEGATIVE, initial: 0.18, range: [0, 0.8], dimension: 1 },
};

export const INPUT_NAMES = Object.keys(INPUTS) as InputName[];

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
