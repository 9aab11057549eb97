import { both, larger, magnitude, provided } from "../../../lanes";
import { Pair, read } from "../../rows/cells";
import { EXIT, hasRootNoise, isExponential, MEAN } from "../../rows/chunk";
import { price } from "../price";

/** In roundings of a value's scale. The tolerance is 90,000 of them, and estimates can be three times too low. */
const LARGEST_NOISE: f64 = 1e4;

/** The value, unless it has too many roundings of error against itself and the exit level. */
export function checked(pair: Pair, value: v128, noise: v128): v128 {
  const exit = magnitude(price(pair, read(EXIT, pair)));
  const scale = hasRootNoise() || isExponential() ? exit : exit + magnitude(read(MEAN, pair)) + both(1);
  return provided(noise < both(LARGEST_NOISE) * larger(scale, magnitude(value)), value);
}
