import { INVALID, NEVER_ENTER, TRADE, UNSUPPORTED } from "../../assembly/solver/layout.js";

/** What became of a row. `Unsupported` is a valid row past a stated limit, or one that did not converge. */
export const Status = { Trade: TRADE, NeverEnter: NEVER_ENTER, Invalid: INVALID, Unsupported: UNSUPPORTED } as const;
export type Status = (typeof Status)[keyof typeof Status];

/** Indexed by status. */
export const STATUS_WORDS = ["trade", "never-enter", "invalid", "unsupported"] as const;
