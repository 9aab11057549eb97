// Range: nearly normal rows, from about 7 deviations out. Worst error measured at the tolerance 1e-16: 1.3e-15.
import { any, both, magnitude, provided } from "../../lanes";
import { Pair, read } from "../rows/cells";
import { A, MEAN, tilt } from "../rows/chunk";
import { variance } from "./equation";
import { POINT } from "./site";

const MAX_TERMS = 64;

/**
 * u′/u at POINT for the solution that grows away from the mean, far from it. That is vW times the slow solution of the
 * adjoint equation, whose slope is r[0] of the asymptotic fraction r[n] = (a − 1 − n)/((n + 2) v′ + z − m + v r[n+1]).
 * Steed's method sums it forward (DLMF 3.10(iii)). NaN if it does not settle.
 */
export function fastSlope(pair: Pair, tolerance: v128): v128 {
  const z = read(POINT, pair);
  const v = variance(z);
  let offset = z - read(MEAN, pair) + tilt;
  const lead = offset / v;
  const negligible = magnitude(lead) * tolerance;
  let top = read(A, pair) - both(1);
  offset += tilt;
  let inverse = both(1) / offset;
  let term = top * inverse;
  let tail = term;
  let open = v > both(0);
  for (let n = 1; n < MAX_TERMS && any(open); n++) {
    top -= both(1);
    offset += tilt;
    const carried = top * v * inverse;
    inverse = both(1) / (offset + carried);
    term *= -(carried * inverse);
    tail += term & open;
    open &= magnitude(term) > negligible;
  }
  return provided(~open, lead + tail);
}
