// The hedge that maximises the OU likelihood of a − h·b. With the pull k = 1 − φ, the residual of a step is
// (Δa + k·a) − h (Δb + k·b), less its mean. The sums of products of those two brackets, AA, AB and BB, are quadratics in
// k. The best h for a given k is AB/BB, which leaves AA − AB²/BB. That is stationary at the roots of a quintic, so
// every local maximum is found and none is searched for.
import { derivative, difference, product, signChanges, valueAt, type Polynomial } from "./polynomial.js";

export interface Hedge {
  hedge: number;
  standardError: number;
}

/** a and b are the two prices over their first values. To save memory a is not stored, and one spread is at a time. */
export interface Ratios {
  first: Float64Array;
  b: Float64Array;
  spread: Float64Array;
}

/** a − hedge · b, good until the next call. */
export function spreadAt({ first, b, spread }: Ratios, hedge: number): Float64Array {
  for (let i = 0; i < b.length; i++) spread[i] = first[i] / first[0] - hedge * b[i];
  return spread;
}

/** Σ (Δu + k·u)(Δv + k·v) about the means, as a polynomial in k. */
function products(u: Float64Array, v: Float64Array): Polynomial {
  const steps = u.length - 1;
  let meanU = 0;
  let meanV = 0;
  for (let i = 0; i < steps; i++) {
    meanU += u[i] - u[0];
    meanV += v[i] - v[0];
  }
  meanU = u[0] + meanU / steps;
  meanV = v[0] + meanV / steps;
  const driftU = (u[steps] - u[0]) / steps;
  const driftV = (v[steps] - v[0]) / steps;
  let constant = 0;
  let linear = 0;
  let square = 0;
  for (let i = 0; i < steps; i++) {
    const stepU = u[i + 1] - u[i] - driftU;
    const stepV = v[i + 1] - v[i] - driftV;
    constant += stepU * stepV;
    linear += stepU * (v[i] - meanV) + stepV * (u[i] - meanU);
    square += (u[i] - meanU) * (v[i] - meanV);
  }
  return [constant, linear, square];
}

/** The maximum over all hedges and 0 ≤ φ ≤ 1. */
export function ouHedge(ratios: Ratios): Hedge {
  const { b } = ratios;
  const bb = products(b, b);
  // A rough hedge comes off first, or the sums for a tight pair would cancel.
  const rough = products(spreadAt(ratios, 0), b)[2] / bb[2];
  const rest = spreadAt(ratios, rough);
  const [aa, ab] = [products(rest, rest), products(rest, b)];
  const top = difference(product(aa, bb), product(ab, ab));
  const quintic = difference(product(derivative(top), bb), product(top, derivative(bb)));
  const left = (k: number): number => valueAt(top, k) / valueAt(bb, k);
  const pull = [...signChanges(quintic, 0, 1), 0].reduce((best, k) => (left(k) < left(best) ? k : best), 1);
  const extra = valueAt(ab, pull) / valueAt(bb, pull);

  // Half the second derivatives of the sum of squares in h and k, from which k is profiled out.
  const inHedge = valueAt(bb, pull);
  const inPull = aa[2] - 2 * extra * ab[2] + extra * extra * bb[2];
  const mixed = extra * valueAt(derivative(bb), pull) - valueAt(derivative(ab), pull);
  const curvature = pull > 0 && pull < 1 ? inHedge - (mixed * mixed) / inPull : inHedge;
  return { hedge: rough + extra, standardError: Math.sqrt(left(pull) / (b.length - 1) / curvature) };
}
