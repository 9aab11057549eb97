// The long way to a level, for any price, stop and entry rate. Each round visits the guess and takes one step.
import { any, both, magnitude, provided, square, where } from "../../../lanes";
import { NEWTON_STEPS } from "../../layout";
import { COLUMN, countWork, Pair, read, write } from "../../rows/cells";
import { MEAN, tilt } from "../../rows/chunk";
import { appendAll, clear, copyList, keep, length, List, LIST_BYTES, pairAt, pairedLength } from "../../rows/lists";
import { midpoint, variance } from "../../solutions/equation";
import { fourthOrderStep, HIGH, LAST_STEP, LONGEST_STEP, LOW, postpone, safeguard, squaredBend } from "../newton";

const MAX_ROUNDS = 32;

export const GUESS = memory.data(COLUMN, 64);

const openRows = memory.data(LIST_BYTES, 8);
const closeRows = memory.data(LIST_BYTES, 8);
const farRows = memory.data(LIST_BYTES, 8);

/**
 * Steps toward the root of `mismatch` = fW/u, given the rate and u′/u of the solution u, and the drift g with two
 * derivatives. Returns the root in the lanes that have converged, and NaN in the others. A NaN mismatch ends a lane.
 */
export function advance(
  pair: Pair,
  mismatch: v128,
  above: v128,
  a: v128,
  slope: v128,
  g: v128,
  gSlope: v128,
  gBend: v128,
): v128 {
  const z = read(GUESS, pair);
  const gap = read(MEAN, pair) - z;
  const v = variance(z);
  const elasticity = v * slope;
  const inverse = both(1) / g;
  const newton = mismatch * inverse;
  const next = z + v * fourthOrderStep(a, gap, v, elasticity, -(v * gSlope * inverse), v * v * gBend * inverse, newton);
  const size = square(newton) * squaredBend;
  // Under strong drift a step can be lost in rounding though the root is far away, so it must be a short one too.
  const lost = (magnitude(newton) * v <= magnitude(z) * both(4e-16)) & (size < both(0.01));
  const converged = (size <= both(LAST_STEP * LAST_STEP)) | lost;
  const open = ~converged & f64x2.eq(mismatch, mismatch);
  if (!any(open)) return provided(converged, next);

  const close =
    open & (size < both(LONGEST_STEP * LONGEST_STEP)) & (next > read(LOW, pair)) & (next < read(HIGH, pair));
  write(GUESS, pair, where(close, next, z));
  keep(closeRows, pair, close);
  if (any(open & ~close)) {
    // Under strong drift f bends far faster than the mismatch does, so steps from afar go by that.
    const lead = elasticity + gap;
    const first = -(g + lead * mismatch);
    const second = -(v * gSlope + (a * v - v - elasticity * (lead - tilt)) * mismatch + lead * first);
    postpone(farRows, pair, open & ~close, -(mismatch / first), second / first, above);
  }
  return provided(converged, next);
}

/** Runs from GUESS, inside LOW and HIGH. `prepare` visits the guesses, and `step` calls `advance`. `goOn` is as for `visit`. */
export function seek(
  rows: List,
  prepare: (rows: List, goOn: bool) => void,
  step: (pair: Pair) => void,
  goOn: bool = false,
): void {
  copyList(openRows, rows);
  for (let round = 0; round < MAX_ROUNDS && length(openRows) > 0; round++) {
    prepare(openRows, goOn || round > 0);
    clear(closeRows);
    clear(farRows);
    const count = pairedLength(openRows);
    countWork(NEWTON_STEPS, count);
    for (let i = 0; i < count; i += 2) step(pairAt(openRows, i));
    safeguard(farRows, GUESS);
    copyList(openRows, closeRows);
    appendAll(openRows, farRows);
  }
}

/** Sets a row's bracket, and a guess inside it. */
export function startAt(pair: Pair, guess: v128, low: v128, high: v128): void {
  write(LOW, pair, low);
  write(HIGH, pair, high);
  write(GUESS, pair, where((guess > low) & (guess < high), guess, midpoint(low, high)));
}
