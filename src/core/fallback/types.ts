import type { State } from "./equation.js";
import type { Problem } from "./problem.js";

/** Buy between the floor and the level. */
export interface Entry {
  floor?: State;
  level: State;
  /** The problem whose rate discounts the wait to enter. */
  waiting: Problem;
  /** The value when flat, at the floor and at the level. */
  worth(): [number, number];
}

export interface Policy {
  /** Absent under never-enter. */
  entry?: Entry;
  exit: State;
  repeats?: true;
}

export interface Setting {
  problem: Problem;
  /** The problem at the entry rate, and that rate's excess over the other, free of the rounding in both. */
  waiting: Problem;
  excessRate: number;
  stop?: State;
  /** Where a sale brings nothing. */
  breakEven: State;
}

/** The spot. Its height over the stop comes from the caller's numbers: rounded states would blur a thin layer. */
export interface Spot {
  state: State;
  overStop: number;
}
