// Taylor steps of z u″ + (β − z) u′ − a u = f, for linear f. With w[k] = u⁽ᵏ⁾ hᵏ⁻¹,
//
//   w[n+2] = pull[n] w[n] − drag[n] w[n+1] + (h/z) f⁽ⁿ⁾ hⁿ,   pull[n] = (a + n) h²/z,   drag[n] = (n + β − z) h/z,
//   u(z + h) = u + h Σ w[k]/k!,   u′(z + h) = Σ w[k]/(k − 1)!.
//
// Clenshaw's method sums both series backward, for every solution at once: it gives each sum's weights on w[2] and w[3].
import { both, smaller, square, squareRoot } from "../../lanes";
import { LAST_TERM, Pair, read, write } from "../rows/columns";
import { A, BETA } from "../layout";

const MAX_TERMS: f64 = 96;

/** Adding 1.5·2^53 rounds to an even number, and leaves its half in the low bits. */
const EVEN_ROUNDER: f64 = 13510798882111488;

/** k and 1/k!, each in both lanes. */
const ROW_BYTES = 32;
const TABLE = memory.data(ROW_BYTES * (i32(MAX_TERMS) + 2), 16);
for (let k = 0, factorial: f64 = 1; k < MAX_TERMS + 2; factorial *= ++k) {
  v128.store(TABLE + ROW_BYTES * k, f64x2.splat(k));
  v128.store(TABLE + ROW_BYTES * k, f64x2.splat(1 / factorial), 16);
}

/** What `sumSeries` leaves for `carry`: the step, and each sum's weights. */
let stepA = f64x2.splat(0);
let stepGap = f64x2.splat(0);
let stepRatio = f64x2.splat(0);
let stepLength = f64x2.splat(0);
let meanBySecond = f64x2.splat(0);
let meanByThird = f64x2.splat(0);
let endBySecond = f64x2.splat(0);
let endByThird = f64x2.splat(0);

/** What `carry` finds at z + h. */
export let carriedValue = f64x2.splat(0);
export let carriedSlope = f64x2.splat(0);

// scripts/taylor-terms.py fits the next two counts so that the terms left out are below 2e-15 of the first ones.

/** @inline */
function squaredSpan(a: v128, gap: v128, z: v128, ratio2: v128): v128 {
  return ratio2 * (square(gap + both(8)) + z * (a + a + both(12)) + both(20));
}

/** Each pass of the sum takes the terms k + 1 and k, for even k. NaN counts as the most. @inline */
function planTerms(pair: Pair, terms: v128): void {
  write(LAST_TERM, pair, smaller(both(MAX_TERMS), terms) + both(EVEN_ROUNDER) - both(EVEN_ROUNDER));
}

/** For (h/z)² ((β − z)² + (1 + a) z + 48) ≤ 12. @inline */
export function planLongStep(pair: Pair, a: v128, gap: v128, z: v128, ratio: v128): void {
  const span2 = squaredSpan(a, gap, z, square(ratio));
  const excess = both(0.53) * span2 + both(304.73) * square(square(ratio));
  planTerms(pair, both(6.91) + both(10.26) * squareRoot(squareRoot(span2)) + excess);
}

/** For (h/z)² ((β − z)² + (1 + a) z + 3) ≤ 0.4, and a solution whose slope is its leading term. @inline */
export function planShortStep(pair: Pair, a: v128, gap: v128, z: v128, ratio: v128): void {
  const span2 = squaredSpan(a, gap, z, square(ratio));
  planTerms(pair, both(5.48) + both(12.32) * squareRoot(squareRoot(span2)) + both(10500) * square(square(ratio)));
}

/** y[k] = c[k] + pull[k] y[k+2] − drag[k−1] y[k+1] from the planned k down to 2, with c[k] = 1/k! and 1/(k − 1)!. @inline */
export function sumSeries(pair: Pair, z: v128, next: v128): void {
  const a = read(A, pair);
  const gap = read(BETA, pair) - z;
  const h = next - z;
  const ratio = h / z;
  const limit = read(LAST_TERM, pair);
  const halves = limit + both(EVEN_ROUNDER);
  const pairs = max(i32x4.extract_lane(halves, 0), i32x4.extract_lane(halves, 2));
  const ratioH = ratio * h;
  let meanEven = both(0);
  let meanOdd = meanEven;
  let endEven = meanEven;
  let endOdd = meanEven;
  let row = usize(2 * ROW_BYTES * pairs);
  do {
    // Here k is even. A lane stays zero above its own last term, so its bits do not depend on its neighbour.
    const k = v128.load(row, TABLE);
    const begun = k <= limit;
    const pull = (a + k) * ratioH;
    const drag = (gap + k) * ratio;
    const weight = v128.load(row, TABLE + 16) & begun;
    meanOdd = (v128.load(row, TABLE + 16 + ROW_BYTES) & begun) + (pull + ratioH) * meanOdd - drag * meanEven;
    endOdd = weight + (pull + ratioH) * endOdd - drag * endEven;
    meanEven = weight + pull * meanEven - (drag - ratio) * meanOdd;
    endEven = (v128.load(row, TABLE + 16 - ROW_BYTES) & begun) + pull * endEven - (drag - ratio) * endOdd;
    row -= 2 * ROW_BYTES;
  } while (row != 0);
  stepA = a;
  stepGap = gap;
  stepRatio = ratio;
  stepLength = h;
  meanBySecond = meanEven;
  meanByThird = meanOdd;
  endBySecond = endEven;
  endByThird = endOdd;
}

/** Carries an unforced solution over the step last summed. With h = 0 it keeps its bits. @inline */
export function carry(value: v128, slope: v128): void {
  finish(value, slope, stepA * value - stepGap * slope, slope);
}

/** The same for f = `forcing` at z, with f′ = 1 + a. @inline */
export function carryForced(value: v128, slope: v128, forcing: v128): void {
  finish(value, slope, stepA * value - stepGap * slope + forcing, slope + both(1));
}

/** `curve` is zu″. `pulled` gives the part of w[3] that does not come from w[2]. @inline */
function finish(value: v128, slope: v128, curve: v128, pulled: v128): void {
  const second = stepRatio * curve;
  const third = stepRatio * (stepA * stepLength + stepLength) * pulled;
  carriedValue = value + stepLength * (slope + (second * meanBySecond + third * meanByThird));
  carriedSlope = slope + (second * endBySecond + third * endByThird);
}
