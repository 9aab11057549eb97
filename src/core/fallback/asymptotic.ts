// Solutions of the equation away from the turning point gap = 0: large z, large β, or far from OU's mean.
// There one solution varies slowly (F below the mean, G above it) and the other like the Wronskian.
import type { Equation, Place, State } from "./equation.js";
import { gaussRule } from "./gauss.js";

/** 1 for the rising solution F, −1 for the falling one G. */
export type Direction = 1 | -1;

const MAX_TERMS = 400;
const MAX_PANELS = 5000;

/** r₀ of r[n] = (first + n·change) / (offset + n·tilt + z·r[n+1]), summed forward by Steed's method (DLMF 3.10(iii)). */
function continuedFraction(first: number, change: number, offset: number, tilt: number, z: number): number {
  let inverse = 1 / offset;
  let term = first * inverse;
  let sum = term;
  for (let n = 1; n < MAX_TERMS; n++) {
    const carried = (first + n * change) * (z * inverse);
    inverse = 1 / (offset + n * tilt + carried);
    term *= -carried * inverse;
    sum += term;
    if (Math.abs(term) <= 1e-17 * Math.abs(sum)) return sum;
  }
  return NaN;
}

/** |u′/u|. */
export function asymptoticSlope({ a, tilt }: Equation, z: number, gap: number, direction: Direction): number {
  // Differentiating the equation n times links u⁽ⁿ⁾, u⁽ⁿ⁺¹⁾ and u⁽ⁿ⁺²⁾; the slow solution is the minimal one.
  if (direction * gap > 0) return direction * continuedFraction(a, 1, gap, tilt, z);
  // The fast solution is z times the Wronskian times the slow solution of the adjoint equation.
  return direction * ((tilt - gap) / z + continuedFraction(a - 1, -1, 2 * tilt - gap, tilt, z));
}

/** The distance to the nearest root of gap² + 4az, where the expansion is singular. */
function turningDistance({ a, beta }: Equation, { z, gap }: Place): number {
  if (a > beta) return z + (beta * beta) / (2 * a - beta + 2 * Math.sqrt(a * (a - beta)));
  return Math.max(Math.abs(gap), 2 * Math.sqrt(a * z));
}

/** ∫ |u′/u|, on panels that grow with the distance from the singularities. It may stop once it has passed `enough`. */
export function asymptoticGrowth(
  equation: Equation,
  from: Place,
  to: Place,
  direction: Direction,
  enough: number,
): number {
  const { tilt } = equation;
  let total = 0;
  for (let panel = 0; panel < MAX_PANELS; panel++) {
    const reach = Math.min(turningDistance(equation, from), tilt && direction < 0 ? from.z : Infinity);
    const end = equation.distance(from, to) > 0.4 * reach ? equation.shifted(from, 0.4 * reach) : to;
    const width = equation.distance(from, end);
    const { nodes, weights } = gaussRule(width < 0.001 * reach ? 3 : width < 0.06 * reach ? 5 : 10);
    let mean = 0;
    for (let i = 0; i < nodes.length; i++) {
      const offset = width * nodes[i];
      mean += weights[i] * asymptoticSlope(equation, from.z + tilt * offset, from.gap - offset, direction);
    }
    total += width * mean;
    if (end === to || !(total < enough)) return total;
    from = end;
  }
  return NaN;
}

/** The expansion holds below the first place and above the second. */
export function turningZone(equation: Equation, direction: Direction): [State, State] {
  const { a, beta, tilt, anchor } = equation;
  // The t at which |gap| = spread·√z. The slow solution's fraction converges; the fast one's is only asymptotic.
  const edge = (spread: number): number => (tilt ? 2 * Math.asinh(spread / (2 * Math.sqrt(beta))) : spread);
  const slow = edge(7 + 0.6 * Math.sqrt(a));
  // The fast solution drops a multiple of the slow one, of relative size e^−separation / a.
  const needed = 48 + Math.max(0, -Math.log(a));
  let fast = direction * edge(14 + 0.6 * Math.sqrt(a));
  for (let i = 0; i < 40 && equation.separation(fast) < needed; i++) fast += Math.min(fast / 5, 0.2);
  if (direction > 0) return [equation.at(-slow), equation.at(fast)];
  // Near 0, G's fraction has only about β terms, each (β + a)z/β² of the last or so.
  if (beta < 200) fast = Math.log(beta / (8 * (beta + a))) - needed / Math.max(0, beta - 3);
  return [equation.at(tilt ? Math.max(fast, Math.log(anchor / beta) - 1) : fast), equation.at(slow)];
}
