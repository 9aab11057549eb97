// Taylor steps of z u″ + (β − z) u′ − a u = f. With w[n] = u⁽ⁿ⁾ hⁿ⁻¹,
//
//   w[n+2] = pull·w[n] − drag·w[n+1] + (h/z) f⁽ⁿ⁾ hⁿ,   pull = (a + n) h²/z,   drag = (n + β − z) h/z,
//   u(z + h) = u + h Σ w[n]/n!,   u′(z + h) = Σ w[n+1]/n!.
//
// The loops test at their foot: V8 hoists invariants only out of loops whose body always runs.
import { any, both, magnitude, where } from "../lanes";

const MAX_TERMS = 96;

/** The sums end when two terms together are below this share of the first ones. */
const TOLERANCE: f64 = 2e-15;

/** 1/n!, in both lanes. */
const FACTORIALS = memory.data(16 * (MAX_TERMS + 4), 16);
for (let n = 0, factorial: f64 = 1; n < MAX_TERMS + 4; factorial *= ++n) {
  v128.store(FACTORIALS + 16 * n, f64x2.splat(1 / factorial));
}

/** The solutions and their slopes after a step. The first value is NaN if the series did not settle. */
export let firstValue = f64x2.splat(0);
export let firstSlope = f64x2.splat(0);
export let secondValue = f64x2.splat(0);
export let secondSlope = f64x2.splat(0);

/**
 * Steps u and v from z to z + h; their recurrences share coefficients and hide each other's latency. Only u is forced,
 * by a linear f. Unless `watchBoth`, u must be the slower series. A lane with h = 0 keeps its bits. @inline
 */
export function taylorStep(
  a: v128,
  beta: v128,
  z: v128,
  h: v128,
  u: v128,
  uSlope: v128,
  v: v128,
  vSlope: v128,
  forcing: v128,
  forcingSlope: v128,
  watchBoth: bool,
): void {
  const ratio = h / z;
  const ratioH = ratio * h;
  const gap = beta - z;
  let pull = a * ratioH + ratioH;
  let drag = gap * ratio + ratio;

  let uEven = ratio * (a * u - gap * uSlope + forcing);
  let vEven = ratio * (a * v - gap * vSlope);
  let uOdd = pull * uSlope - drag * uEven + ratioH * forcingSlope;
  let vOdd = pull * vSlope - drag * vEven;
  const uNegligible = both(TOLERANCE) * (magnitude(uSlope) + magnitude(uEven) + magnitude(uOdd));
  const vNegligible = both(TOLERANCE) * (magnitude(vSlope) + magnitude(vEven));

  let uMean = uSlope;
  let vMean = vSlope;
  let uEnd = uSlope;
  let vEnd = vSlope;
  let open = i64x2.eq(z, z);
  let weights = FACTORIALS + 16;
  do {
    // A finished lane gets zero weights, so its bits do not depend on its neighbour.
    const before = v128.load(weights) & open;
    const even = v128.load(weights, 16) & open;
    const odd = v128.load(weights, 32) & open;
    const uFirst = uEven * before;
    const uSecond = uOdd * even;
    const vFirst = vEven * before;
    const vSecond = vOdd * even;
    uEnd += uFirst + uSecond;
    vEnd += vFirst + vSecond;
    uMean += uEven * even + uOdd * odd;
    vMean += vEven * even + vOdd * odd;
    open = magnitude(uFirst) + magnitude(uSecond) > uNegligible;
    if (watchBoth) open |= magnitude(vFirst) + magnitude(vSecond) > vNegligible;

    pull += ratioH;
    drag += ratio;
    uEven = pull * uEven - drag * uOdd;
    vEven = pull * vEven - drag * vOdd;
    pull += ratioH;
    drag += ratio;
    uOdd = pull * uOdd - drag * uEven;
    vOdd = pull * vOdd - drag * vEven;
    weights += 32;
  } while (i32(any(open)) & i32(weights < FACTORIALS + 16 * MAX_TERMS));
  firstValue = where(open, both(NaN), u + h * uMean);
  firstSlope = uEnd;
  secondValue = v + h * vMean;
  secondSlope = vEnd;
}
