// The value of buying at d and selling at b for ever. It is stationary in both levels at the switching band.
import { both, magnitude, where } from "../../../lanes";
import { Pair, read } from "../../rows/cells";
import { ENTRY_COST, EXIT_COST } from "../../rows/chunk";
import { change, F, G, POINT, ratio, ratioNoise, Solution } from "../../solutions/site";
import { price, priceBelow, priceRise, priceSlope } from "../price";

/** What `cycleValue` finds besides: F(d)/F(b), G(b)/G(d), 1 less their product, Ṽ(b), and both values' errors in roundings. */
export let risingShare = f64x2.splat(0);
export let fallingShare = f64x2.splat(0);
export let damping = f64x2.splat(0);
export let heldAtTop = f64x2.splat(0);
export let flatNoise = f64x2.splat(0);
export let heldNoise = f64x2.splat(0);

/** And h + κ_b at d, and h − κ_s and h′ at b. */
export let paidAtFoot = f64x2.splat(0);
export let proceedsAtTop = f64x2.splat(0);
export let topSlope = f64x2.splat(0);

/** J̃(d), with b at the working site, given the solutions at d. It leaves `priceSlope` at d. */
export function cycleValue(pair: Pair, d: v128, footF: Solution, footG: Solution): v128 {
  const top = price(pair, read(POINT, pair));
  topSlope = priceSlope;
  const paid = priceBelow(pair, d, read(POINT, pair), top) + read(ENTRY_COST, pair);
  const rise = priceRise;
  const proceeds = top - read(EXIT_COST, pair);
  paidAtFoot = paid;
  proceedsAtTop = proceeds;
  const profit = rise - (read(ENTRY_COST, pair) + read(EXIT_COST, pair));
  const f = ratio(footF, F, pair);
  const fChange = change;
  const g = ratio(G, footG, pair);
  risingShare = f;
  fallingShare = g;
  damping = -(fChange + f * change);
  // Each difference is taken in the order that subtracts the nearer numbers first.
  const flatIsLocal = (rise < magnitude(proceeds)) & (f > both(1 / 2));
  const heldIsLocal = (rise < magnitude(paid)) & (g > both(1 / 2));
  const flat = where(flatIsLocal, profit + proceeds * fChange, f * proceeds - paid) / damping;
  heldAtTop = where(heldIsLocal, profit - paid * change, proceeds - g * paid) / damping;
  const fromF = magnitude(heldAtTop) * f * ratioNoise(footF, F, pair);
  const fromG = magnitude(flat) * g * ratioNoise(G, footG, pair);
  flatNoise = (fromF + f * fromG + both(2) * where(flatIsLocal, rise, magnitude(paid))) / damping;
  heldNoise = (g * fromF + fromG + both(2) * where(heldIsLocal, rise, magnitude(proceeds))) / damping;
  return flat;
}
