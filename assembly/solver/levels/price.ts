// The price h(z), which is z or e^(sz)/s, and the drift g = v h″ + (m − z) h′ − a (h + cost) of its discounted value.
import { exponential, exponentialGain, logOnePlus, shortExp } from "../../elementary";
import { any, both, larger, magnitude, square, where } from "../../lanes";
import { Pair, read } from "../rows/cells";
import { A, GROWTH, isExponential, MEAN } from "../rows/chunk";

/** h′, from the latest call of `price`. */
export let priceSlope = f64x2.splat(0);

/** g′ and g″, from the latest call of `drift`. */
export let driftSlope = f64x2.splat(0);
export let driftBend = f64x2.splat(0);

export function price(pair: Pair, z: v128): v128 {
  priceSlope = both(1);
  if (!isExponential()) return z;
  priceSlope = exponential(read(GROWTH, pair) * z);
  return priceSlope / read(GROWTH, pair);
}

/** h(to) − h(from), from the latest call of `priceBelow`. */
export let priceRise = f64x2.splat(0);

/** h(from), given h(to). Also sets `priceSlope` and `priceRise`. */
export function priceBelow(pair: Pair, from: v128, to: v128, atTop: v128): v128 {
  priceSlope = both(1);
  priceRise = to - from;
  if (!isExponential()) return from;
  const s = read(GROWTH, pair);
  const below = atTop * exponential(s * (from - to));
  priceSlope = s * below;
  priceRise = -(atTop * exponentialGain);
  return below;
}

/** g at z, given h + cost and h′ there. */
export function drift(pair: Pair, z: v128, amount: v128, slope: v128): v128 {
  const a = read(A, pair);
  const s = isExponential() ? read(GROWTH, pair) : both(0);
  const pull = s + (read(MEAN, pair) - z);
  driftSlope = slope * (s * pull - (both(1) + a));
  driftBend = s * (driftSlope - slope);
  return slope * pull - a * amount;
}

/** Where g falls through 0. For an exponential price it is exact without a cost, and else within a percent of the shift. */
export function turningLevel(pair: Pair, cost: v128): v128 {
  const a = read(A, pair);
  if (!isExponential()) return (read(MEAN, pair) - a * cost) / (both(1) + a);
  const s = read(GROWTH, pair);
  const free = s - a / s;
  // y = s (z − free) solves y eʸ = product. Below −1/e there is no root, and nobody enters.
  const product = larger(-(a * cost * s) * shortExp(a - s * s), both(-0.36));
  let y = (product * (both(2) + product)) / (both(2) + both(3) * product);
  const large = magnitude(product) > both(0.01);
  if (any(large)) {
    let root = logOnePlus(product);
    for (let step = 0; step < 4; step++) root = (square(root) + product * shortExp(-root)) / (both(1) + root);
    y = where(large, root, y);
  }
  return free + y / s;
}
