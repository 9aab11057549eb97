import type { Parameters } from "../core/types.js";

/** The process alone. */
export type Model = Pick<Parameters, "mu" | "theta" | "sigma">;

/** What it costs to wait and to trade. */
export type Terms = Pick<Parameters, "rate" | "entryCost" | "exitCost">;

/** One round trip at `entry` and `exit`, or repeated trading at `switchEntry` and `switchExit`. */
export type Policy = (typeof POLICIES)[number];
export const POLICIES = ["single", "switching"] as const;

/** The fields of a solution that hold each policy's levels. */
export const POLICY_LEVELS = {
  single: { floor: "entryFloor", entry: "entry", exit: "exit" },
  switching: { floor: "switchEntryFloor", entry: "switchEntry", exit: "switchExit" },
} as const;
