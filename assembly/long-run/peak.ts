// What the whole line contributes, as three constants at the peak. With ρ the stationary density of δ over its value
// there, Φ the distribution function, S the scale function and v the variance at the mean:
//
//   MASS = ∫ρ,   SKEW = (2Φ − 1)·MASS,   SPREAD = ∫Φ² dS from below + ∫(1 − Φ)² dS from above.
import { exp, log } from "../elementary";
import { any, both, provided, square, squareRoot } from "../lanes";
import { Pair, read } from "../solver/rows/cells";
import { hasRootNoise, MEAN } from "../solver/rows/chunk";
import { growthOf } from "./shape";
import { PEAK_SERIES, PIECE_WIDTH, PIECES, TERMS } from "./tables";

const MAX_TERMS = 80;

/** What `findPeak` leaves: v·MASS, v·SKEW and SPREAD. */
export let peakMass = f64x2.splat(0);
export let peakSkew = f64x2.splat(0);
export let peakSpread = f64x2.splat(0);

/** @inline */
function gather(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

/** Fitted within 4e-15 for β ≥ 5e-5. @inline */
function gammaPeak(beta: v128): void {
  const place = log(both(1) + both(8) / beta) * both(1 / f64(PIECE_WIDTH));
  const inRange = place < both(PIECES);
  const piece = f64x2.floor(place) & inRange;
  const x = both(2) * (place - piece) - both(1);
  let first = PEAK_SERIES + 24 * TERMS * i32(f64x2.extract_lane(piece, 0));
  let second = PEAK_SERIES + 24 * TERMS * i32(f64x2.extract_lane(piece, 1));
  let mass = both(0);
  let skew = mass;
  let spread = mass;
  for (let left = TERMS; left > 0; left--, first += 24, second += 24) {
    mass = mass * x + gather(first, second);
    skew = skew * x + gather(first + 8, second + 8);
    spread = spread * x + gather(first + 16, second + 16);
  }
  peakMass = provided(inRange, mass * squareRoot(both(1) + beta));
  peakSkew = skew;
  peakSpread = spread;
}

/** s deviations above the mean, for s ≤ 4. SKEW = 2 Σ sⁿ/n!! over odd n (DLMF 7.6.2), which is the slope of SPREAD. @inline */
function normalPeak(s: v128): void {
  let term = s + s;
  let skew = both(0);
  let spread = both(Math.LN2);
  for (let n = 1; n < 2 * MAX_TERMS && any(term > both(0)); n += 2) {
    skew += term;
    spread += term * s * both(1 / f64(n + 1));
    term = (term * (square(s) * both(1 / f64(n + 2)))) & (term > both(1e-16) * spread);
  }
  peakMass = both(Math.sqrt(2 * Math.PI)) * exp(both(1 / 2) * square(s));
  peakSkew = skew;
  peakSpread = spread;
}

export function findPeak(pair: Pair): void {
  if (hasRootNoise()) gammaPeak(read(MEAN, pair));
  else normalPeak(growthOf(pair));
}
