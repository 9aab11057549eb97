// U(a, 1 + ε, z) about z = 0 for −1 < ε ≤ ½. Both series of DLMF 13.2.42 have a pole at ε = 0, so their terms are
// subtracted in closed form and the pole never appears. Up to a constant factor,
//
//   U = 1 + a (E − 1)/ε + a (a − ε) Σ D[n],      −zU′ = a E + a (a − ε) Σ (B[n] − n D[n]),      n ≥ 1,
//   E = z^−ε Γ(1 + ε) Γ(1 + a − ε) / (Γ(1 − ε) Γ(1 + a)),
//   A[n] = (1 + a)ₙ₋₁ zⁿ / ((1 + ε)ₙ n!),   B[n] = E (1 + a − ε)ₙ₋₁ zⁿ / ((1 − ε)ₙ n!),   D[n] = (B[n] − A[n])/ε.
import { exp, expQuotient, log, logQuotient } from "../../elementary";
import { any, both, magnitude, smaller, square, where } from "../../lanes";
import { COLUMN, Column, read, write } from "../rows/cells";
import { A } from "../rows/chunk";
import { List, pairAt, pairedLength } from "../rows/lists";
import { excess, rational, rationalSlope, SHIFT, splitGammaRatio } from "./gamma";
import { G, POINT, SLOPE } from "./site";

/** (log E)/ε, E and (E − 1)/ε. */
const EXPONENT = memory.data(COLUMN, 64);
const POWER = memory.data(COLUMN, 64);
const POWER_GAP = memory.data(COLUMN, 64);

const MAX_TERMS = 200;

function findExponent(rows: List, count: i32, betas: Column): void {
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const base = read(betas, pair);
    const onePlusA = both(1) + read(A, pair);
    const epsilon = base - both(1);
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
    const epsilon = read(betas, pair) - both(1);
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
    const a = read(A, pair);
    const base = read(betas, pair);
    const z = read(POINT, pair);
    const power = read(POWER, pair);
    const powerGap = read(POWER_GAP, pair);
    const epsilon = base - both(1);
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
    write(G + SLOPE, pair, -((a * power + weight * slopeSum) / (value * z)));
  }
}

/** U′/U at POINT, for the β in the column. */
export function startFromSeries(rows: List, betas: Column): void {
  const count = pairedLength(rows);
  findExponent(rows, count, betas);
  findPower(rows, count, betas);
  sumSeries(rows, count, betas);
}
