// The band's width W, by Halley's method on log C against log W. That curve is nearly straight: its slope falls from 3.
import { cubeRoot, exp, log } from "../elementary";
import { both, clamp, magnitude, provided, smaller, square, squareRoot } from "../lanes";
import { COLUMN, Pair, read, write } from "../solver/rows/cells";
import { hasRootNoise, isExponential, MEAN } from "../solver/rows/chunk";
import {
  clear,
  copyList,
  fillColumn,
  keep,
  length,
  List,
  LIST_BYTES,
  pairAt,
  pairedLength,
} from "../solver/rows/lists";
import { sortRows } from "../solver/rows/sorting";
import { bandCost, bandRise, bandRiseSlope, findCost, squaredCurvature } from "./cost";

const MAX_ROUNDS = 12;

/** A step this short leaves an error near its cube. */
const LAST_STEP: f64 = 5e-6;

/** A cycle takes about e^(W²/2). A row that wants more than this is declined. */
const WIDEST: f64 = 34;

/** The cost of a round trip: 0, or a normal double. */
export const COST = memory.data(COLUMN, 64);

/** NaN where the iteration did not converge. */
export const WIDTH = memory.data(COLUMN, 64);

/** COST in the money of cost.ts. */
const TARGET = memory.data(COLUMN, 64);

/** A rough measure of the terms and panels that the row needs. */
const EFFORT = memory.data(COLUMN, 64);

const thisRound = memory.data(LIST_BYTES, 8);
const nextRound = memory.data(LIST_BYTES, 8);

/** C = (2/3) W³ (1 − W²/5 + 3a₁q/5 + …), inverted. @inline */
function start(pair: Pair): void {
  const curvature = squaredCurvature(pair);
  let cost = read(COST, pair);
  if (hasRootNoise()) cost /= squareRoot(read(MEAN, pair));
  if (isExponential()) cost *= exp(-curvature);
  const narrow = cubeRoot(both(1.5) * cost);
  const squared = square(narrow);
  const lift = both(1) + squared * (both(1 / 15) + smaller(squared, both(20)) * both(2 / 175));
  const drag = squareRoot(squareRoot(both(1) + squared * curvature * both(hasRootNoise() ? 2 / 45 : 4 / 15)));
  const paying = cost > both(0);
  write(TARGET, pair, cost);
  write(WIDTH, pair, smaller((narrow * lift) / squareRoot(drag), both(WIDEST - 2)) & paying);
  write(EFFORT, pair, narrow * squareRoot(both(1) + both(4) * curvature));
}

/** @inline */
function improve(pair: Pair): void {
  const width = read(WIDTH, pair);
  findCost(pair, width);
  const profit = bandRise - bandCost;
  const slope = (square(width) * profit) / bandCost;
  const bend = both(2) + bandRiseSlope / profit - square(width) - slope;
  const miss = log(read(TARGET, pair) / bandCost);
  const step = miss / clamp(slope + both(1 / 2) * miss * bend, both(1 / 2) * slope, slope + slope);
  const next = width * exp(clamp(step, both(-1.5), both(1.5)));
  const sound = (bandCost > both(0)) & (profit > both(0)) & ((next < both(WIDEST)) | (width < both(WIDEST - 1)));
  write(WIDTH, pair, provided(sound, smaller(next, both(WIDEST))));
  keep(nextRound, pair, sound & (magnitude(step) > both(LAST_STEP)));
}

/** Also sorts the rows, so that those which share a vector need about as much work. */
export function findWidths(rows: List): void {
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) start(pairAt(rows, i));
  sortRows(thisRound, rows, EFFORT, -8);
  copyList(rows, thisRound);
  clear(nextRound);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    keep(nextRound, pairAt(rows, i), read(WIDTH, pairAt(rows, i)) > both(0));
  }
  for (let round = 0; round < MAX_ROUNDS && length(nextRound) > 0; round++) {
    copyList(thisRound, nextRound);
    clear(nextRound);
    for (let i = 0, count = pairedLength(thisRound); i < count; i += 2) improve(pairAt(thisRound, i));
  }
  fillColumn(nextRound, WIDTH, NaN);
}
