// The models about the peak of h′/S′, which is at the mean, or s above it for an exponential price. At an offset δ,
// h′/S′ has fallen by e^depth, where the depth is β(e^δ − 1 − δ) with square-root noise and δ²/2 without.
import { exp, log } from "../elementary";
import { any, both, magnitude, provided, smaller, square, where } from "../lanes";
import { Pair, read } from "../solver/rows/cells";
import { GROWTH, hasRootNoise, isExponential, MEAN } from "../solver/rows/chunk";

const MAX_STEPS = 8;

/** s for an exponential price, else 0. @inline */
export function growthOf(pair: Pair): v128 {
  return isExponential() ? read(GROWTH, pair) : both(0);
}

/** eˣ − 1 − x, given eˣ. Within 4e-15 of itself. @inline */
export function expBend(x: v128, power: v128): v128 {
  const near = magnitude(x) < both(0.35);
  if (!any(near)) return power - both(1) - x;
  const x2 = x * x;
  const x4 = x2 * x2;
  const low = both(1 / 2) + x * both(1 / 6) + x2 * (both(1 / 24) + x * both(1 / 120));
  const middle = both(1 / 720) + x * both(1 / 5040) + x2 * (both(1 / 40320) + x * both(1 / 362880));
  const high = both(1 / 3628800) + x * both(1 / 39916800) + x2 * (both(1 / 479001600) + x * both(1 / 6227020800));
  return where(near, x2 * (low + x4 * (middle + x4 * high)), power - both(1) - x);
}

/** eˣ − 1. */
export function expGain(x: v128): v128 {
  const near = magnitude(x) < both(0.35);
  if (!any(~near)) return x + expBend(x, x);
  const power = exp(x);
  return where(near, x + expBend(x, power), power - both(1));
}

/** Whether the band suits CIR's series about z = 0. Its exit is then below z = 4. @inline */
export function isNearZero(pair: Pair, width: v128): v128 {
  return hasRootNoise() ? (read(MEAN, pair) < both(0.5)) & (width < both(2.2)) : both(0);
}

/** The δ with depth W²/2, on the side that W's sign gives. For CIR, by Halley's method from DLMF 8.12's η = W/√β. */
export function offsetAt(pair: Pair, width: v128): v128 {
  if (!hasRootNoise()) return width;
  const eta = width / f64x2.sqrt(read(MEAN, pair));
  const eta2 = square(eta);
  const target = eta2 * both(1 / 2);
  let offset = eta + eta2 * (eta * both(1 / 36) - both(1 / 6) + eta2 * (eta * both(1 / 4320) - both(1 / 270)));
  const far = eta2 > both(6);
  if (any(far)) {
    const lifted = both(1) + target;
    offset = where(far, where(eta > both(0), log(lifted + both(1.2) * log(lifted)), -lifted), offset);
  }
  // Below this the series is exact.
  let open = eta2 > both(1e-5);
  for (let i = 0; i < MAX_STEPS && any(open); i++) {
    const power = exp(offset);
    const bend = expBend(offset, power);
    const slope = bend + offset;
    const miss = bend - target;
    const step = (miss * slope) / (square(slope) - both(1 / 2) * miss * power);
    offset -= step & open;
    open &= magnitude(step) > both(5e-6) * smaller(magnitude(offset), both(1));
  }
  return provided(~open, offset);
}
