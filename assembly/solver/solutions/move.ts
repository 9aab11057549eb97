// Carries the working site along by Taylor steps.
import { any, both, magnitude, provided, square, squareRoot, where } from "../../lanes";
import { TAYLOR_PASSES } from "../layout";
import { COLUMN, Column, countWork, Pair, read, write } from "../rows/cells";
import { A, MEAN } from "../rows/chunk";
import { clear, copyList, keep, length, List, LIST_BYTES, pairAt, pairedLength } from "../rows/lists";
import { variance } from "./equation";
import { F, G, GAIN, POINT, SLOPE, Solution } from "./site";
import { carriedRise, carriedSlope, carry, planLongStep, squaredRate, sumSeries } from "./taylor";

const MAX_STEPS = 40;

/** Where the planned step ends. */
export const NEXT = memory.data(COLUMN, 64);

const thisStep = memory.data(LIST_BYTES, 8);
const nextStep = memory.data(LIST_BYTES, 8);

/** @inline */
function carrySolution(u: Solution, pair: Pair): void {
  carry(both(1), read(u + SLOPE, pair));
  const gain = read(u + GAIN, pair);
  write(u + GAIN, pair, gain + (carriedRise + gain * carriedRise));
  write(u + SLOPE, pair, carriedSlope / (both(1) + carriedRise));
}

/** One planned step of F and, if asked, of G. */
export function move(rows: List, withG: bool): void {
  const count = pairedLength(rows);
  countWork(TAYLOR_PASSES, count);
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    sumSeries(pair, read(POINT, pair), read(NEXT, pair));
    write(POINT, pair, read(NEXT, pair));
    carrySolution(F, pair);
    if (withG) carrySolution(G, pair);
  }
}

/** Plans a step from z of a few e-foldings at most, and returns its end. Lists the rows that will fall short. @inline */
export function planStep(pair: Pair, z: v128, target: v128, unfinished: List): v128 {
  const a = read(A, pair);
  const gap = read(MEAN, pair) - z;
  const v = variance(z);
  const rate2 = squaredRate(a, gap, v);
  const tooFar = square(target - z) * rate2 > both(12) * square(v);
  let next = target;
  if (any(tooFar)) {
    const longest = (both(3) * v) / squareRoot(rate2);
    next = where(tooFar, z + longest * ((target - z) / magnitude(target - z)), target);
    keep(unfinished, pair, tooFar);
  }
  planLongStep(pair, a, gap, v, (next - z) / v);
  return next;
}

/** Carries both solutions to the target. One that shrinks on the way loses as many digits as the other gains. */
export function march(rows: List, target: Column): void {
  for (let step = 1, open = rows; step <= MAX_STEPS && length(open) > 0; step++, open = nextStep) {
    copyList(thisStep, open);
    clear(nextStep);
    for (let i = 0, count = pairedLength(thisStep); i < count; i += 2) {
      const pair = pairAt(thisStep, i);
      const next = planStep(pair, read(POINT, pair), read(target, pair), nextStep);
      write(NEXT, pair, provided(both(step) < both(MAX_STEPS), next));
    }
    move(thisStep, true);
  }
}
