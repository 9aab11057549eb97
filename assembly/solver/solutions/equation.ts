// Every model's equation is v u″ + (m − z) u′ − a u = 0, with the mean m and the variance v = z (CIR) or 1 (OU).
// Its rising solution is F and its falling one G. Roots are sought in t = ∫ dz/v, which is log z or z.
import { atanhExcess, exponential, logarithm } from "../../elementary";
import { any, both, squareRoot, where } from "../../lanes";
import { hasRootNoise } from "../rows/chunk";

/** @inline */
export function variance(z: v128): v128 {
  return hasRootNoise() ? z : both(1);
}

/** The point a step of t away. */
export function shifted(z: v128, step: v128): v128 {
  return hasRootNoise() ? z * exponential(step) : z + step;
}

/** Halfway in t. @inline */
export function midpoint(low: v128, high: v128): v128 {
  return hasRootNoise() ? squareRoot(low) * squareRoot(high) : (low + high) * both(1 / 2);
}

/** log W(z)/W(m) for the Wronskian W = F′G − FG′: (z − m)²/2, or m (y − log(1 + y)) with y = z/m − 1. */
export function logWronskian(mean: v128, z: v128): v128 {
  const rise = z - mean;
  if (!hasRootNoise()) return rise * rise * both(1 / 2);
  // log(1 + y) = 2 atanh s, whose first term cancels in closed form.
  const s = rise / (z + mean);
  const near = s * (rise - (mean + mean) * atanhExcess(s * s));
  const far = s * s > both(0.03);
  return any(far) ? where(far, rise - mean * logarithm(z / mean), near) : near;
}
