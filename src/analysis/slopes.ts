// The rising solution F and the falling one G of M u″ + (mean − v) u′ = a u. Both overflow, so only ratios are used.
import { Equation, point } from "../core/fallback/equation.js";
import { Solution } from "../core/fallback/solution.js";
import type { Line } from "./diffusion.js";

/** |u⁽ⁿ⁺¹⁾/u⁽ⁿ⁾| of F (direction 1) or G (−1). The nth derivative solves the equation with a + n and β + n. */
export function ratio(line: Line, a: number, n: number, direction: 1 | -1): (v: number) => number {
  const beta = line.beta + n;
  const solution = new Solution(new Equation(a + n, beta), direction);
  if (beta === Infinity) return (x) => solution.slope(point(1, -x, x));
  return (z) => solution.slope(point(z, beta - z, Math.log(z / beta))) / z;
}

/** Each slope is positive. */
export interface Slopes {
  v: number;
  /** F′/F */
  p: number;
  /** −G′/G */
  q: number;
  /** M F″/F′ */
  p1: number;
  /** −M G″/G′ */
  q1: number;
}

/** The equation gives p1 = a/p − drift and q1 = a/q + drift. Each is used in the direction in which it only adds. */
export function slopeFunction(line: Line, a: number): (v: number) => Slopes {
  const [F, G, dF, dG] = [ratio(line, a, 0, 1), ratio(line, a, 0, -1), ratio(line, a, 1, 1), ratio(line, a, 1, -1)];
  return (v) => {
    const drift = line.mean - v;
    if (drift > 0) {
      const p1 = line.variance(v) * dF(v);
      const q = G(v);
      return { v, p: a / (p1 + drift), q, p1, q1: a / q + drift };
    }
    const p = F(v);
    const q1 = line.variance(v) * dG(v);
    return { v, p, q: a / (q1 - drift), p1: a / p - drift, q1 };
  };
}
