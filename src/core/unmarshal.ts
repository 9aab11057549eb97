// From the kernels' units back to the caller's, in place. A row with a level missing is marked DECLINED.
import { DECLINED, EXPONENTIAL_PRICE, NEVER_ENTER, SQUARE_ROOT_NOISE, TRADE } from "../../assembly/solver/layout.js";
import type { KernelColumns } from "./kernels.js";
import type { Problem } from "./problem.js";
import type { Staging } from "./staging.js";
import { UNITS } from "./units.js";

/** The kernels look for floors down to e^(theta − 690). Past this theta, one below that could still count. */
const LARGEST_THETA_WITHOUT_FLOOR = 20;

/** Returns whether any row needs the fallback. */
export type Unmarshal = (problem: Problem, count: number) => boolean;

export function bindUnmarshal(inputs: Staging, columns: KernelColumns, unit: Float64Array): Unmarshal {
  const { theta, rate, entryRate, stopLoss } = inputs;
  const { status, stop, entry, exit, switchEntry, switchExit, entryFloor, switchEntryFloor } = columns;
  const { entryValue, exitValue, switchEntryValue, switchExitValue } = columns;

  /** The kernels give the logarithm of a CIR level that might underflow. */
  const vanishing = (z: number, size: number): number => (z < 0 ? Math.exp(z + Math.log(size)) : z * size);

  function scaleLevels(count: number, positive: boolean): void {
    for (let i = 0; i < count; i++) {
      const size = unit[i];
      exit[i] *= size;
      switchExit[i] *= size;
      if (positive && (entry[i] < 0 || switchEntry[i] < 0)) {
        // An entry that vanishes has no rate of its own, so it is below the band.
        const below = entry[i] < 0;
        entry[i] = vanishing(entry[i], size);
        switchEntry[i] = Math.max(below ? entry[i] : 0, vanishing(switchEntry[i], size));
      } else {
        entry[i] *= size;
        switchEntry[i] *= size;
      }
    }
  }

  function declineLostFloors(count: number): void {
    for (let i = 0; i < count; i++) {
      const unsure = entryFloor[i] === 0 && theta[i] > LARGEST_THETA_WITHOUT_FLOOR && entryRate[i] !== rate[i];
      if (unsure && status[i] === TRADE) status[i] = DECLINED;
    }
  }

  /** Before `scaleLevels`. Rounding must take no level below the stop, and an exit at the stop is the stop. */
  function scaleFloors(count: number, hasStop: boolean): void {
    for (let i = 0; i < count; i++) {
      const lowest = hasStop ? stopLoss[i] : 0;
      const atStop = hasStop && switchEntryFloor[i] === stop[i];
      entryFloor[i] = Math.max(entryFloor[i] * unit[i], lowest);
      switchEntryFloor[i] = atStop ? lowest : Math.max(switchEntryFloor[i] * unit[i], lowest);
      stop[i] = exit[i] === stop[i] ? lowest : NaN;
    }
  }

  function settleFloors(count: number, hasStop: boolean): void {
    for (let i = 0; i < count; i++) {
      if (hasStop && !Number.isNaN(stop[i])) exit[i] = switchExit[i] = stop[i];
      if (status[i] !== TRADE) {
        entryFloor[i] = switchEntryFloor[i] = NaN;
      } else if (Number.isNaN(entryFloor[i] + switchEntryFloor[i])) {
        status[i] = DECLINED;
      } else {
        entryFloor[i] = Math.min(entryFloor[i], entry[i]);
        switchEntryFloor[i] = Math.min(switchEntryFloor[i], switchEntry[i]);
      }
    }
  }

  // 0·x is 0 for finite x, and NaN otherwise.

  function checkLevels(count: number): boolean {
    let declined = false;
    for (let i = 0; i < count; i++) {
      const exits = 0 * (exit[i] + switchExit[i]);
      const given = status[i];
      if (given === TRADE ? exits + 0 * (entry[i] + switchEntry[i]) === 0 : given === NEVER_ENTER && exits === 0)
        continue;
      status[i] = DECLINED;
      declined = true;
    }
    return declined;
  }

  /** A row that needs the fallback's values has NaN in `exitValue`. */
  function scaleValues(count: number): boolean {
    let sum = 0;
    for (let i = 0; i < count; i++) {
      const size = unit[i];
      // At the edge of never entering, rounding can leave the value when flat just below zero.
      const check =
        0 * (entryValue[i] = Math.max(0, entryValue[i]) * size) +
        0 * (switchEntryValue[i] = Math.max(0, switchEntryValue[i]) * size) +
        0 * (switchExitValue[i] *= size);
      sum += 0 * (exitValue[i] = exitValue[i] * size + check);
    }
    return sum !== 0;
  }

  return ({ model, has }, count) => {
    const { flags } = UNITS[model];
    if (has.floors) scaleFloors(count, has.stopLoss);
    if (flags & EXPONENTIAL_PRICE && has.entryRate) declineLostFloors(count);
    scaleLevels(count, (flags & SQUARE_ROOT_NOISE) !== 0);
    if (has.floors) settleFloors(count, has.stopLoss);
    const valuesMissing = has.spot && scaleValues(count);
    return checkLevels(count) || valuesMissing;
  };
}
