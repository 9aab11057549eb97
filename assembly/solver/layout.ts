// The memory that the kernels and TypeScript share. Both compilers read this file.

export const CHUNK_ROWS = 512;

/** Columns are a cache line longer than a chunk, so that one row's cells fall in different cache sets. */
export const COLUMN_BYTES = 8 * CHUNK_ROWS + 64;

// The byte offsets of columns of doubles, in units of σ²/2μ. Inputs:
export const A = 0 * COLUMN_BYTES;
export const BETA = 1 * COLUMN_BYTES;
export const ENTRY_COST = 2 * COLUMN_BYTES;
export const EXIT_COST = 3 * COLUMN_BYTES;
export const SPOT = 4 * COLUMN_BYTES;

// Outputs. A kernel writes NaN where a row is out of its range or did not converge.
export const EXIT = 5 * COLUMN_BYTES;
export const VALUE_AT_ZERO = 6 * COLUMN_BYTES;
export const ENTRY = 7 * COLUMN_BYTES;
export const SWITCH_ENTRY = 8 * COLUMN_BYTES;
export const SWITCH_EXIT = 9 * COLUMN_BYTES;
export const ENTRY_VALUE = 10 * COLUMN_BYTES;
export const EXIT_VALUE = 11 * COLUMN_BYTES;
export const SWITCH_ENTRY_VALUE = 12 * COLUMN_BYTES;
export const SWITCH_EXIT_VALUE = 13 * COLUMN_BYTES;

/** A column of bytes: each row's status. The kernels take the rows marked TRADE, and NEVER_ENTER for values. */
export const STATUS = 14 * COLUMN_BYTES;

/** Columns from here on are the kernels' own. */
export const FIRST_PRIVATE_COLUMN = 15 * COLUMN_BYTES;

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
