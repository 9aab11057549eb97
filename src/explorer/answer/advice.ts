// What to do at the spot, and whether a fit's uncertainty leaves that open.
import type { LevelIntervals } from "../../browser.js";
import type { Model, Policy } from "../model.js";

export const UNDECIDED = "the data cannot say";

export interface Advice {
  flat: "enter now" | "wait" | "stay out" | typeof UNDECIDED;
  holding: "exit now" | "hold" | "stopped out" | typeof UNDECIDED;
}

/** Each end of a 90% range leaves out this much. */
const TAIL = 0.05;

function ifExact({ inputs: { spot, stopLoss = -Infinity }, solution }: Model, policy: Policy): Advice {
  const [floor, entry] = [solution[policy.floor] ?? -Infinity, solution[policy.entry]];
  return {
    flat: entry === null ? "stay out" : spot >= floor && spot <= entry ? "enter now" : "wait",
    holding: spot <= stopLoss ? "stopped out" : spot >= solution[policy.exit] ? "exit now" : "hold",
  };
}

/**
 * An action is advised only if it is the same all over the levels' ranges.
 * `ranges` is undefined where the parameters are taken as known, and a reason where a fit has none.
 */
export function adviceAt(model: Model, policy: Policy, ranges?: LevelIntervals | string): Advice {
  const { flat, holding } = ifExact(model, policy);
  if (ranges === undefined || holding === "stopped out") return { flat, holding };
  if (typeof ranges === "string") return { flat: UNDECIDED, holding: UNDECIDED };
  const { spot } = model.inputs;
  const [floors, entries, exits] = [ranges[policy.floor], ranges[policy.entry], ranges[policy.exit]];
  const allEnter = entries && ranges.neverEnter <= TAIL && spot < entries.low && spot >= (floors?.high ?? -Infinity);
  const noneEnter = !entries || spot > entries.high || spot < (floors?.low ?? -Infinity);
  const allAgree = exits && (holding === "exit now" ? spot > exits.high : spot < exits.low);
  return {
    flat: (flat === "enter now" ? allEnter : noneEnter) ? flat : UNDECIDED,
    holding: allAgree ? holding : UNDECIDED,
  };
}
