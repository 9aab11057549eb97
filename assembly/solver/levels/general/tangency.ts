// Three levels maximise the gain from entering, V − h − κ_b, over a solution û at some rate â. So each is a root of
// gain′ − gain·û′/û, with the drift g + (â − a)·gain.
//
//   level              û        â
//   the best entry     1        0
//   the entry level    G        the entry rate
//   the floor          F        the entry rate
import { both, provided } from "../../../lanes";
import { Pair, read } from "../../rows/cells";
import { A, MEAN } from "../../rows/chunk";
import { variance } from "../../solutions/equation";
import { POINT } from "../../solutions/site";
import { entryPrice, gainSlope } from "../holding";
import { drift, driftBend, driftSlope, priceSlope } from "../price";
import { LARGEST_MAGNIFICATION } from "../tolerance";
import { advance } from "./seek";

/** What `touch` finds besides. */
export let gainBend = f64x2.splat(0);
export let plainDrift = f64x2.splat(0);

/** A step after `gainAtSite`. Returns the root, unless `noise` roundings in the mismatch move it too far. */
export function touch(pair: Pair, gain: v128, mismatch: v128, above: v128, rate: v128, slope: v128, noise: v128): v128 {
  const z = read(POINT, pair);
  const a = read(A, pair);
  const g = drift(pair, z, entryPrice, priceSlope);
  const excess = rate - a;
  const shifted = g + excess * gain;
  plainDrift = g;
  gainBend = (a * gain - g - (read(MEAN, pair) - z) * gainSlope) / variance(z);
  const root = advance(
    pair,
    mismatch,
    above,
    rate,
    slope,
    shifted,
    driftSlope + excess * gainSlope,
    driftBend + excess * gainBend,
  );
  // At a maximum the drift is positive. Without costs the exit is a root too, where it is negative.
  return provided(noise < both(LARGEST_MAGNIFICATION) * shifted, root);
}
