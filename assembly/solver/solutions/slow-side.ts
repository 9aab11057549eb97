// The solution that dies away from the mean: F below it, G above. The moments U[n] of its integral representation are
// the minimal solution of a recurrence (DLMF 13.3.14 and 13.3.7), so Miller's algorithm finds them going down:
//
//   U[n] = (b + n b′) U[n+1] + (a + n + 1)(c + n c′) U[n+2].
//
// A sum Σ γ[n] (a)ₙ U[n] of positive terms is |B − z|^−a, with B = v(m) − (a + 1) v′ in place of m for CIR. That gives
// the solution its size. γ is the power series of the inverse of the integral's weight, and Clenshaw's method sums it:
//
//   (n + 1) γ[n+1] = n b′ γ[n] + (B + (n − 1) c′) γ[n−1].
//
// Range: nearly normal rows; the size from 4.2 deviations out. Worst error measured in the slope: 8.9e-16.
import { exponential, exponentialGain, logarithm, logOnePlus, roughLogSize } from "../../elementary";
import { any, both, larger, magnitude, mostOf, smaller, square, squareRoot, where } from "../../lanes";
import { MEAN_PASSES } from "../layout";
import { COLUMN, countWork, Pair, read, write } from "../rows/cells";
import { A, GROWTH, hasRootNoise, isExponential, MEAN, tilt } from "../rows/chunk";
import { length, List, LIST_BYTES, pairAt, pairedLength } from "../rows/lists";
import { sortRows } from "../rows/sorting";
import { F_CENTRE_VALUE, G_CENTRE_VALUE } from "./centre";
import { variance } from "./equation";
import { POINT, setSolution, SOLUTION_COLUMNS } from "./site";

const MAX_TERMS: f64 = 1024;

/** Nearer the mean than this, the sum is too long, and is not needed. */
const NEAREST_SUM: f64 = 4.2;

/** The result. Its logarithm is NaN where only the slope was found. */
export const SLOW = memory.data(SOLUTION_COLUMNS * COLUMN, 64);

/** The even index that the recurrence starts from, and the sum's excess over its first term. */
const DEPTH = memory.data(COLUMN, 64);
const EXCESS = memory.data(COLUMN, 64);

const sortedRows = memory.data(LIST_BYTES, 8);

/** |B − z|. @inline */
function distance(a: v128, gap: v128): v128 {
  return magnitude(gap - (a + both(1)) * tilt);
}

function planDepths(rows: List): void {
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const mean = read(MEAN, pair);
    const gap = mean - read(POINT, pair);
    const deviation = squareRoot(variance(mean));
    // At x deviations, step n shrinks an error by exp(−2 asinh(x / 2√(a + n))). The start is good to e^−10.
    const steps = (both(27) * deviation) / magnitude(gap);
    const forSlope = square(steps) * both(1 / 4) + squareRoot(square(steps) * a + both(64));
    // The integrand has died out by t = reach, where the weight's series has about (t·deviation)² terms.
    // What is left out is in proportion to a.
    const efolds = both(34.7) - (smaller(roughLogSize(a), both(6)) & (a < both(1 / 2)));
    const reach = (efolds + a + both(6) * squareRoot(a)) / distance(a, gap);
    const span = reach * deviation;
    const stretch = both(1) / (both(1) - smaller(reach * tilt, both(0.9)));
    const forSum = span * (span + both(2.2) + (both(13) * a) / (a + both(30))) * stretch + both(10);
    const summed =
      (distance(a, gap) > both(NEAREST_SUM) * deviation) & (stretch < both(3)) & (forSum < both(MAX_TERMS));
    const depth = f64x2.ceil(larger(forSlope, forSum & summed) * both(1 / 2)) * both(2);
    write(DEPTH, pair, depth & (depth <= both(MAX_TERMS)));
    write(EXCESS, pair, ~summed);
  }
}

/** U[n]/U[n+1] at a + n = `order`: the recurrence's fixed point, corrected for how that moves with n. @inline */
function startingRatio(order: v128, b: v128, bStep: v128, c: v128, cStep: v128): v128 {
  const product = larger(both(0), (order + both(1)) * c * both(4));
  const root = squareRoot(square(b) + product);
  const shrink = (((c + order * cStep) * both(2)) / (b + root) + bStep) / root;
  return (b + squareRoot(square(b) + product * (both(1) - shrink))) * both(1 / 2);
}

