// U(a, 1 + ε, z) about z = 0 for −1 < ε ≤ ½. Both series of DLMF 13.2.42 have a pole at ε = 0, so their terms are
// subtracted in closed form and the pole never appears. Up to a constant factor,
//
//   U = 1 + a (E − 1)/ε + a (a − ε) Σ D[n],      −zU′ = a E + a (a − ε) Σ (B[n] − n D[n]),      n ≥ 1,
//   E = z^−ε Γ(1 + ε) Γ(1 + a − ε) / (Γ(1 − ε) Γ(1 + a)),
//   A[n] = (1 + a)ₙ₋₁ zⁿ / ((1 + ε)ₙ n!),   B[n] = E (1 + a − ε)ₙ₋₁ zⁿ / ((1 − ε)ₙ n!),   D[n] = (B[n] − A[n])/ε.
//
// Near ε = −1 lies another pole. There U′/U = −a/(z − zV′/V) with V = U(1 + a − β, 1 − β, z) (DLMF 13.2.40, 13.3.22).
//
// Range: z ≤ 1. Its error is part of tricomi.ts's.
import { exp, expQuotient, log, logQuotient } from "../../elementary";
import { any, both, magnitude, smaller, square, where } from "../../lanes";
import { COLUMN, Column, Pair, read, write } from "../rows/cells";
import { A } from "../rows/chunk";
import { List, pairAt, pairedLength } from "../rows/lists";
import { excess, rational, rationalSlope, SHIFT, splitGammaRatio } from "./gamma";
import { G, POINT, SLOPE } from "./site";

/** (log E)/ε, E and (E − 1)/ε. */
const EXPONENT = memory.data(COLUMN, 64);
const POWER = memory.data(COLUMN, 64);
const POWER_GAP = memory.data(COLUMN, 64);

const MAX_TERMS = 200;

/** @inline */
function isMirrored(beta: v128): v128 {
  return beta < both(0.3);
}

/** The first parameter of the U that is summed. @inline */
function firstParameter(pair: Pair, beta: v128): v128 {
  return read(A, pair) + ((both(1) - beta) & isMirrored(beta));
}

/** ε, which keeps the digits of a tiny β. @inline */
function epsilonOf(beta: v128): v128 {
  return where(isMirrored(beta), -beta, beta - both(1));
}

function findExponent(rows: List, count: i32, betas: Column): void {
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const epsilon = epsilonOf(read(betas, pair));
    const base = both(1) + epsilon;
    const onePlusA = both(1) + firstParameter(pair, read(betas, pair));
    splitGammaRatio(both(2) - base, base);
    const firstRational = rational;
    const firstSlope = rationalSlope + rationalSlope;
    const firstExcess = excess + excess;
    splitGammaRatio(onePlusA, onePlusA - epsilon);
    const rationalPart = logQuotient(firstRational * rational) * (firstSlope * rational - rationalSlope);
    const powers = square(both(2 + SHIFT) - base) / ((onePlusA + both(SHIFT)) * read(POINT, pair));
    write(EXPONENT, pair, log(powers) + (rationalPart + firstExcess - excess));
  }
}

function findPower(rows: List, count: i32, betas: Column): void {
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const epsilon = epsilonOf(read(betas, pair));
    const exponent = read(EXPONENT, pair);
    const x = epsilon * exponent;
    const power = exp(x);
    write(POWER, pair, power);
    write(POWER_GAP, pair, where(magnitude(x) < both(0.34), exponent * expQuotient(x), (power - both(1)) / epsilon));
  }
}

function sumSeries(rows: List, count: i32, betas: Column): void {
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const beta = read(betas, pair);
    const a = firstParameter(pair, beta);
    const epsilon = epsilonOf(beta);
    const base = both(1) + epsilon;
    const z = read(POINT, pair);
    const power = read(POWER, pair);
    const powerGap = read(POWER_GAP, pair);
    const negligible = (both(2e-17) * smaller(power, both(1))) / (both(1) + a);

    const lead = z / (base * (both(2) - base));
    let b = lead * power * base;
    let d = lead * (powerGap * base + both(2));
    let valueSum = d;
    let slopeSum = b - d;
    let n = both(1);
    let open = n > both(0);
    let terms = 1;
    do {
      const an = a + n;
      const above = n + base;
      n += both(1);
      const below = n - epsilon;
      const factor = z / (n * above * below);
      d = d * (an * below * factor) + b * ((an + an - above) * factor);
      b *= (an - epsilon) * above * factor;
      valueSum += d & open;
      slopeSum += (b - n * d) & open;
      open &= magnitude(d) + b > negligible;
    } while (any(open) && ++terms < MAX_TERMS);
    const weight = a * (a - epsilon);
    const value = both(1) + a * powerGap + weight * valueSum;
    const fall = a * power + weight * slopeSum;
    const mirrored = isMirrored(beta);
    write(G + SLOPE, pair, -(where(mirrored, read(A, pair) * value, fall) / (value * z + (fall & mirrored))));
  }
}

/** U′/U at POINT, for the β in the column. */
export function startFromSeries(rows: List, betas: Column): void {
  const count = pairedLength(rows);
  findExponent(rows, count, betas);
  findPower(rows, count, betas);
  sumSeries(rows, count, betas);
}
