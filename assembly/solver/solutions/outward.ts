// F and G within some ten standard deviations of the mean, by their Taylor series there. With w[n] = u⁽ⁿ⁾ hⁿ⁻¹/n!,
//
//   (n + 1)(n + 2) w[n+2] = (a + n) (h²/v) w[n] − n (n + 1) (v′h/v) w[n+1].
//
// The solution that grows outward keeps its digits. The other is right to a rounding of that one.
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

/** Without v′ the even and the odd terms are two series, which serve F and G alike. @inline */
function sumNormal(pair: Pair, a: v128, h: v128): void {
  const tolerance = h * both(NEGLIGIBLE);
  let h2 = h * h;
  // The terms are w[n], and w[n+1] for a unit slope.
  let even = a * h * both(1 / 2);
  let odd = (a + both(1)) * h2 * both(1 / 6);
  let evenMean = even;
  let evenSlope = even + even;
  let oddMean = both(1) + odd;
  let oddSlope = both(1) + both(3) * odd;
  let open: v128;
  let row = TABLE + 2 * ROW_BYTES;
  do {
    const even1 = even * ((a + v128.load(row)) * (h2 * v128.load(row, 16)));
    const odd1 = odd * ((a + v128.load(row, ROW_BYTES)) * (h2 * v128.load(row, ROW_BYTES + 16)));
    const n2 = v128.load(row, 2 * ROW_BYTES);
    const n3 = v128.load(row, 3 * ROW_BYTES);
    even = even1 * ((a + n2) * (h2 * v128.load(row, 2 * ROW_BYTES + 16)));
    odd = odd1 * ((a + n3) * (h2 * v128.load(row, 3 * ROW_BYTES + 16)));
    const last = even * v128.load(row, 4 * ROW_BYTES);
    evenMean += even1 + even;
    oddMean += odd1 + odd;
    evenSlope += even1 * n2 + last;
    oddSlope += odd1 * n3 + odd * v128.load(row, 5 * ROW_BYTES);
    // A finished lane's terms are 0, so its bits do not depend on its neighbour.
    open = last * h > evenSlope * tolerance;
    h2 &= open;
    row += 4 * ROW_BYTES;
  } while (any(open) && row < TABLE + (MAX_TERMS - 4) * ROW_BYTES);
  const slope = read(F_CENTRE_SLOPE, pair) | open;
  finish(F, pair, h * (evenMean + slope * oddMean), evenSlope + slope * oddSlope);
  finish(G, pair, h * (evenMean - slope * oddMean), evenSlope - slope * oddSlope);
}

/** @inline */
function sumSkewed(pair: Pair, a: v128, h: v128, ratio: v128): void {
  let h2 = h * ratio;
  let fBefore = read(F_CENTRE_SLOPE, pair);
  let gBefore = read(G_CENTRE_SLOPE, pair);
  let f = a * ratio * both(1 / 2);
  let g = f;
  let fMean = fBefore + f;
  let gMean = gBefore + g;
  let fSlope = fMean + f;
  let gSlope = gMean + g;
  let open: v128;
  let row = TABLE + ROW_BYTES;
  do {
    const n1 = v128.load(row, ROW_BYTES);
    const n2 = v128.load(row, 2 * ROW_BYTES);
    const n3 = v128.load(row, 3 * ROW_BYTES);
    const pull = (a + v128.load(row)) * (h2 * v128.load(row, 16));
    const drag = ratio * v128.load(row, 32);
    const nextPull = (a + n1) * (h2 * v128.load(row, ROW_BYTES + 16));
    const nextDrag = ratio * v128.load(row, ROW_BYTES + 32);
    fBefore = pull * fBefore - drag * f;
    gBefore = pull * gBefore - drag * g;
    f = nextPull * f - nextDrag * fBefore;
    g = nextPull * g - nextDrag * gBefore;
    fMean += fBefore + f;
    gMean += gBefore + g;
    const fLast = fBefore * n2 + f * n3;
    const gLast = gBefore * n2 + g * n3;
    fSlope += fLast;
    gSlope += gLast;
    // In one of the two solutions neighbouring terms have the same sign.
    open = magnitude(fLast) + magnitude(gLast) > (fSlope - gSlope) * both(NEGLIGIBLE / 2);
    h2 &= open;
    ratio &= open;
    row += 2 * ROW_BYTES;
  } while (any(open) && row < TABLE + (MAX_TERMS - 4) * ROW_BYTES);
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
