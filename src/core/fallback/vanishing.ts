// Below an anchor very near 0, CIR's G/F is a constant plus a multiple of z^(1−β), and F is 1, to full precision.
// Everything there is a closed form in depth = log(z / anchor) ≤ 0 and the anchor's elasticity z(F′/F − G′/G).

/** (1 − e^(|β−1|·depth)) / |β − 1|, with its limit at β = 1. */
function powerGap(beta: number, depth: number): number {
  const exponent = Math.abs(beta - 1);
  return exponent === 0 ? -depth : -Math.expm1(exponent * depth) / exponent;
}

/** log(eˣ + eʸ). */
export function logSum(x: number, y: number): number {
  return Math.max(x, y) + Math.log1p(Math.exp(-Math.abs(x - y)));
}

/** The logarithm of G/F at z over G/F at the anchor. */
export function vanishingGrowth(beta: number, elasticity: number, depth: number): number {
  return logSum(0, Math.log(elasticity * powerGap(beta, depth)) - (beta > 1 ? (beta - 1) * depth : 0));
}

/** log of (z/anchor)^power over the elasticity at z. */
export function vanishingReach(beta: number, elasticity: number, depth: number, power: number): number {
  const regular = Math.exp(Math.max(0, beta - 1) * depth) / elasticity;
  return (Math.min(beta, 1) - (1 - power)) * depth + Math.log(regular + powerGap(beta, depth));
}
