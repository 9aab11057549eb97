// Where the kernels stop and leave a row to the fallback.

/** Past this β the series take longer than the asymptotic expansions. */
export const LARGEST_BETA: f64 = 131072;

/** The fallback works in the logarithm of lower levels. */
export const SMALLEST_LEVEL: f64 = 1e-250;

/** The most that an equation may magnify rounding, beyond what the level's own conditioning explains. */
export const LARGEST_MAGNIFICATION: f64 = 600;
