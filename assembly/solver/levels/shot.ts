// A shot carries ψ, from (−κ_s, 0) at b = HIGH, down to d = LOW by Taylor steps. Beside it goes the unit solution, which
// is unforced and starts from (0, 1). ψ is NaN if the shot failed.
import { any, both, larger, magnitude, square, squareRoot, where } from "../../lanes";
import {
  countWork,
  HIGH,
  LOW,
  NEXT,
  Pair,
  POINT,
  PSI_SLOPE,
  PSI_VALUE,
  read,
  SHOT_START,
  UNIT_SLOPE,
  UNIT_VALUE,
  write,
} from "../rows/columns";
import { A, BETA, EXIT_COST, TAYLOR_PASSES } from "../layout";
import { clear, copyList, keep, length, List, LIST_BYTES, pairAt, pairedLength } from "../rows/lists";
import { carriedSlope, carriedValue, carry, carryForced, planLongStep, sumSeries } from "../solutions/taylor";

const MAX_STEPS = 40;

/** The most that rounding in ψ′ may be magnified. */
const LARGEST_SLOPE_NOISE: f64 = 8;

const thisStep = memory.data(LIST_BYTES, 8);
const nextStep = memory.data(LIST_BYTES, 8);

/** @inline */
function setState(pair: Pair, psi: v128, psiSlope: v128, unit: v128, unitSlope: v128): void {
  write(PSI_VALUE, pair, psi);
  write(PSI_SLOPE, pair, psiSlope);
  write(UNIT_VALUE, pair, unit);
  write(UNIT_SLOPE, pair, unitSlope);
}

/** Writes to NEXT where the step from z ends, and lists the rows that will need another. @inline */
function planStep(pair: Pair, a: v128, beta: v128, z: v128): void {
  // A step stays well short of the singularity at 0, and spans a few e-foldings at most.
  const d = read(LOW, pair);
  const rate2 = square(beta - z) + (z + a * z) + both(48);
  const tooFar = square(z - d) * rate2 > both(12) * square(z);
  let next = d;
  if (any(tooFar)) {
    next = where(tooFar, larger(d, z - (both(3) * z) / squareRoot(rate2)), d);
    keep(nextStep, pair, tooFar);
  }
  write(NEXT, pair, next);
  planLongStep(pair, a, beta - z, z, (next - z) / z);
}

/** One Taylor step from POINT to NEXT. */
function advance(rows: List): void {
  const count = pairedLength(rows);
  countWork(TAYLOR_PASSES, count);
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const z = read(POINT, pair);
    sumSeries(pair, z, read(NEXT, pair));
    carryForced(read(PSI_VALUE, pair), read(PSI_SLOPE, pair), read(A, pair) * z - (read(BETA, pair) - z));
    write(POINT, pair, read(NEXT, pair));
    write(PSI_VALUE, pair, carriedValue);
    write(PSI_SLOPE, pair, carriedSlope);
    carry(read(UNIT_VALUE, pair), read(UNIT_SLOPE, pair));
    write(UNIT_VALUE, pair, carriedValue);
    write(UNIT_SLOPE, pair, carriedSlope);
  }
}

/** Plans the next step of shots that are part of the way down, and fails those that are too noisy or too long. */
function resume(rows: List, outOfSteps: bool): void {
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const beta = read(BETA, pair);
    const b = read(HIGH, pair);
    // Rounding in ψ′ acts like a shift of b by ψ′/(unitSlope·g), which is large where the unit solution has died down.
    const noiseLimit = both(LARGEST_SLOPE_NOISE) * (b + a * (b - read(EXIT_COST, pair)) - beta);
    const quiet = magnitude(read(PSI_SLOPE, pair)) < noiseLimit * magnitude(read(UNIT_SLOPE, pair));
    write(PSI_VALUE, pair, outOfSteps ? both(NaN) : where(quiet, read(PSI_VALUE, pair), both(NaN)));
    planStep(pair, a, beta, read(POINT, pair));
  }
}

export function shoot(rows: List): void {
  clear(nextStep);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const b = read(HIGH, pair);
    write(SHOT_START, pair, b);
    write(POINT, pair, b);
    setState(pair, -read(EXIT_COST, pair), both(0), both(0), both(1));
    planStep(pair, read(A, pair), read(BETA, pair), b);
  }
  advance(rows);
  for (let step = 1; step <= MAX_STEPS && length(nextStep) > 0; step++) {
    copyList(thisStep, nextStep);
    clear(nextStep);
    resume(thisStep, step == MAX_STEPS);
    advance(thisStep);
  }
}

/** The shot for ends near those of the last one: a short step to where that began, its outcome, and a short step on. */
export function adjustShots(rows: List): void {
  const count = pairedLength(rows);
  countWork(TAYLOR_PASSES, count);
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const beta = read(BETA, pair);
    const b = read(HIGH, pair);
    const start = read(SHOT_START, pair);
    const cost = read(EXIT_COST, pair);
    const gap = beta - b;
    planLongStep(pair, a, gap, b, (start - b) / b);
    sumSeries(pair, b, start);
    // This steps ψ + κ_s, whose forcing is −g.
    carryForced(both(0), both(0), a * (b - cost) - gap);
    const lift = carriedValue;
    const tilt = carriedSlope;
    carry(both(0), both(1));

    // ψ + z is unforced too, which gives the solution that starts from (1, 0): (ψ + z − unit)/(start − κ_s).
    const psi = read(PSI_VALUE, pair);
    const psiSlope = read(PSI_SLOPE, pair);
    const unit = read(UNIT_VALUE, pair);
    const unitSlope = read(UNIT_SLOPE, pair);
    const share = both(1) / (start - cost);
    const foot = read(POINT, pair);
    const level = (psi + foot - unit) * share;
    const levelSlope = (psiSlope + both(1) - unitSlope) * share;
    setState(
      pair,
      psi + (lift * level + tilt * unit),
      psiSlope + (lift * levelSlope + tilt * unitSlope),
      carriedValue * level + carriedSlope * unit,
      carriedValue * levelSlope + carriedSlope * unitSlope,
    );
    write(SHOT_START, pair, b);
    const d = read(LOW, pair);
    write(NEXT, pair, d);
    planLongStep(pair, a, beta - foot, foot, (d - foot) / foot);
  }
  advance(rows);
}
