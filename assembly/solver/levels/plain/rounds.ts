// The short way to the exit and entry levels of a linear price without a stop. From a tabulated guess, a round evaluates
// the solutions once, steps, follows by a Taylor step, and steps again. Most rows take one round.
import { any, both, square } from "../../../lanes";
import { Pair, write } from "../../rows/cells";
import { clear, copyList, length, List, LIST_BYTES } from "../../rows/lists";
import { NEXT } from "../../solutions/move";
import { evaluateDistinct } from "../../solutions/sharing";
import { POINT } from "../../solutions/site";
import { planShortStep } from "../../solutions/taylor";
import { bend, fourthOrderStep, LAST_STEP, LONGEST_STEP, postpone, safeguard, squaredBend } from "../newton";

const MAX_ROUNDS = 24;

const openRows = memory.data(LIST_BYTES, 8);
const unfinishedRows = memory.data(LIST_BYTES, 8);

/** Plans the move to where the step from z ends, or to z itself if a Taylor step should not go so far. @inline */
export function aim(
  pair: Pair,
  a: v128,
  gap: v128,
  z: v128,
  v: v128,
  elasticity: v128,
  inverseDrift: v128,
  newton: v128,
): void {
  const step = fourthOrderStep(a, gap, v, elasticity, (v + a * v) * inverseDrift, both(0), newton);
  // A Taylor step magnifies rounding by as many e-foldings as the faster solution has in it.
  const ratio = step & (square(newton) * (squaredBend + square(elasticity)) < both(LONGEST_STEP * LONGEST_STEP));
  write(NEXT, pair, z + v * ratio);
  planShortStep(pair, a, gap, v, ratio);
}

/**
 * The step to the root, over v. A lane that has not converged gets NaN, and another round unless it is NaN.
 * `squaredRate` is that of anything else that the caller carries to the root. @inline
 */
export function settle(
  pair: Pair,
  a: v128,
  gap: v128,
  v: v128,
  elasticity: v128,
  inverseDrift: v128,
  newton: v128,
  squaredRate: v128,
): v128 {
  const step = fourthOrderStep(a, gap, v, elasticity, (v + a * v) * inverseDrift, both(0), newton);
  const open = square(newton) * (squaredBend + squaredRate) > both(LAST_STEP * LAST_STEP);
  if (any(open)) postpone(unfinishedRows, pair, open, newton, bend, newton > both(0));
  // A set mask is a NaN.
  return step | open;
}

/** Runs from the guesses in POINT. `polish` calls `aim`, makes the Taylor step and calls `settle`. */
export function iterate(rows: List, need: i32, polish: (rows: List) => void): void {
  for (let round = 0, open = rows; round < MAX_ROUNDS && length(open) > 0; round++, open = unfinishedRows) {
    copyList(openRows, open);
    clear(unfinishedRows);
    evaluateDistinct(openRows, need);
    polish(openRows);
    safeguard(unfinishedRows, POINT);
  }
}
