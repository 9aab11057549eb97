// A shot carries ψ = u − z, where u solves the equation, from SHOT_TOP down to SHOT_FOOT by Taylor steps. It starts as
// PREMIUM with no slope, and solves the equation with the right side (1 + a) z − m. Beside it go two unforced solutions,
// which start as (1, 0) and (0, 1). RISE is NaN if the shot failed.
import { both, magnitude, provided } from "../../lanes";
import { TAYLOR_PASSES } from "../layout";
import { COLUMN, Column, countWork, Pair, read, write } from "../rows/cells";
import { A, MEAN } from "../rows/chunk";
import { clear, copyList, length, List, LIST_BYTES, pairAt, pairedLength } from "../rows/lists";
import { variance } from "./equation";
import { planStep } from "./move";
import { carriedRise, carriedSlope, carry, carryForced, planLongStep, sumSeries } from "./taylor";

const MAX_STEPS = 40;

/** The most that rounding in ψ′ may be magnified. */
const LARGEST_SLOPE_NOISE: f64 = 8;

export const SHOT_TOP = memory.data(COLUMN, 64);
export const SHOT_FOOT = memory.data(COLUMN, 64);
export const PREMIUM = memory.data(COLUMN, 64);

/** The results at the foot, each followed by the column of its slope: ψ − PREMIUM, and the two unforced solutions. */
export const RISE = memory.data(2 * COLUMN, 64);
export const LEVEL = memory.data(2 * COLUMN, 64);
export const UNIT = memory.data(2 * COLUMN, 64);
export const ITS_SLOPE = COLUMN;

/** Where the latest shot began, where it has got to, and where its planned step ends. */
const START = memory.data(COLUMN, 64);
const REACHED = memory.data(COLUMN, 64);
const STEP_END = memory.data(COLUMN, 64);

const thisStep = memory.data(LIST_BYTES, 8);
const nextStep = memory.data(LIST_BYTES, 8);

/** @inline */
export function setResult(result: Column, pair: Pair, value: v128, slope: v128): void {
  write(result, pair, value);
  write(result + ITS_SLOPE, pair, slope);
}

/** Records that the results are those of a shot between the two points. @inline */
export function setEnds(pair: Pair, start: v128, reached: v128): void {
  write(START, pair, start);
  write(REACHED, pair, reached);
}

/** The right side for ψ − PREMIUM at z. @inline */
function forcing(pair: Pair, z: v128): v128 {
  return read(A, pair) * (z + read(PREMIUM, pair)) - (read(MEAN, pair) - z);
}

/** @inline */
function carryResult(result: Column, pair: Pair): void {
  const value = read(result, pair);
  carry(value, read(result + ITS_SLOPE, pair));
  setResult(result, pair, value + carriedRise, carriedSlope);
}

/** One planned Taylor step. @inline */
function advance(rows: List, first: bool): void {
  const count = pairedLength(rows);
  countWork(TAYLOR_PASSES, count);
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const z = read(first ? START : REACHED, pair);
    sumSeries(pair, z, read(STEP_END, pair));
    write(REACHED, pair, read(STEP_END, pair));
    if (first) {
      carryForced(both(0), both(0), forcing(pair, z));
      setResult(RISE, pair, carriedRise, carriedSlope);
      carry(both(1), both(0));
      setResult(LEVEL, pair, both(1) + carriedRise, carriedSlope);
      carry(both(0), both(1));
      setResult(UNIT, pair, carriedRise, carriedSlope);
    } else {
      const rise = read(RISE, pair);
      carryForced(rise, read(RISE + ITS_SLOPE, pair), forcing(pair, z));
      setResult(RISE, pair, rise + carriedRise, carriedSlope);
      carryResult(LEVEL, pair);
      carryResult(UNIT, pair);
    }
  }
}

function goOn(rows: List): void {
  advance(rows, false);
}

/** Plans the next step of shots that are part of the way down, and fails those that are too noisy or too long. */
function resume(rows: List, outOfSteps: bool): void {
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    // Rounding in ψ′ acts like a shift of the top by ψ′/(unit′·g), which is large where the unit solution has died down.
    const limit = both(LARGEST_SLOPE_NOISE) * forcing(pair, read(START, pair)) * read(UNIT + ITS_SLOPE, pair);
    const quiet = magnitude(read(RISE + ITS_SLOPE, pair)) < magnitude(limit);
    write(RISE, pair, outOfSteps ? both(NaN) : provided(quiet, read(RISE, pair)));
    write(STEP_END, pair, planStep(pair, read(REACHED, pair), read(SHOT_FOOT, pair), nextStep));
  }
}

export function shoot(rows: List): void {
  clear(nextStep);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const top = read(SHOT_TOP, pair);
    write(START, pair, top);
    write(STEP_END, pair, planStep(pair, top, read(SHOT_FOOT, pair), nextStep));
  }
  advance(rows, true);
  for (let step = 1; step <= MAX_STEPS && length(nextStep) > 0; step++) {
    copyList(thisStep, nextStep);
    clear(nextStep);
    resume(thisStep, step == MAX_STEPS);
    goOn(thisStep);
  }
}

/** The shot for ends near those of the last one: a short step to where that began, its outcome, and a short step on. */
export function adjustShots(rows: List): void {
  const count = pairedLength(rows);
  countWork(TAYLOR_PASSES, count);
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const mean = read(MEAN, pair);
    const top = read(SHOT_TOP, pair);
    const start = read(START, pair);
    planLongStep(pair, a, mean - top, variance(top), (start - top) / variance(top));
    sumSeries(pair, top, start);
    const level = read(LEVEL, pair);
    const levelSlope = read(LEVEL + ITS_SLOPE, pair);
    const unit = read(UNIT, pair);
    const unitSlope = read(UNIT + ITS_SLOPE, pair);
    carryForced(both(0), both(0), forcing(pair, top));
    setResult(
      RISE,
      pair,
      read(RISE, pair) + (carriedRise * level + carriedSlope * unit),
      read(RISE + ITS_SLOPE, pair) + (carriedRise * levelSlope + carriedSlope * unitSlope),
    );
    carry(both(1), both(0));
    const kept = both(1) + carriedRise;
    setResult(LEVEL, pair, kept * level + carriedSlope * unit, kept * levelSlope + carriedSlope * unitSlope);
    carry(both(0), both(1));
    setResult(
      UNIT,
      pair,
      carriedRise * level + carriedSlope * unit,
      carriedRise * levelSlope + carriedSlope * unitSlope,
    );
    write(START, pair, top);
    const reached = read(REACHED, pair);
    const foot = read(SHOT_FOOT, pair);
    write(STEP_END, pair, foot);
    planLongStep(pair, a, mean - reached, variance(reached), (foot - reached) / variance(reached));
  }
  goOn(rows);
}
