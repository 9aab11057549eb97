// Taylor steps of v u″ + (m − z) u′ − a u = f, for linear f. With w[k] = u⁽ᵏ⁾ hᵏ⁻¹,
//
//   w[n+2] = pull[n] w[n] − drag[n] w[n+1] + (h/v) f⁽ⁿ⁾ hⁿ,   pull[n] = (a + n) h²/v,   drag[n] = (n v′ + m − z) h/v,
//   u(z + h) = u + h Σ w[k]/k!,   u′(z + h) = Σ w[k]/(k − 1)!.
//
// Clenshaw's method sums both series backward, for every solution at once: it gives each sum's weights on w[2] and w[3].
import { both, smaller, square, squareRoot } from "../../lanes";
import { COLUMN, Pair, read, write } from "../rows/cells";
import { A, MEAN, tilt } from "../rows/chunk";
import { variance } from "./equation";

/** The even index at which the next step's series end. */
const LAST_TERM = memory.data(COLUMN, 64);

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

/** What `carry` finds: how much the solution rose, and its slope at z + h. */
export let carriedRise = f64x2.splat(0);
export let carriedSlope = f64x2.splat(0);

// scripts/taylor-terms.py fits the next two counts so that the terms left out are below 2e-15 of the first ones.

/** @inline */
function squaredSpan(a: v128, gap: v128, v: v128, ratio2: v128): v128 {
  return ratio2 * (square(gap) + v * (a + a + both(12)) + tilt * (both(16) * gap + both(84)));
}

/** Each pass of the sum takes the terms k + 1 and k, for even k. NaN counts as the most. @inline */
function planTerms(pair: Pair, terms: v128): void {
  write(LAST_TERM, pair, smaller(both(MAX_TERMS), terms) + both(EVEN_ROUNDER) - both(EVEN_ROUNDER));
}

/** How fast solutions change in t, squared. It also keeps a step well short of CIR's singularity at 0. @inline */
export function squaredRate(a: v128, gap: v128, v: v128): v128 {
  return square(gap) + (v + a * v) + both(48) * tilt;
}

/** For ratio = h/v with ratio² · `squaredRate` ≤ 12. @inline */
export function planLongStep(pair: Pair, a: v128, gap: v128, v: v128, ratio: v128): void {
  const span2 = squaredSpan(a, gap, v, square(ratio));
  const excess = both(0.53) * span2 + both(304.73) * square(square(ratio * tilt));
  planTerms(pair, both(6.91) + both(10.26) * squareRoot(squareRoot(span2)) + excess);
}

/** For (h/v)² ((m − z)² + (1 + a) v + 3v′) ≤ 0.4, and a solution whose slope is its leading term. @inline */
export function planShortStep(pair: Pair, a: v128, gap: v128, v: v128, ratio: v128): void {
  const span2 = squaredSpan(a, gap, v, square(ratio));
  planTerms(
    pair,
    both(5.48) + both(12.32) * squareRoot(squareRoot(span2)) + both(10500) * square(square(ratio * tilt)),
  );
}

/** y[k] = c[k] + pull[k] y[k+2] − drag[k−1] y[k+1] from the planned k down to 2, with c[k] = 1/k! and 1/(k − 1)!. @inline */
export function sumSeries(pair: Pair, z: v128, next: v128): void {
  const a = read(A, pair);
  const gap = read(MEAN, pair) - z;
  const h = next - z;
  const ratio = h / variance(z);
  const limit = read(LAST_TERM, pair);
  const halves = limit + both(EVEN_ROUNDER);
  const pairs = max(i32x4.extract_lane(halves, 0), i32x4.extract_lane(halves, 2));
  const ratioH = ratio * h;
  const firstDrag = gap * ratio;
  const dragStep = ratio * tilt;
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
    const drag = firstDrag + k * dragStep;
    const weight = v128.load(row, TABLE + 16) & begun;
    meanOdd = (v128.load(row, TABLE + 16 + ROW_BYTES) & begun) + (pull + ratioH) * meanOdd - drag * meanEven;
    endOdd = weight + (pull + ratioH) * endOdd - drag * endEven;
    meanEven = weight + pull * meanEven - (drag - dragStep) * meanOdd;
    endEven = (v128.load(row, TABLE + 16 - ROW_BYTES) & begun) + pull * endEven - (drag - dragStep) * endOdd;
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

/** Carries an unforced solution over the step last summed. @inline */
export function carry(value: v128, slope: v128): void {
  finish(slope, stepA * value - stepGap * slope, slope);
}

/** The same for f = `forcing` at z, with f′ = 1 + a. @inline */
export function carryForced(value: v128, slope: v128, forcing: v128): void {
  finish(slope, stepA * value - stepGap * slope + forcing, slope + both(1));
}

/** `curve` is vu″. `pulled` gives the part of w[3] that does not come from w[2]. @inline */
function finish(slope: v128, curve: v128, pulled: v128): void {
  const second = stepRatio * curve;
  const third = stepRatio * (stepA * stepLength + stepLength) * pulled;
  carriedRise = stepLength * (slope + (second * meanBySecond + third * meanByThird));
  carriedSlope = slope + (second * endBySecond + third * endByThird);
}
