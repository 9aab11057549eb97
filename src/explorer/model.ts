// A solved problem and its results, as the page names them.
import type { LongRunParameters, LongRunSolution, ModelName, Parameters, Solution } from "../browser.js";

export type Inputs = Parameters & { model: ModelName; spot: number };
export type TimingResult = Exclude<keyof Solution, "regime">;
/** The long run's own levels are left out: their names are those of one round trip. */
export type LongRunResult = Exclude<keyof LongRunSolution, TimingResult>;
export type ResultName = TimingResult | LongRunResult;

export interface Model {
  inputs: Inputs;
  solution: Solution & Required<Pick<Solution, Policy["flat" | "holding"]>>;
}

export const RESULT_LABELS: Record<ResultName, string> = {
  entry: "Entry level, one round trip",
  exit: "Exit level, one round trip",
  switchEntry: "Entry level, repeated",
  switchExit: "Exit level, repeated",
  entryFloor: "Entry floor, one round trip",
  switchEntryFloor: "Entry floor, repeated",
  entryValue: "Value if flat, one round trip",
  exitValue: "Value if holding, one round trip",
  switchEntryValue: "Value if flat, repeated",
  switchExitValue: "Value if holding, repeated",
  profitRate: "Profit a year, long run",
  cycleTime: "Cycle in years, long run",
  profitVariance: "Variance a year, long run",
};

export const ONCE = {
  name: "single",
  label: "One round trip",
  remark: "in and out once",
  floor: "entryFloor",
  entry: "entry",
  exit: "exit",
  flat: "entryValue",
  holding: "exitValue",
} as const;

export const REPEATED = {
  name: "switching",
  label: "Repeated trading",
  remark: "as often as it pays",
  floor: "switchEntryFloor",
  entry: "switchEntry",
  exit: "switchExit",
  flat: "switchEntryValue",
  holding: "switchExitValue",
} as const;

export const POLICIES = [ONCE, REPEATED];
export type Policy = (typeof POLICIES)[number];

/** Leaves out the rates, the stop and the spot. */
export function forLongRun({ model, mu, theta, sigma, entryCost, exitCost }: Inputs): LongRunParameters {
  return { model, mu, theta, sigma, entryCost, exitCost };
}

/** What `run` returns, or the library's reason for refusing. */
export function orRefusal<Result extends object>(run: () => Result): Result | string {
  try {
    return run();
  } catch (error) {
    if (error instanceof RangeError) return error.message;
    throw error;
  }
}
