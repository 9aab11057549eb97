// The memory that the kernels and TypeScript share. Both compilers read this file.

export const CHUNK_ROWS = 512;

/** Columns are a cache line longer than a chunk, so that one row's cells fall in different cache sets. */
export const COLUMN_BYTES = 8 * CHUNK_ROWS + 64;

// Columns of doubles, in units of σ²/2μ. Inputs:
export const A = 0;
export const BETA = 1;
export const ENTRY_COST = 2;
export const EXIT_COST = 3;
export const SPOT = 4;

// Outputs. A kernel writes NaN where a row is out of its range or did not converge.
export const EXIT = 5;
export const VALUE_AT_ZERO = 6;
export const ENTRY = 7;
export const SWITCH_ENTRY = 8;
export const SWITCH_EXIT = 9;
export const ENTRY_VALUE = 10;
export const EXIT_VALUE = 11;
export const SWITCH_ENTRY_VALUE = 12;
export const SWITCH_EXIT_VALUE = 13;

/** A column of bytes: each row's status. The kernels take the rows marked TRADE, and NEVER_ENTER for values. */
export const STATUS = 14;

/** Columns from here on are the kernels' own. */
export const FIRST_PRIVATE_COLUMN = 15;

export const TRADE = 0;
export const NEVER_ENTER = 1;
export const INVALID = 2;
export const UNSUPPORTED = 3;

/** Not a public status: the row differs from the one before it in spot alone, and shares its levels. */
export const REPEAT = 4;

// Running totals of work, in rows, for the benchmark.
export const M_PASSES = 0;
export const U_PASSES = 1;
export const TAYLOR_PASSES = 2;
export const NEWTON_STEPS = 3;
export const COUNTERS = 4;
