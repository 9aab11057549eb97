// The cost C(W) for which the band of width W is the best. With H(W) = h(exit) − h(entry), it solves C′ = W (H − C), and
// the profit of a cycle, H − C, is h′/S′ at either end times S(exit) − S(entry). Money is scaled so that H′(0) = 2.
import { any, both, magnitude, provided, square, squareRoot, where } from "../lanes";
import { Pair, read } from "../solver/rows/cells";
import { hasRootNoise, isExponential, MEAN } from "../solver/rows/chunk";
import { expGain, growthOf, isNearZero, offsetAt } from "./shape";
import { sweep, sweptScale } from "./sweep";

const MAX_TERMS = 48;

/** What `findCost` leaves: C, H and W·H′. */
export let bandCost = f64x2.splat(0);
export let bandRise = f64x2.splat(0);
export let bandRiseSlope = f64x2.splat(0);

/**
 * H = 2W Σ aₖ qᵏ, with q = W² times `squaredCurvature`. For an exponential price the aₖ are those of sinh. For CIR they are
 * the odd coefficients of λ(η), where (λ − 1) λ′ = ηλ (DLMF 8.12.1). Neither is much above 12⁻ᵏ.
 */
const SINH = memory.data(16 * MAX_TERMS, 16);
const LAMBDA = memory.data(16 * MAX_TERMS, 16);
store<f64>(SINH + 8, 1);
store<f64>(LAMBDA + 8, 1);
for (let n = 2; n < 2 * MAX_TERMS; n++) {
  let products: f64 = 0;
  for (let j = 2; j < n; j++) products += load<f64>(LAMBDA + 8 * j) * load<f64>(LAMBDA + 8 * (n + 1 - j));
  store<f64>(LAMBDA + 8 * n, load<f64>(LAMBDA + 8 * (n - 1)) / (n + 1) - products / 2);
  store<f64>(SINH + 8 * n, load<f64>(SINH + 8 * (n - 1)) / n);
}

/** @inline */
export function squaredCurvature(pair: Pair): v128 {
  return hasRootNoise() ? both(1) / read(MEAN, pair) : square(growthOf(pair));
}

/** Taylor's series in W, for W ≤ 3 and q ≤ 4. @inline */
function aboutPeak(width: v128, q: v128, wanted: v128): void {
  const coefficients = hasRootNoise() ? LAMBDA : SINH;
  const squared = square(width);
  let power = both(1);
  let bound = power;
  let term = both(0);
  let cost = term;
  let rise = term;
  let slope = term;
  let open = wanted;
  for (let n = 1; n < 2 * MAX_TERMS && any(open); n += 2) {
    const riseTerm = (power * v128.load64_splat(coefficients + 8 * n)) & open;
    term = ((riseTerm - term) * (squared * both(1 / f64(n + 2)))) & open;
    cost += term;
    rise += riseTerm;
    slope += riseTerm * both(n);
    power *= q;
    bound *= q * both(1 / 12);
    open &= magnitude(term) + bound * squared > both(1e-16) * cost;
  }
  bandCost = provided(~open, (width + width) * cost);
  bandRise = (width + width) * rise;
  bandRiseSlope = (width + width) * slope;
}

/** z − z M(1, 2 − β, −z)/(1 − β), whose change over a CIR band is its cost. */
function aboutZero(beta: v128, z: v128, wanted: v128): v128 {
  let sum = -beta;
  let term = both(-1);
  let open = wanted;
  for (let k = 2; k < MAX_TERMS && any(open); k++) {
    term = (term * (z / (beta - both(k)))) & open;
    sum += term;
    open &= magnitude(term) > both(1e-17) * (z + beta);
  }
  return (z * sum) / (both(1) - beta);
}

/** For the bands that Taylor's series does not reach. Their cost is never a small part of H, unless β is small. */
function fromEnds(pair: Pair, width: v128, wanted: v128): void {
  const top = offsetAt(pair, width);
  const foot = offsetAt(pair, -width);
  const beta = read(MEAN, pair);
  // h is `size`·e^(growth·δ)/growth.
  const size = hasRootNoise() ? squareRoot(beta) : both(1);
  const growth = hasRootNoise() ? both(1) : growthOf(pair);
  const topGain = expGain(growth * top);
  const footLoss = -expGain(growth * foot);
  const topSlope = both(1) + topGain;
  const footSlope = both(1) - footLoss;
  const rise = hasRootNoise() || isExponential() ? (size * (topGain + footLoss)) / growth : top - foot;
  const slope = hasRootNoise()
    ? (square(width) / size) * (topSlope / topGain + footSlope / footLoss)
    : width * (topSlope + footSlope);

  let cost = both(0);
  const nearZero = wanted & isNearZero(pair, width);
  if (any(nearZero)) {
    cost = (aboutZero(beta, beta * topSlope, nearZero) - aboutZero(beta, beta * footSlope, nearZero)) / size;
  }
  const wide = wanted & ~nearZero;
  if (any(wide)) {
    const height = both(1 / 2) * square(width);
    sweep(pair, top & wide, 1, height);
    const above = sweptScale;
    sweep(pair, foot & wide, -1, height);
    cost = where(wide, rise - size * (above + sweptScale), cost);
  }
  bandCost = where(wanted, cost, bandCost);
  bandRise = where(wanted, rise, bandRise);
  bandRiseSlope = where(wanted, slope, bandRiseSlope);
}

/** @inline */
export function findCost(pair: Pair, width: v128): void {
  const q = square(width) * squaredCurvature(pair);
  const narrow = (width <= both(3)) & (q <= both(4));
  aboutPeak(width, q, narrow);
  if (any(~narrow)) fromEnds(pair, width, ~narrow);
}
