// F and G at the mean, for OU and for CIR with a large β, which is OU perturbed by ε = 1/√β. G is F with −ε, mirrored.
// Each is scaled to tend to |x|^−a on its slow side, where x counts standard deviations from the mean.
import { any, both, larger, provided, squareRoot, where } from "../../lanes";
import { COLUMN, Pair, read, write } from "../rows/cells";
import { A, hasRootNoise, MEAN, tilt } from "../rows/chunk";
import { List, pairAt, pairedLength } from "../rows/lists";
import { COEFFICIENTS, COUNTS, ORDERS } from "./centre-series";
import { variance } from "./equation";

/** The series hold for ε up to 1/16. */
const SMALLEST_BETA: f64 = 256;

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
  const orders = hasRootNoise() ? ORDERS : 1;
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

    // Values, and slopes over a.
    let f = both(0);
    let fSlope = f;
    let g = f;
    let gSlope = f;
    let fPower = both(1);
    let gPower = fPower;
    for (let order = 0, address = COEFFICIENTS; order < orders; order++) {
      let value = both(0);
      let slope = value;
      for (let left: i32 = load<u8>(COUNTS + order); left > 0; left--, address += 16) {
        value = value * u + v128.load64_splat(address);
        slope = slope * u + v128.load64_splat(address, 8);
      }
      f += value * fPower;
      fSlope += slope * fPower;
      g += value * gPower;
      gSlope += slope * gPower;
      fPower *= epsilon;
      gPower *= -epsilon;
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
