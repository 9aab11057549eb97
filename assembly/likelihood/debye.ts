// The correction series of Debye's expansion of I_q(z) (DLMF 10.41.3), written in r = √(q² + z²) so that it
// holds for a large order, a large argument or both.
import { any, both } from "../lanes";

/** From here on the first term left out, at most 24.4 / r⁹, is below 1.3e-14. */
export const DEBYE_RADIUS: f64 = 50;
const TERMS = 9;
/** From here on so few terms do as well: 0.23 / r⁵ is left out. */
const FAR_RADIUS: f64 = 450;
const FAR_TERMS = 5;

/** Row k holds the coefficients of U_k(t) / t^k, a polynomial in t². */
const COEFFICIENTS = memory.data(TERMS * TERMS * 8, 8);

/** @inline */
function slot(k: i32, j: i32): usize {
  return COEFFICIENTS + (k * TERMS + j) * 8;
}

/** DLMF 10.41.9: U_{k+1} = t²(1 − t²) U_k′ / 2 + ∫ (1 − 5t²) U_k / 8. */
function fillCoefficients(): void {
  store<f64>(slot(0, 0), 1);
  for (let k = 0; k + 1 < TERMS; k++) {
    for (let j = 0; j <= k; j++) {
      const power = f64(k + 2 * j);
      const term = load<f64>(slot(k, j));
      store<f64>(slot(k + 1, j), load<f64>(slot(k + 1, j)) + term * (power / 2 + 1 / (8 * (power + 1))));
      store<f64>(slot(k + 1, j + 1), -term * (power / 2 + 5 / (8 * (power + 3))));
    }
  }
}
fillCoefficients();

/** Σ U_k(t) / q^k, with t = q / r. @inline */
export function debyeSum(t: v128, inverseR: v128): v128 {
  const tSquared = t * t;
  let sum = both(0);
  const terms = any(inverseR > both(1 / FAR_RADIUS)) ? TERMS : FAR_TERMS;
  for (let k = terms - 1; k >= 0; k--) {
    let polynomial = v128.load64_splat(slot(k, k));
    for (let j = k - 1; j >= 0; j--) polynomial = polynomial * tSquared + v128.load64_splat(slot(k, j));
    sum = sum * inverseR + polynomial;
  }
  return sum;
}
