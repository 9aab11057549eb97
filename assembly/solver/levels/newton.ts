// The safeguarded iteration that the exit and entry levels share. Each is the root of a function f of x = log z with
// f′ = u·g/W, where u is F or G, W is the Wronskian and g = β − z − a·h. All of f's higher derivatives follow from
// u′/u, so a step is of fourth order. A round sums the series once, steps, follows by a Taylor step, and steps again.
import { exp, log } from "../../elementary";
import { any, both, larger, magnitude, square, squareRoot, where } from "../../lanes";
import { BEND, HIGH, LOW, NEWTON, NEXT, Pair, POINT, read, write } from "../rows/columns";
import { clear, keep, length, List, LIST_BYTES, pairAt, pairedLength, sortRows } from "../rows/lists";
import { evaluateDistinct } from "../solutions/sharing";
import { planShortStep } from "../solutions/taylor";

const MAX_ROUNDS = 16;

/** Steps are measured against the scale on which f bends. One this short leaves an error near its fourth power. */
const LAST_STEP: f64 = 2e-4;

/** A Taylor step magnifies rounding by as many e-foldings as the faster solution has in it. */
const LONGEST_MOVE: f64 = 0.3;

const openRows = memory.data(LIST_BYTES, 8);
const unfinishedRows = memory.data(LIST_BYTES, 8);

/** What `fourthOrderStep` finds besides the step: f″/f′, and the square of the step's measured length. */
let bend = f64x2.splat(0);
let size = f64x2.splat(0);

/** The relative change in z, from Newton's step `newton` = −f/f′ and `elasticity` = zu′/u. @inline */
function fourthOrderStep(a: v128, beta: v128, z: v128, elasticity: v128, inverseDrift: v128, newton: v128): v128 {
  const one = both(1);
  const az = a * z;
  const pole = (az + z) * inverseDrift;
  const lead = elasticity + (beta - z);
  const curve = lead - pole;
  // The derivative of f″/f′, by the Riccati equation for the elasticity.
  const curveSlope = az - z - elasticity * (lead - one) - pole * (pole + one);
  const n2 = square(newton);
  bend = curve;
  size = n2 * (square(curve) + square(pole) + square(elasticity) + (az + z + one));
  // eˣ − 1, where x + curve·x²/2 + (curve² + curve′) x³/6 = newton.
  const excess = curve - one;
  return newton + n2 * (newton * (excess * (curve + excess) - curveSlope) * both(1 / 6) - excess * both(1 / 2));
}

/** Writes to NEXT where the step from z ends, or z itself if a Taylor step should not go so far. @inline */
export function aim(
  pair: Pair,
  a: v128,
  beta: v128,
  z: v128,
  elasticity: v128,
  inverseDrift: v128,
  newton: v128,
): void {
  const step = fourthOrderStep(a, beta, z, elasticity, inverseDrift, newton);
  const ratio = step & (size < both(LONGEST_MOVE * LONGEST_MOVE));
  write(NEXT, pair, z + z * ratio);
  planShortStep(pair, a, beta - z, z, ratio);
}

/** The relative step to the root. A lane that has not converged gets NaN, and another round unless it is NaN. @inline */
export function settle(
  pair: Pair,
  a: v128,
  beta: v128,
  z: v128,
  elasticity: v128,
  inverseDrift: v128,
  newton: v128,
): v128 {
  const step = fourthOrderStep(a, beta, z, elasticity, inverseDrift, newton);
  const open = size > both(LAST_STEP * LAST_STEP);
  if (any(open)) {
    write(NEWTON, pair, newton);
    write(BEND, pair, bend);
    keep(unfinishedRows, pair, open);
  }
  // A set mask is a NaN.
  return step | open;
}

/** The step in log z, given f″/f′. Exact if f′ is an exponential, as it nearly is for entry levels near 0. @inline */
export function dampedStep(newton: v128, curve: v128): v128 {
  const bent = curve * newton;
  return where(magnitude(bent) > both(0.001), log(larger(both(1) + bent, both(0.1))) / curve, newton);
}

/** Narrows the bracket, and moves POINT by a damped step that stays inside it. */
function safeguard(rows: List): void {
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const z = read(POINT, pair);
    const newton = read(NEWTON, pair);
    const low = where(newton > both(0), z, read(LOW, pair));
    const high = where(newton < both(0), z, read(HIGH, pair));
    const next = z * exp(dampedStep(newton, read(BEND, pair)));
    write(LOW, pair, low);
    write(HIGH, pair, high);
    write(POINT, pair, where((next <= low) | (next >= high), squareRoot(low) * squareRoot(high), next));
  }
}

type Pass = (rows: List) => void;

/**
 * Runs from the guesses in POINT. `evaluate` sums the series, whose length `workColumn` predicts; `polish` calls `aim`,
 * makes the Taylor step and calls `settle`.
 */
export function iterate(rows: List, workColumn: i32, evaluate: Pass, polish: Pass): void {
  for (let round = 0, open = rows; round < MAX_ROUNDS && length(open) > 0; round++, open = unfinishedRows) {
    sortRows(openRows, open, workColumn, -5);
    clear(unfinishedRows);
    evaluateDistinct(openRows, evaluate);
    polish(openRows);
    safeguard(unfinishedRows);
  }
}
