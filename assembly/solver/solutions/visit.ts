// Brings the working site to a point by the way that loses the fewest digits. Solutions that are nearly constant between
// two levels enter the equations through their differences, so points near a row's origin are reached from there.
import { logOnePlus } from "../../elementary";
import { any, both, larger, magnitude, square, squareRoot, where } from "../../lanes";
import { COLUMN, Column, Pair, read, write } from "../rows/cells";
import { A, MEAN } from "../rows/chunk";
import { clear, copyColumns, keep, keepRare, List, LIST_BYTES, pairAt, pairedLength } from "../rows/lists";
import { isNearlyNormal } from "./centre";
import { logWronskian, variance } from "./equation";
import { evaluate, EXACT_F, F_AND_G } from "./evaluate";
import { march, move, NEXT } from "./move";
import { F, G, GAIN, LOG, POINT, SITE_COLUMNS, Solution } from "./site";
import { planLongStep, squaredRate } from "./taylor";

/** The most e-foldings by which the solutions may part between the origin and a point reached from it. */
const ORIGIN_REACH: f64 = 3;

/** A site. Its point is NaN for a row that has none. */
export const ORIGIN = memory.data(SITE_COLUMNS * COLUMN, 64);

const nearRows = memory.data(LIST_BYTES, 8);
const movingRows = memory.data(LIST_BYTES, 8);
const freshRows = memory.data(LIST_BYTES, 8);

/** Moves a gain above the limit into the logarithm. */
function restart(u: Solution, pair: Pair, limit: v128): void {
  const gain = read(u + GAIN, pair);
  const large = magnitude(gain) > limit;
  write(u + LOG, pair, read(u + LOG, pair) + (logOnePlus(gain) & large));
  write(u + GAIN, pair, gain & ~large);
}

/** Puts the rows' origins at the points in the column, unless the mean is near and serves. It does not for `narrow` spans. */
export function setOrigins(rows: List, points: Column, narrow: bool): void {
  clear(freshRows);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const z = read(points, pair);
    const mean = read(MEAN, pair);
    write(POINT, pair, z);
    write(ORIGIN, pair, both(NaN));
    const apart = square(z - mean) * (both(1) + read(A, pair)) > both(narrow ? -1 : 4) * variance(mean);
    keepRare(freshRows, pair, apart | ~isNearlyNormal(pair));
  }
  evaluate(freshRows, F_AND_G);
  const limit = both(narrow ? 0 : 1 / 4);
  for (let i = 0, count = pairedLength(freshRows); i < count; i += 2) {
    restart(F, pairAt(freshRows, i), limit);
    restart(G, pairAt(freshRows, i), limit);
  }
  copyColumns(freshRows, ORIGIN, POINT, SITE_COLUMNS);
}

function isNearOrigin(pair: Pair, a: v128, z: v128): v128 {
  const origin = read(ORIGIN, pair);
  if (!any(f64x2.eq(origin, origin))) return both(0);
  const mean = read(MEAN, pair);
  const here = logWronskian(mean, z);
  const there = logWronskian(mean, origin);
  const sameSide = (z - mean) * (origin - mean) > both(0);
  const drift = where(sameSide, magnitude(here - there), larger(here, there));
  const discount =
    (both(4) * squareRoot(a) * magnitude(z - origin)) / (squareRoot(variance(z)) + squareRoot(variance(origin)));
  return (
    (drift + discount < both(ORIGIN_REACH)) &
    (variance(origin) < both(1e4) * variance(z)) &
    (variance(z) < both(1e3) * variance(origin))
  );
}

/** With `goOn` the working site is a whole one of the same row, and a short step from it will do. */
export function visit(rows: List, target: Column, need: i32, goOn: bool): void {
  clear(nearRows);
  clear(movingRows);
  clear(freshRows);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const z = read(target, pair);
    const near = need == EXACT_F ? both(0) : isNearOrigin(pair, a, z);
    let moves = both(0);
    if (goOn) {
      const from = read(POINT, pair);
      const gap = read(MEAN, pair) - from;
      const v = variance(from);
      const ratio = (z - from) / v;
      moves = (square(ratio) * squaredRate(a, gap, v) < both(1 / 4)) & ~near;
      planLongStep(pair, a, gap, v, ratio);
      write(NEXT, pair, z);
      keep(movingRows, pair, moves);
    }
    keepRare(nearRows, pair, near);
    keep(freshRows, pair, ~(near | moves));
  }
  move(movingRows, true);
  copyColumns(nearRows, POINT, ORIGIN, SITE_COLUMNS);
  march(nearRows, target);
  copyColumns(freshRows, POINT, target);
  evaluate(freshRows, need);
}
