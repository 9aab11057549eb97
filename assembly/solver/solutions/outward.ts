// F and G within some ten standard deviations of the mean, by their Taylor series there. With w[n] = u⁽ⁿ⁾ hⁿ⁻¹/n!,
//
//   (n + 1)(n + 2) w[n+2] = (a + n) (h²/v) w[n] − n (n + 1) (v′h/v) w[n+1].
//
// The solution that grows outward keeps its digits. The other is right to a rounding of that one.
//
// Range: that of centre.ts. Worst error measured in the growing solution's slope: 3.6e-15.
import { cubeRoot } from "../../elementary";
import { any, both, magnitude, where } from "../../lanes";
import { MEAN_PASSES } from "../layout";
import { COLUMN, countWork, Pair, read, write } from "../rows/cells";
import { A, hasRootNoise, MEAN } from "../rows/chunk";
import { clear, keepRare, List, LIST_BYTES, pairAt, pairedLength } from "../rows/lists";
import { F_CENTRE_SLOPE, G_CENTRE_SLOPE } from "./centre";
import { march } from "./move";
import { F, G, POINT, setSolution, Solution } from "./site";

const MAX_TERMS = 512;

const NEGLIGIBLE: f64 = 2e-16;

/** Above the mean the series of CIR's F alternates, and loses a factor of exp(2h³/3v²). Taylor steps go on from there. */
const LONGEST_CUBE: f64 = 3;

/** For each n: n, 1/((n + 1)(n + 2)) and n/(n + 2), in both lanes. */
const ROW_BYTES = 48;
const TABLE = memory.data(ROW_BYTES * (MAX_TERMS + 2), 16);
const LAST_ROW = TABLE + (MAX_TERMS - 4) * ROW_BYTES;
for (let n = 0; n < MAX_TERMS + 2; n++) {
  v128.store(TABLE + ROW_BYTES * n, f64x2.splat(n));
  v128.store(TABLE + ROW_BYTES * n, f64x2.splat(1 / f64((n + 1) * (n + 2))), 16);
  v128.store(TABLE + ROW_BYTES * n, f64x2.splat(f64(n) / (n + 2)), 32);
}

const TARGET = memory.data(COLUMN, 64);
const shortRows = memory.data(LIST_BYTES, 8);

/** @inline */
function finish(u: Solution, pair: Pair, gain: v128, slope: v128): void {
  setSolution(u, pair, slope / (both(1) + gain), gain, both(0));
}

/** w[n+2]/w[n] without v′, for the n at that many rows past `row`. @inline */
function pull(a: v128, h2: v128, row: usize, past: i32): v128 {
  return (a + v128.load(row + past * ROW_BYTES)) * (h2 * v128.load(row + past * ROW_BYTES + 16));
}

/** @inline */
function index(row: usize, past: i32): v128 {
  return v128.load(row + past * ROW_BYTES);
}

/** Without v′ the even and the odd terms are two series, which serve F and G alike. @inline */
function sumNormal(pair: Pair, a: v128, h: v128): void {
  const h2 = h * h;
  // The terms are w[n]/h, and w[n+1] for a unit slope. All are positive.
  let even = a * both(1 / 2);
  let odd = (a + both(1)) * h2 * both(1 / 6);
  let evenMean = even;
  let evenSlope = a;
  let oddMean = both(1) + odd;
  let oddSlope = both(1) + both(3) * odd;
  let open = a > both(0);
  let row = TABLE + 2 * ROW_BYTES;
  do {
    const even1 = even * pull(a, h2, row, 0);
    const odd1 = odd * pull(a, h2, row, 1);
    even = even1 * pull(a, h2, row, 2);
    odd = odd1 * pull(a, h2, row, 3);
    const last = even * index(row, 4);
    // A finished lane adds nothing, so its bits do not depend on its neighbour.
    evenMean += (even1 + even) & open;
    oddMean += (odd1 + odd) & open;
    oddSlope += (odd1 * index(row, 3) + odd * index(row, 5)) & open;
    const negligible = evenSlope * both(NEGLIGIBLE);
    evenSlope += (even1 * index(row, 2) + last) & open;
    open &= last > negligible;
    row += 4 * ROW_BYTES;
  } while (any(open) && row < LAST_ROW);
  const slope = read(F_CENTRE_SLOPE, pair) | open;
  finish(F, pair, h * (h * evenMean + slope * oddMean), h * evenSlope + slope * oddSlope);
  finish(G, pair, h * (h * evenMean - slope * oddMean), h * evenSlope - slope * oddSlope);
}

/** @inline */
function sumSkewed(pair: Pair, a: v128, h: v128, ratio: v128): void {
  const h2 = h * ratio;
  let fBefore = read(F_CENTRE_SLOPE, pair);
  let gBefore = read(G_CENTRE_SLOPE, pair);
  let f = a * ratio * both(1 / 2);
  let g = f;
  let fMean = fBefore + f;
  let gMean = gBefore + g;
  let fSlope = fMean + f;
  let gSlope = gMean + g;
  let open = a > both(0);
  let row = TABLE + ROW_BYTES;
  do {
    const firstPull = pull(a, h2, row, 0);
    const drag = ratio * v128.load(row, 32);
    fBefore = firstPull * fBefore - drag * f;
    gBefore = firstPull * gBefore - drag * g;
    const nextPull = pull(a, h2, row, 1);
    const nextDrag = ratio * v128.load(row, ROW_BYTES + 32);
    f = nextPull * f - nextDrag * fBefore;
    g = nextPull * g - nextDrag * gBefore;
    const negligible = (fSlope - gSlope) * both(NEGLIGIBLE / 2);
    const fLast = (fBefore * index(row, 2) + f * index(row, 3)) & open;
    const gLast = (gBefore * index(row, 2) + g * index(row, 3)) & open;
    fMean += (fBefore + f) & open;
    gMean += (gBefore + g) & open;
    fSlope += fLast;
    gSlope += gLast;
    // In one of the two solutions neighbouring terms have the same sign.
    open = magnitude(fLast) + magnitude(gLast) > negligible;
    row += 2 * ROW_BYTES;
  } while (any(open) && row < LAST_ROW);
  finish(F, pair, (h * fMean) | open, fSlope);
  finish(G, pair, (h * gMean) | open, gSlope);
}

/** Both solutions at POINT, each 1 at the mean. */
export function sumOutward(rows: List): void {
  const count = pairedLength(rows);
  countWork(MEAN_PASSES, count);
  clear(shortRows);
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const mean = read(MEAN, pair);
    let z = read(POINT, pair);
    if (!hasRootNoise()) {
      sumNormal(pair, read(A, pair), z - mean);
      continue;
    }
    const h = z - mean;
    const tooFar = h * h * h > both(LONGEST_CUBE) * mean * mean;
    if (any(tooFar)) {
      write(TARGET, pair, z);
      z = where(tooFar, mean + cubeRoot(both(LONGEST_CUBE) * mean * mean), z);
      write(POINT, pair, z);
      keepRare(shortRows, pair, tooFar);
    }
    sumSkewed(pair, read(A, pair), z - mean, (z - mean) / mean);
  }
  march(shortRows, TARGET);
}
