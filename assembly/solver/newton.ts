// The safeguarded iteration that the exit and entry levels share. Each is the root of a function f of x = log z with
// f′ = u·g/W, where u is F or G, W is the Wronskian and g = β − z − a·h. All of f's higher derivatives follow from
// u′/u, so each step is of fourth order, and a short step moves F and G by a Taylor step instead of new series.
import { exp, log } from "../elementary";
import { any, both, larger, magnitude, square, squareRoot, where } from "../lanes";
import { HIGH, LOW, NEXT, Pair, read, write } from "./columns";
import { clear, copyList, keep, length, List, LIST_BYTES, sortRows } from "./lists";
import { placeAt } from "./move";

const MAX_ROUNDS = 16;

/** Each Taylor step can magnify the rounding of the one before, so later rounds go back to the series. */
const MAX_MOVES = 2;

/** A step this short, measured against the scale on which f bends, leaves an error near its fourth power. */
const LAST_STEP: f64 = 2e-4;

/** Rows whose NEXT a Taylor step reaches, and rows that need the series there. */
const nearRows = memory.data(LIST_BYTES, 8);
const farRows = memory.data(LIST_BYTES, 8);
const nearThisRound = memory.data(LIST_BYTES, 8);
const farThisRound = memory.data(LIST_BYTES, 8);

/**
 * From Newton's step `newton` = −f/f′ and `elasticity` = zu′/u, writes NEXT and lists the row as near or far.
 * Returns the lanes that have converged instead: their NEXT is the root. A NaN lane just drops out. @inline
 */
export function advance(
  pair: Pair,
  a: v128,
  beta: v128,
  z: v128,
  elasticity: v128,
  inverseDrift: v128,
  newton: v128,
): v128 {
  // bend = f″/f′, and its own derivative by the Riccati equation for the elasticity.
  const gap = beta - z;
  const az = a * z;
  const pole = (az + z) * inverseDrift;
  const bend = elasticity + gap - pole;
  const bendSlope = az - z - elasticity * (elasticity + gap - both(1)) - pole * (pole + both(1));
  const n2 = square(newton);
  const size = n2 * (square(bend) + square(pole) + square(elasticity) + az + z + both(1));

  // Reversion of the series x + bend·x²/2 + (bend² + bend′) x³/6 = newton.
  const bent = bend * newton;
  let step = newton * (both(1) + bent * (bent * both(1 / 3) - both(1 / 2)) - bendSlope * n2 * both(1 / 6));
  const wild = (magnitude(bent) > both(0.4)) | (magnitude(bendSlope) * n2 > both(1));
  if (any(wild)) {
    // Exact if f′ is an exponential, as it nearly is for entry levels near 0.
    const damped = where(magnitude(bent) > both(0.01), log(larger(both(1) + bent, both(0.1))) / bend, newton);
    step = where(wild, damped, step);
  }

  const low = where(newton > both(0), z, read(LOW, pair));
  const high = where(newton < both(0), z, read(HIGH, pair));
  const converged = size <= both(LAST_STEP * LAST_STEP);
  const open = size > both(LAST_STEP * LAST_STEP);
  let next = z * exp(step);
  const outside = open & ((next <= low) | (next >= high));
  if (any(outside)) next = where(outside, squareRoot(low) * squareRoot(high), next);
  write(LOW, pair, low);
  write(HIGH, pair, high);
  write(NEXT, pair, next);

  // A Taylor step magnifies rounding by as many e-foldings as the faster solution has in it.
  const near = square(next - z) * (both(16) + square(elasticity) + square(gap * both(1 / 3)) + az + z) < square(z);
  keep(nearRows, pair, open & near);
  keep(farRows, pair, open & ~near);
  return converged;
}

type Pass = (rows: List) => void;

/** Runs from the guesses in NEXT until `step`, through `advance`, lists no row. `workColumn` predicts the series' length. */
export function iterate(rows: List, workColumn: i32, evaluate: Pass, move: Pass, step: Pass): void {
  sortRows(farRows, rows, workColumn, -5);
  clear(nearRows);
  for (let round = 0; round < MAX_ROUNDS && length(farRows) + length(nearRows) > 0; round++) {
    copyList(farThisRound, farRows);
    copyList(nearThisRound, nearRows);
    clear(farRows);
    clear(nearRows);
    if (length(farThisRound) > 0) {
      placeAt(farThisRound, NEXT);
      evaluate(farThisRound);
      step(farThisRound);
    }
    if (round <= MAX_MOVES) {
      move(nearThisRound);
    } else {
      placeAt(nearThisRound, NEXT);
      evaluate(nearThisRound);
    }
    step(nearThisRound);
  }
}
