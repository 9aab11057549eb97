// A policy's levels in words.
import type { Side } from "../../analysis/trader.js";
import { POLICY_LEVELS, type Policy } from "../../analysis/types.js";
import type { Parameters, Solution } from "../../core/types.js";
import { levelWriter, narrownessNotes, whyNeverEnter } from "../describe.js";
import { POLICY_TITLES } from "./titles.js";

export function describeRule(policy: Policy, solution: Solution, parameters: Parameters, side: Side = "long"): string {
  const names = POLICY_LEVELS[policy];
  const [floor, entry, exit] = [solution[names.floor], solution[names.entry], solution[names.exit]];
  if (entry === null) return `${POLICY_TITLES[policy]}: never enter (${whyNeverEnter(solution, parameters)})`;
  const { stopLoss } = parameters;
  const level = levelWriter([stopLoss, floor ?? null], [floor, entry], [entry, exit]);
  const low = typeof floor === "number" ? `between ${level(floor)} and ${level(entry)}` : `at or below ${level(entry)}`;
  const high = `at or above ${level(exit)}`;
  const rule = {
    long: `enter ${low}, exit ${high}`,
    short: `sell short ${high}, buy back ${low}`,
    both: `go long ${low}, go short ${high}`,
  }[side];
  return `${POLICY_TITLES[policy]}: ${rule}${stopLoss === undefined ? "" : `, stop out at or below ${level(stopLoss)}`}`;
}

/** The warning of a narrow entry interval, for this policy alone. */
export function describeNarrowness(policy: Policy, solution: Solution, parameters: Parameters): string[] {
  const other = POLICY_LEVELS[policy === "single" ? "switching" : "single"];
  return narrownessNotes({ ...solution, [other.floor]: undefined }, parameters);
}
