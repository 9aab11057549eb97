import "../lanes";

/** Math.pow differs between JavaScript engines; this one gives the same bits everywhere. */
export function power(base: f64, exponent: f64): f64 {
  return Math.pow(base, exponent);
}
