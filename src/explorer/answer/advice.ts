// What to do at the spot, and whether a fit's uncertainty leaves that open.
import type { LevelIntervals } from "../../browser.js";
import type { Model, Policy } from "../model.js";

export interface Advice {
  action: "enter now" | "wait" | "stay out" | "exit now" | "hold" | "stopped out";
  /** False if a plausible process would act otherwise. */
  isFirm: boolean;
}

/** Each end of a 90% range leaves out this much. */
const TAIL = 0.05;

/** `ranges` is undefined where the parameters are taken as known, and null where a fit's ranges could not be found. */
export function adviceAt(
  { inputs, solution }: Model,
  policy: Policy,
  ranges?: LevelIntervals | null,
): Record<"flat" | "holding", Advice> {
  const { spot, stopLoss = -Infinity } = inputs;
  const [floor, entry, exit] = [solution[policy.floor] ?? -Infinity, solution[policy.entry], solution[policy.exit]];
  const flat = entry === null ? "stay out" : spot >= floor && spot <= entry ? "enter now" : "wait";
  const holding = spot <= stopLoss ? "stopped out" : spot >= exit ? "exit now" : "hold";
  const firm = { flat: ranges === undefined || spot <= stopLoss, holding: ranges === undefined || spot <= stopLoss };
  if (ranges) {
    const [floors, entries, exits] = [ranges[policy.floor], ranges[policy.entry], ranges[policy.exit]];
    const allEnter =
      !!entries && ranges.neverEnter <= TAIL && spot < entries.low && spot >= (floors?.high ?? -Infinity);
    const noneEnter = !entries || spot > entries.high || spot < (floors?.low ?? -Infinity);
    firm.flat ||= flat === "enter now" ? allEnter : noneEnter;
    firm.holding ||= !!exits && (holding === "exit now" ? spot > exits.high : spot < exits.low);
  }
  return { flat: { action: flat, isFirm: firm.flat }, holding: { action: holding, isFirm: firm.holding } };
}
