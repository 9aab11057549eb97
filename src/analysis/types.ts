import type { Parameters } from "../core/types.js";

/** The process alone. */
export type Model = Pick<Parameters, "mu" | "theta" | "sigma">;

/** What it costs to wait and to trade. */
export type Terms = Pick<Parameters, "rate" | "entryCost" | "exitCost">;

/** One round trip at `entry` and `exit`, or repeated trading at `switchEntry` and `switchExit`. */
export type Policy = "single" | "switching";
