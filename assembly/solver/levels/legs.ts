// Each value is made of legs: a multiple of F or G, kept as that solution at a level, with the leg's value there in
// place of the slope.
import { COLUMN, Pair, read } from "../rows/cells";
import { GAIN, LOG, ratio, setSolution, Solution, SOLUTION_COLUMNS } from "../solutions/site";

const LEG = SOLUTION_COLUMNS * COLUMN;

/** The first three legs are every row's; the others come with floors. */
export const LEGS = memory.data(6 * LEG, 64);
export const PLAIN_LEGS = 3;
export const ALL_LEGS = 6;

/** Flat above the entry level, and in repeated trading flat above the band and holding below it. */
export const ENTRY_LEG = LEGS;
export const FLAT_LEG = LEGS + LEG;
export const HOLDING_LEG = LEGS + 2 * LEG;

/** Flat below either floor, and what a stop takes from both values of repeated trading. */
export const FLOOR_LEG = LEGS + 3 * LEG;
export const SWITCH_FLOOR_LEG = LEGS + 4 * LEG;
export const STOP_LEG = LEGS + 5 * LEG;

/** Keeps the solution u of the working site. */
export function setLeg(leg: Solution, u: Solution, pair: Pair, value: v128): void {
  setSolution(leg, pair, value, read(u + GAIN, pair), read(u + LOG, pair));
}

/** The leg at the working site, where its solution is u. */
export function legValue(leg: Solution, u: Solution, pair: Pair): v128 {
  return read(leg, pair) * ratio(u, leg, pair);
}
