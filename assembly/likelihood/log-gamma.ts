const SHIFT = 20;

/** For x ≥ 1: Stirling's series (DLMF 5.11.1) at 20 or more, where the first term left out is below 2e-15. */
export function logGamma(x: f64): f64 {
  let product: f64 = 1;
  for (; x < SHIFT; x += 1) product *= x;
  const s = 1 / (x * x);
  const tail = (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s / 1680))) / x;
  return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + tail - Math.log(product);
}