/** The flags leave out the terms in b′ and c′ where those are 0, which changes no bit. @inline */
function descend(pair: Pair, withB: bool, withC: bool): void {
  const a = read(A, pair);
  const z = read(POINT, pair);
  const gap = read(MEAN, pair) - z;
  const below = gap > both(0);
  const aboveTilt = tilt & ~below;
  const weight = variance(read(MEAN, pair)) - (a + both(1)) * tilt;
  const depth = read(DEPTH, pair);
  let b = magnitude(gap) + (a + both(1)) * (aboveTilt + aboveTilt);
  let bStep = tilt + aboveTilt;
  let c = where(below, variance(z), weight - tilt);

  // U is scaled by powers of nearly its growth, which keeps it in range.
  const start = startingRatio(a + depth, b + depth * bStep, bStep, c - depth * aboveTilt, -aboveTilt);
  const scale = both(1.5) / start;
  const scale2 = square(scale);
  b *= scale;
  bStep *= scale;
  c *= scale2;
  const cStep = -(aboveTilt * scale2);
  const scaledWeight = weight * scale2;

  // `sum` is Clenshaw's y[n] over n Γ(a + n).
  let u = both(0);
  let uAbove = u;
  let sum = u;
  let sumAbove = u;
  let rest = u;
  let steps = mostOf(depth);
  let n = both(steps);
  for (; steps > 0; steps -= 2) {
    // A lane is zero until its own depth.
    const begins = f64x2.eq(n, depth);
    u |= both(1.5) & begins;
    uAbove |= both(1) & begins;
    const odd = n - both(1);
    const outer = a + n;
    const middle = a + odd;
    n = odd - both(1);
    const inner = a + n;
    const bOdd = odd * bStep;
    const cOdd = odd * cStep;
    uAbove = (withB ? b + bOdd : b) * u + outer * (withC ? c + cOdd : c) * uAbove;
    const bEven = n * bStep;
    const cEven = n * cStep;
    u = (withB ? b + bEven : b) * uAbove + middle * (withC ? c + cEven : c) * u;
    rest = inner * middle * (withC ? scaledWeight + cEven : scaledWeight) * sum;
    const own = (u + rest) * (both(1) / n);
    if (withB) {
      const carried = middle * outer * (withC ? scaledWeight + cOdd : scaledWeight) * sumAbove;
      sumAbove = middle * bStep * sum + (uAbove + carried) * (both(1) / odd);
    }
    sum = withB ? inner * bStep * sumAbove + own : own;
  }
  const first = (scale * uAbove) / u;
  write(SLOW, pair, a * where(below, first, -((tilt + weight * first) / variance(z))));
  write(EXCESS, pair, read(EXCESS, pair) | (rest / u));
}

function recur(rows: List): void {
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    if (!hasRootNoise()) descend(pair, false, false);
    else if (any(read(POINT, pair) >= read(MEAN, pair))) descend(pair, true, true);
    else descend(pair, true, false);
  }
}

/** Scales the solution to 1 at the mean. Points near the turning level get one logarithm, and differ in the gain. */
function normalise(rows: List): void {
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const mean = read(MEAN, pair);
    const z = read(POINT, pair);
    const below = z < mean;
    // Under strong drift the levels lie near the one at which the discounted price has no drift.
    const turn = isExponential() ? read(GROWTH, pair) - a / read(GROWTH, pair) : mean / (both(1) + a);
    const deviation = squareRoot(variance(mean));
    const reference = larger(distance(a, mean - turn), deviation);
    const centre = where(below, read(F_CENTRE_VALUE, pair), read(G_CENTRE_VALUE, pair));
    // Without the solutions at the mean any scale serves, and a small logarithm keeps more digits.
    const scaled = ~below | (read(G_CENTRE_VALUE, pair) > both(0));
    const common = -(a * logarithm(reference / deviation) + logarithm(centre)) & scaled;

    const offset = where(below, turn - z, z - turn) / reference;
    const close = (magnitude(offset) < both(1 / 2)) & (reference > deviation);
    const quotient = where(close, both(1) + offset, distance(a, mean - z) / reference);
    const restored = ((offset - (quotient - both(1))) / quotient) & close;
    const own = -(a * (logarithm(quotient) + restored));
    const small = close & (own > both(-0.5)) & (own < both(2));
    if (any(small)) exponential(own);
    let log = common + (own & ~small);
    let excess = read(EXCESS, pair);
    const large = ~(excess < both(1 / 2));
    if (any(large)) {
      log -= logOnePlus(excess) & large;
      excess &= ~large;
    }
    setSolution(SLOW, pair, read(SLOW, pair), ((exponentialGain & small) - excess) / (both(1) + excess), log);
  }
}

/** Writes SLOW at POINT. */
export function findSlow(rows: List): void {
  if (length(rows) == 0) return;
  countWork(MEAN_PASSES, pairedLength(rows));
  planDepths(rows);
  sortRows(sortedRows, rows, DEPTH, 0);
  recur(sortedRows);
  normalise(rows);
}
