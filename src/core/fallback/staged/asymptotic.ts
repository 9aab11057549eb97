// Solutions of z u″ + (β − z) u′ − a u = 0 away from the turning point z = β: large z, large β, or both.
// There one solution varies slowly (F below β, G above it) and the other like the Wronskian z^−β e^z.
import { gaussRule } from "../gauss.js";

/** 1 for the rising solution F = M(a, β, z), −1 for the falling one G = U(a, β, z). */
export type Direction = 1 | -1;

const MAX_TERMS = 400;
const MAX_PANELS = 5000;

/** Below this β the expansion of G at small z runs out of terms before it reaches full precision. */
const LARGE_BETA = 200;

/** r₀ of r[n] = (first + n·change) / (offset + n + z·r[n+1]), summed forward by Steed's method (DLMF 3.10(iii)). */
function continuedFraction(first: number, change: number, offset: number, z: number): number {
  let inverse = 1 / offset;
  let term = first * inverse;
  let sum = term;
  for (let n = 1; n < MAX_TERMS; n++) {
    const carried = (first + n * change) * (z * inverse);
    inverse = 1 / (offset + n + carried);
    term *= -carried * inverse;
    sum += term;
    if (Math.abs(term) <= 1e-17 * Math.abs(sum)) return sum;
  }
  return NaN;
}

/** |u′/u|. The caller gives gap = β − z, which it may know better than z. */
export function asymptoticSlope(a: number, gap: number, z: number, direction: Direction): number {
  // Differentiating the equation n times links u⁽ⁿ⁾, u⁽ⁿ⁺¹⁾ and u⁽ⁿ⁺²⁾; the slow solution is the minimal one.
  if (direction * gap > 0) return direction * continuedFraction(a, 1, gap, z);
  // The fast solution is z^(1−β) e^z times the slow solution of the adjoint equation.
  return direction * ((1 - gap) / z + continuedFraction(a - 1, -1, 2 - gap, z));
}

/** The distance from z to the nearest root of (β − z)² + 4az, where the expansion is singular. */
function turningDistance(a: number, beta: number, z: number): number {
  if (a > beta) return z + (beta * beta) / (2 * a - beta + 2 * Math.sqrt(a * (a - beta)));
  return Math.max(Math.abs(beta - z), 2 * Math.sqrt(a * z));
}

/** ∫ |u′/u| over from ≤ z ≤ to, on panels that grow with the distance from the singularities. */
export function asymptoticGrowth(a: number, beta: number, from: number, to: number, direction: Direction): number {
  let total = 0;
  for (let panel = 0; panel < MAX_PANELS; panel++) {
    if (!(from < to)) return total;
    const reach = Math.min(turningDistance(a, beta, from), direction < 0 ? from : Infinity);
    const end = Math.min(to, from + 0.4 * reach);
    const width = end - from;
    const { nodes, weights } = gaussRule(width < 0.001 * reach ? 3 : width < 0.06 * reach ? 5 : 10);
    let mean = 0;
    for (let i = 0; i < nodes.length; i++) {
      const offset = width * nodes[i];
      mean += weights[i] * asymptoticSlope(a, beta - from - offset, from + offset, direction);
    }
    total += width * mean;
    from = end;
  }
  return NaN;
}

/** The expansion holds below `lower` and above `upper`. */
export function turningZone(a: number, beta: number, direction: Direction): { lower: number; upper: number } {
  // The fraction converges quickly where |β − z| ≥ spread·√z.
  const spread = 14 + 0.6 * Math.sqrt(a);
  const root = (Math.sqrt(spread * spread + 4 * beta) + spread) / 2;
  let upper = root * root;
  let lower = beta * (beta / upper);
  // The fast solution drops a multiple of the slow one, of relative size e^−separation / a.
  const needed = 48 + Math.max(0, -Math.log(a));
  const separation = (z: number): number =>
    Math.abs(z - beta) < 1e-3 * beta ? (z - beta) ** 2 / (2 * beta) : z - beta - beta * Math.log(z / beta);
  if (direction > 0) for (let i = 0; i < 40 && separation(upper) < needed; i++) upper += (upper - beta) / 4;
  else if (beta < LARGE_BETA) lower = 0;
  else for (let i = 0; i < 40 && separation(lower) < needed; i++) lower *= (lower / beta) ** 0.25;
  return { lower, upper };
}
