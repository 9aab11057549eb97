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

const NEGLIGIBLE: f64 = 4e-17;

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
  const h2 = h * h;
  // The terms are w[n], and w[n+1] for a unit slope.
  let even = a * h * both(1 / 2);
  let odd = (a + both(1)) * h2 * both(1 / 6);
  let evenMean = even;
  let evenSlope = even + even;
  let oddMean = both(1) + odd;
  let oddSlope = both(1) + both(3) * odd;
  let open = a > both(0);
  let row = TABLE + 2 * ROW_BYTES;
  do {
    const nextN = v128.load(row, 2 * ROW_BYTES);
    even *= (a + v128.load(row)) * (h2 * v128.load(row, 16));
    odd *= (a + v128.load(row, ROW_BYTES)) * (h2 * v128.load(row, ROW_BYTES + 16));
    // A finished lane adds nothing, so its bits do not depend on its neighbour.
    const evenTerm = even & open;
    const oddTerm = odd & open;
    evenMean += evenTerm;
    oddMean += oddTerm;
    evenSlope += evenTerm * nextN;
    oddSlope += oddTerm * v128.load(row, 3 * ROW_BYTES);
    open &= magnitude(even * nextN) > magnitude(evenSlope) * both(NEGLIGIBLE);
    row += 2 * ROW_BYTES;
  } while (any(open) && row < TABLE + (MAX_TERMS - 2) * ROW_BYTES);
  const slope = read(F_CENTRE_SLOPE, pair) | open;
  finish(F, pair, h * (evenMean + slope * oddMean), evenSlope + slope * oddSlope);
  finish(G, pair, h * (evenMean - slope * oddMean), evenSlope - slope * oddSlope);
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
    for (let half = 0; half < 2; half++, row += ROW_BYTES) {
      const pull = (a + v128.load(row)) * (h2 * v128.load(row, 16));
      const drag = ratio * v128.load(row, 32);
      const nextF = (pull * fBefore - drag * f) & open;
      const nextG = (pull * gBefore - drag * g) & open;
      fBefore = f;
      gBefore = g;
      f = nextF;
      g = nextG;
      fMean += f;
      gMean += g;
      fSlope += f * v128.load(row, 2 * ROW_BYTES);
      gSlope += g * v128.load(row, 2 * ROW_BYTES);
    }
    const size = magnitude(f) + magnitude(g) + magnitude(fBefore) + magnitude(gBefore);
    open &= size * v128.load(row) > magnitude(fSlope - gSlope) * both(NEGLIGIBLE);
  } while (any(open) && row < TABLE + (MAX_TERMS - 2) * ROW_BYTES);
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
