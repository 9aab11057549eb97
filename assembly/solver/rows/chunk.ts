// What TypeScript writes and reads. The state z follows dz = (MEAN − z) dt + √(2v) dB, where the variance v is z or 1,
// and is discounted at the rate A. Costs and values are in the unit of the price.
import { CHUNK_ROWS, EXPONENTIAL_PRICE, SQUARE_ROOT_NOISE, WITH_STOP } from "../layout";
import { COLUMN, Pair, read, Row } from "./cells";

export const A = memory.data(COLUMN, 64);
export const MEAN = memory.data(COLUMN, 64);
export const ENTRY_COST = memory.data(COLUMN, 64);
export const EXIT_COST = memory.data(COLUMN, 64);

// Read only under their flags. The spot is a price. A row without a stop has −∞.
export const GROWTH = memory.data(COLUMN, 64);
export const ENTRY_A = memory.data(COLUMN, 64);
export const STOP = memory.data(COLUMN, 64);
export const SPOT = memory.data(COLUMN, 64);

// A kernel writes NaN where a row is out of its range or did not converge.
export const EXIT = memory.data(COLUMN, 64);
export const SWITCH_EXIT = memory.data(COLUMN, 64);

/** With square-root noise, a negative entry level is the logarithm of one that might underflow. */
export const ENTRY = memory.data(COLUMN, 64);
export const SWITCH_ENTRY = memory.data(COLUMN, 64);

/** −∞ for none. */
export const ENTRY_FLOOR = memory.data(COLUMN, 64);
export const SWITCH_ENTRY_FLOOR = memory.data(COLUMN, 64);

/** The entry cost at which entering just stops paying, or a bound on it that lies between that and ENTRY_COST. */
export const BREAK_EVEN = memory.data(COLUMN, 64);

export const ENTRY_VALUE = memory.data(COLUMN, 64);
export const EXIT_VALUE = memory.data(COLUMN, 64);
export const SWITCH_ENTRY_VALUE = memory.data(COLUMN, 64);
export const SWITCH_EXIT_VALUE = memory.data(COLUMN, 64);

/** A byte a row. */
export const STATUS = memory.data(CHUNK_ROWS, 64);

/** @inline */
export function statusOf(row: Row): i32 {
  return load<u8>(STATUS + (row >> 3));
}

let flags = 0;

/** v′: 1 with square-root noise, else 0. */
export let tilt = f64x2.splat(0);

/** Sets the flags of layout.ts for the chunks that follow. */
export function describeChunk(sum: i32): void {
  flags = sum;
  tilt = f64x2.splat(f64(hasRootNoise()));
}

/** @inline */
export function has(flag: i32): bool {
  return (flags & flag) != 0;
}

/** @inline */
export function hasRootNoise(): bool {
  return has(SQUARE_ROOT_NOISE);
}

/** @inline */
export function isExponential(): bool {
  return has(EXPONENTIAL_PRICE);
}

/** @inline */
export function hasStop(pair: Pair): v128 {
  return has(WITH_STOP) ? read(STOP, pair) > f64x2.splat(-Infinity) : f64x2.splat(0);
}
