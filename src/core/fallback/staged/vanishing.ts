// Below an anchor very near 0, F = 1 and G is a constant plus a multiple of z^(1−β), to full precision.
// Everything there is a closed form in depth = log(z / anchor) ≤ 0, which lets z underflow.

/** The neglected terms are of relative size anchor / scale. */
export function vanishingAnchor(scale: number): number {
  return 1e-18 * Math.min(1, scale);
}

/** (1 − e^(|β−1|·depth)) / |β − 1|, with its limit at β = 1. */
export function powerGap(beta: number, depth: number): number {
  const exponent = Math.abs(beta - 1);
  return exponent === 0 ? -depth : -Math.expm1(exponent * depth) / exponent;
}

/** log(eˣ + eʸ). */
export function logSum(x: number, y: number): number {
  return Math.max(x, y) + Math.log1p(Math.exp(-Math.abs(x - y)));
}

/** log G(z)/G(anchor), given elasticity = −zG′/G at the anchor. */
export function vanishingGrowth(beta: number, elasticity: number, depth: number): number {
  return logSum(0, Math.log(elasticity * powerGap(beta, depth)) - (beta > 1 ? (beta - 1) * depth : 0));
}
