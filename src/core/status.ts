/** What became of a row. `Unsupported` is a valid row past a stated limit, or one that did not converge. */
export const Status = { Trade: 0, NeverEnter: 1, Invalid: 2, Unsupported: 3 } as const;
export type Status = (typeof Status)[keyof typeof Status];

/** Indexed by status. */
export const STATUS_WORDS = ["trade", "never-enter", "invalid", "unsupported"] as const;
