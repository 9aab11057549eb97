// The constants that the kernels and TypeScript share. Both compilers read this file.

export const CHUNK_ROWS = 512;

// A row's status.
export const TRADE = 0;
export const NEVER_ENTER = 1;
export const INVALID = 2;
export const UNSUPPORTED = 3;

/** Not public: the row differs from the one before it in spot alone, and shares its levels. */
export const REPEAT = 4;

/** Not public: the row is valid, and left to the fallback. */
export const DECLINED = 5;

// What a chunk's rows have in common, as a sum of these flags.
/** The variance is z, as for CIR, and not 1. */
export const SQUARE_ROOT_NOISE = 1;
/** The price is e^(GROWTH·z)/GROWTH, and not z. */
export const EXPONENTIAL_PRICE = 2;
export const WITH_STOP = 4;
export const WITH_ENTRY_RATE = 8;
export const WITH_VALUES = 16;

// Running totals of work, in rows, for the benchmark.
export const M_PASSES = 0;
export const U_PASSES = 1;
export const MEAN_PASSES = 2;
export const TAYLOR_PASSES = 3;
export const NEWTON_STEPS = 4;
export const COUNTERS = 5;
