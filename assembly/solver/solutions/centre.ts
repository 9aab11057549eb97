// F and G at the mean, for OU and for CIR with a large β, which is OU perturbed by ε = 1/√β. G is F with −ε, mirrored.
// Each is scaled to tend to |x|^−a on its slow side, where x counts standard deviations from the mean.
//
// Range: a ≤ 64, and for CIR a³ ≤ 4β. Worst error measured in the slopes: 2.4e-15.
import { any, both, larger, provided, squareRoot, where } from "../../lanes";
import { COLUMN, Pair, read, write } from "../rows/cells";
import { A, hasRootNoise, MEAN, tilt } from "../rows/chunk";
import { List, pairAt, pairedLength } from "../rows/lists";
import { COEFFICIENTS, COUNTS, ORDERS } from "./centre-series";
import { variance } from "./equation";

/** The series hold for ε up to 1/16. */
const SMALLEST_BETA: f64 = 256;

/** No coefficient of ε is above 10. */
const NEGLIGIBLE: f64 = 1e-17;

const LARGEST_A: f64 = 64;

/** u′/u and u at the mean. */
export const CENTRE = memory.data(4 * COLUMN, 64);
export const CENTRE_COLUMNS = 4;
export const F_CENTRE_SLOPE = CENTRE;
export const G_CENTRE_SLOPE = CENTRE + COLUMN;
export const F_CENTRE_VALUE = CENTRE + 2 * COLUMN;
export const G_CENTRE_VALUE = CENTRE + 3 * COLUMN;

/** The rows whose solutions are built about the mean. The others' are Kummer's series about 0. @inline */
export function isNearlyNormal(pair: Pair): v128 {
  const a = read(A, pair);
  return hasRootNoise() ? read(MEAN, pair) >= larger(both(SMALLEST_BETA), a * a * both(1 / 2)) : a > both(0);
}

/** Writes CENTRE for rows that are nearly normal; NaN where a is too large, but for F's value, which then is just a scale. */
export function findCentres(rows: List): void {
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const v = variance(read(MEAN, pair));
    const perUnit = both(1) / squareRoot(v);
    const epsilon = perUnit * tilt;
    // G's recurrence in a magnifies rounding by exp(4 ε a^1.5 / 3).
    const inRange = (a <= both(LARGEST_A)) & (a * a * a * tilt <= both(4) * v);
    const whole = f64x2.floor(a) & inRange;
    const fraction = a - f64x2.floor(a);
    const u = fraction + fraction - both(1);
    const u2 = u * u;

    // Values, and slopes over a.
    let f = both(0);
    let fSlope = f;
    let g = f;
    let gSlope = f;
    let power = both(1);
    for (let order = 0, address = COEFFICIENTS; order < ORDERS && any(power > both(0)); order++) {
      // Horner's rule in u², on the odd and the even powers side by side.
      let odd = both(0);
      let even = odd;
      let oddSlope = odd;
      let evenSlope = odd;
      for (let left: i32 = load<u8>(COUNTS + order); left > 0; left -= 2, address += 32) {
        odd = odd * u2 + v128.load64_splat(address);
        oddSlope = oddSlope * u2 + v128.load64_splat(address, 8);
        even = even * u2 + v128.load64_splat(address, 16);
        evenSlope = evenSlope * u2 + v128.load64_splat(address, 24);
      }
      const value = (odd * u + even) * power;
      const slope = (oddSlope * u + evenSlope) * power;
      f += value;
      fSlope += slope;
      g += order & 1 ? -value : value;
      gSlope += order & 1 ? -slope : slope;
      power *= epsilon;
      power &= power > both(NEGLIGIBLE);
    }

    // From k − 1 to k, by the contiguous relations (DLMF 13.3.1, 13.3.17).
    for (let n = both(1); any(n <= whole); n += both(1)) {
      const open = n <= whole;
      const k = fraction + n;
      const scale = both(1) / (both(1) - k * epsilon * epsilon);
      const nextF = (fSlope + epsilon * f) * scale;
      const nextG = (gSlope - epsilon * g) * scale;
      fSlope = where(open, (f / k + epsilon * fSlope) * scale, fSlope);
      gSlope = where(open, (g / k - epsilon * gSlope) * scale, gSlope);
      f = where(open, nextF, f);
      g = where(open, nextG, g);
    }
    const factor = provided(inRange, a * perUnit);
    write(F_CENTRE_SLOPE, pair, (factor * fSlope) / f);
    write(G_CENTRE_SLOPE, pair, -((factor * gSlope) / g));
    write(F_CENTRE_VALUE, pair, f);
    write(G_CENTRE_VALUE, pair, provided(inRange, g));
  }
}
