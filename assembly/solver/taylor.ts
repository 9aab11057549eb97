// One Taylor step of z u″ + (β − z) u′ − a u = f for two solutions at once: their recurrences share coefficients and
// hide each other's latency. With w[n] = u⁽ⁿ⁾ hⁿ⁻¹,
//
//   w[n+2] = (h/z) ((a + n) h w[n] − (n + β − z) w[n+1] + f⁽ⁿ⁾ hⁿ),   u(z + h) = u + h Σ w[n]/n!,   u′(z + h) = Σ w[n+1]/n!.
import { any, both, magnitude, where } from "../lanes";

const MAX_TERMS = 96;

/** 1/n!, in both lanes. */
const inverseFactorials = memory.data(16 * (MAX_TERMS + 4), 16);
for (let n = 0, factorial: f64 = 1; n < MAX_TERMS + 4; factorial *= ++n) {
  v128.store(inverseFactorials + 16 * n, f64x2.splat(1 / factorial));
}

/** The two solutions and their slopes after `taylorStep`. The first value is NaN if the series did not settle. */
export let firstValue = both(0);
export let firstSlope = both(0);
export let secondValue = both(0);
export let secondSlope = both(0);

/**
 * Steps u and v from z to z + h. Only u is forced, by a linear f. The sums end when each solution's terms are below its
 * tolerance times its first ones. A lane with h = 0 keeps its bits. @inline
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
  uTolerance: v128,
  vTolerance: v128,
): void {
  const ratio = h / z;
  const ratioH = ratio * h;
  const gap = beta - z;
  let pull = (a + both(1)) * ratioH;
  let drag = (gap + both(1)) * ratio;

  let uEven = ratio * (a * u - gap * uSlope + forcing);
  let vEven = ratio * (a * v - gap * vSlope);
  let uOdd = pull * uSlope - drag * uEven + ratioH * forcingSlope;
  let vOdd = pull * vSlope - drag * vEven;
  const uNegligible = uTolerance * (magnitude(uSlope) + magnitude(uEven) + magnitude(uOdd));
  const vNegligible = vTolerance * (magnitude(vSlope) + magnitude(vEven));

  let uMean = uSlope;
  let vMean = vSlope;
  let uEnd = uSlope;
  let vEnd = vSlope;
  let open = f64x2.eq(both(0), both(0));
  for (let n = 2; n < MAX_TERMS; n += 2) {
    // A finished lane gets zero weights, so its bits do not depend on its neighbour.
    const before = v128.load(inverseFactorials + 16 * n - 16) & open;
    const even = v128.load(inverseFactorials + 16 * n) & open;
    const odd = v128.load(inverseFactorials + 16 * n + 16) & open;
    const uFirst = uEven * before;
    const uSecond = uOdd * even;
    const vFirst = vEven * before;
    const vSecond = vOdd * even;
    uEnd += uFirst + uSecond;
    vEnd += vFirst + vSecond;
    uMean += uEven * even + uOdd * odd;
    vMean += vEven * even + vOdd * odd;
    open =
      (magnitude(uFirst) + magnitude(uSecond) > uNegligible) | (magnitude(vFirst) + magnitude(vSecond) > vNegligible);
    if (!any(open)) break;

    pull += ratioH;
    drag += ratio;
    uEven = pull * uEven - drag * uOdd;
    vEven = pull * vEven - drag * vOdd;
    pull += ratioH;
    drag += ratio;
    uOdd = pull * uOdd - drag * uEven;
    vOdd = pull * vOdd - drag * vEven;
  }
  firstValue = where(open, both(NaN), u + h * uMean);
  firstSlope = uEnd;
  secondValue = v + h * vMean;
  secondSlope = vEnd;
}
