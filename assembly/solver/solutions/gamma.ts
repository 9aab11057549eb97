import { atanhExcess } from "../../elementary";
import { both } from "../../lanes";

/** Stirling's series is used this far above the argument. */
export const SHIFT: f64 = 8;

/**
 * What `splitGammaRatio` leaves: Γ(y)/Γ(x) = rational · ((x + SHIFT) e^excess)^(y − x),
 * and rationalSlope = (rational − 1)/(y − x). All three stay accurate as y − x goes to 0.
 */
export let rational = both(0);
export let rationalSlope = both(0);
export let excess = both(0);

/** The divided difference of Stirling's tail Σ B₂ₖ / (2k(2k − 1) x^(2k−1)) (DLMF 5.11.1), given 1/x and 1/y. @inline */
function stirlingTailSlope(u: v128, v: v128): v128 {
  // Horner's rule at u² gives the coefficients of the quotient by (t − u²), which is then evaluated at v².
  const u2 = u * u;
  const v2 = v * v;
  const c7 = both(-3617 / 122400);
  const c6 = both(1 / 156) + u2 * c7;
  const c5 = both(-691 / 360360) + u2 * c6;
  const c4 = both(1 / 1188) + u2 * c5;
  const c3 = both(-1 / 1680) + u2 * c4;
  const c2 = both(1 / 1260) + u2 * c3;
  const c1 = both(-1 / 360) + u2 * c2;
  const c0 = both(1 / 12) + u2 * c1;
  const quotient = c1 + v2 * (c2 + v2 * (c3 + v2 * (c4 + v2 * (c5 + v2 * (c6 + v2 * c7)))));
  return -(u * v * (c0 + v * (u + v) * quotient));
}

/** For x, y > 0 and |y − x| ≤ 2. @inline */
export function splitGammaRatio(x: v128, y: v128): void {
  let risingX = x;
  let risingY = y;
  let risingSlope = both(1);
  let shift = both(1);
  for (let k = 1; k < SHIFT; k++) {
    risingSlope = risingSlope * (y + shift) + risingX;
    risingX *= x + shift;
    risingY *= y + shift;
    shift += both(1);
  }
  const inverse = both(1) / risingY;
  rational = risingX * inverse;
  rationalSlope = -(risingSlope * inverse);

  // (Y − ½) log(Y/X)/(Y − X) − 1, with log(Y/X) = 2 atanh s and s = (Y − X)/(Y + X).
  const bigX = x + shift;
  const bigY = y + shift;
  const inverseSum = both(1) / (bigX + bigY);
  const inverseProduct = both(1) / (bigX * bigY);
  const s = (y - x) * inverseSum;
  const lead = s - inverseSum;
  excess =
    lead + (both(1) + lead) * atanhExcess(s * s) + stirlingTailSlope(bigY * inverseProduct, bigX * inverseProduct);
}
