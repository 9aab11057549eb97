// Kummer's M and Tricomi's U (DLMF 13.2), from the same expansions as the solver's fallback.
import { Equation, point, type State } from "./fallback/equation.js";
import { Solution } from "./fallback/solution.js";
import { describeValue } from "./validate.js";

const SMALLEST_PARAMETER = 1e-100;
const LARGEST = { a: 1e6, b: 1e24 };

/** Throws outside the domain. Returns false if an argument is NaN. */
function checkArguments(a: number, b: number, z: number): boolean {
  for (const [name, value] of Object.entries({ a, b, z })) {
    if (typeof value !== "number") throw new TypeError(`${name} must be a number; got ${describeValue(value)}`);
  }
  if (Number.isNaN(a) || Number.isNaN(b) || Number.isNaN(z)) return false;
  if (!(z >= 0 && z < Infinity)) throw new RangeError(`z must be finite and >= 0; got ${z}`);
  for (const name of ["a", "b"] as const) {
    const value = name === "a" ? a : b;
    if (!(value > 0 && value < Infinity)) throw new RangeError(`${name} must be finite and > 0; got ${value}`);
    if (value < SMALLEST_PARAMETER || value > LARGEST[name]) {
      const limits = `${SMALLEST_PARAMETER} to ${LARGEST[name].toExponential()}`;
      throw new RangeError(`${name} is supported from ${limits}; got ${value}`);
    }
  }
  return true;
}

/** How much the logarithm of M (direction 1) rises, or that of U falls, between two arguments. */
function growth(a: number, b: number, direction: 1 | -1, from: number, to: number): number {
  const state = (z: number): State => point(z, b - z, Math.log(z) - Math.log(b));
  return new Solution(new Equation(a, b), direction).growth(state(from), state(to), Infinity);
}

/** log M(a, b, z) for a > 0, b > 0, z ≥ 0. */
export function logKummerM(a: number, b: number, z: number): number {
  return checkArguments(a, b, z) ? growth(a, b, 1, 0, z) : NaN;
}

/** log U(a, b, z) for a > 0, b > 0, z ≥ 0. At z = 0 it is Infinity when b ≥ 1. */
export function logTricomiU(a: number, b: number, z: number): number {
  if (!checkArguments(a, b, z)) return NaN;
  if (z === 0 && b >= 1) return Infinity;
  // U ~ z^−a Σ (a)ₙ (a−b+1)ₙ / (n! (−z)ⁿ) (DLMF 13.7.3), used so far out that each term is under a quarter of the last.
  const far = Math.max(z, 4 * ((a + 1) * (Math.abs(a - b + 1) + 1) + 40));
  let tail = 0;
  for (let n = 0, term = 1; n < 30; n++) tail += term *= (-(a + n) * (a - b + 1 + n)) / (n + 1) / far;
  return Math.log1p(tail) - a * Math.log(far) + growth(a, b, -1, z, far);
}

/** Kummer's function M(a, b, z). It overflows to Infinity where `logKummerM` does not. */
export function kummerM(a: number, b: number, z: number): number {
  return Math.exp(logKummerM(a, b, z));
}

/** Tricomi's function U(a, b, z). It overflows or underflows where `logTricomiU` does not. */
export function tricomiU(a: number, b: number, z: number): number {
  return Math.exp(logTricomiU(a, b, z));
}
