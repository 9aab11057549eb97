// U(a, 1 + ε, z) about z = 0 for −1 < ε ≤ ½. Both series of DLMF 13.2.42 have a pole at ε = 0, so their terms are
// subtracted in closed form and the pole never appears. Up to a constant factor,
//
//   U = 1 + a (E − 1)/ε + a (a − ε) Σ D[n],      −zU′ = a E + a (a − ε) Σ (B[n] − n D[n]),      n ≥ 1,
//   E = z^−ε Γ(1 + ε) Γ(1 + a − ε) / (Γ(1 − ε) Γ(1 + a)),
//   A[n] = (1 + a)ₙ₋₁ zⁿ / ((1 + ε)ₙ n!),   B[n] = E (1 + a − ε)ₙ₋₁ zⁿ / ((1 − ε)ₙ n!),   D[n] = (B[n] − A[n])/ε.
import { exp, expQuotient, log, logQuotient } from "../../elementary";
import { any, both, magnitude, smaller, square, where } from "../../lanes";
import { BASE_BETA, BASE_POWER, BASE_POWER_GAP, G_SLOPE, POINT, read, write } from "../rows/columns";
import { excess, rational, rationalSlope, SHIFT, splitGammaRatio } from "./gamma";
import { A } from "../layout";
import { List, pairAt, pairedLength } from "../rows/lists";

const MAX_TERMS = 200;

/** Writes (log E)/ε where E will go. */
function findExponent(rows: List, count: i32): void {
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const base = read(BASE_BETA, pair);
    const onePlusA = both(1) + read(A, pair);
    const epsilon = base - both(1);
    splitGammaRatio(both(2) - base, base);
    const firstRational = rational;
    const firstSlope = rationalSlope + rationalSlope;
    const firstExcess = excess + excess;
    splitGammaRatio(onePlusA, onePlusA - epsilon);
    const rationalPart = logQuotient(firstRational * rational) * (firstSlope * rational - rationalSlope);
    const powers = square(both(2 + SHIFT) - base) / ((onePlusA + both(SHIFT)) * read(POINT, pair));
    write(BASE_POWER, pair, log(powers) + (rationalPart + firstExcess - excess));
  }
}

/** Writes E and (E − 1)/ε. */
function findPower(rows: List, count: i32): void {
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const epsilon = read(BASE_BETA, pair) - both(1);
    const exponent = read(BASE_POWER, pair);
    const x = epsilon * exponent;
    const power = exp(x);
    write(BASE_POWER, pair, power);
    write(
      BASE_POWER_GAP,
      pair,
      where(magnitude(x) < both(0.34), exponent * expQuotient(x), (power - both(1)) / epsilon),
    );
  }
}

function sumSeries(rows: List, count: i32): void {
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const base = read(BASE_BETA, pair);
    const z = read(POINT, pair);
    const power = read(BASE_POWER, pair);
    const powerGap = read(BASE_POWER_GAP, pair);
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
    write(G_SLOPE, pair, -((a * power + weight * slopeSum) / (value * z)));
  }
}

/** U′/U at POINT and BASE_BETA. */
export function startFromSeries(rows: List): void {
  const count = pairedLength(rows);
  findExponent(rows, count);
  findPower(rows, count);
  sumSeries(rows, count);
}
