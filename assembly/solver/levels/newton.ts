// The safeguarded iteration that all levels share. Each is the root of a function f(t) with f′ = −u·g/W, where u solves
// the equation, W is the Wronskian and g is a drift. All of f's higher derivatives follow from u′/u, so a step is of
// fourth order. A step from far away is damped instead, and stays inside the root's bracket.
import { logarithm } from "../../elementary";
import { both, larger, magnitude, square, where } from "../../lanes";
import { COLUMN, Column, Pair, read, write } from "../rows/cells";
import { tilt } from "../rows/chunk";
import { keep, List, pairAt, pairedLength } from "../rows/lists";
import { midpoint, shifted } from "../solutions/equation";
import { lowestPoint } from "./vanishing";

/** Steps are measured against the scale on which f bends. One this short leaves an error near its fourth power. */
export const LAST_STEP: f64 = 2e-4;

/** One this short is worth taking whole. */
export const LONGEST_STEP: f64 = 0.3;

/** The bracket of the root being sought. */
export const LOW = memory.data(COLUMN, 64);
export const HIGH = memory.data(COLUMN, 64);

/** For a row that is not done: Newton's step, the ratio of second to first derivative, and whether the root is above. */
const NEWTON = memory.data(COLUMN, 64);
const BEND = memory.data(COLUMN, 64);
const ABOVE = memory.data(COLUMN, 64);

/** What `fourthOrderStep` finds besides the step: f″/f′, and the square of the rate at which f bends. */
export let bend = f64x2.splat(0);
export let squaredBend = f64x2.splat(0);

/**
 * The change in z over v, from Newton's step in t. `elasticity` is vu′/u, `pole` is −vg′/g and `poleBend` is v²g″/g.
 * @inline
 */
export function fourthOrderStep(
  a: v128,
  gap: v128,
  v: v128,
  elasticity: v128,
  pole: v128,
  poleBend: v128,
  newton: v128,
): v128 {
  const av = a * v;
  const lead = elasticity + gap;
  const curve = lead - pole;
  // The derivative of f″/f′, by the Riccati equation for the elasticity.
  const product = elasticity * (lead - tilt);
  const curveSlope = av - v - product - pole * (pole + tilt) + poleBend;
  bend = curve;
  squaredBend = square(curve) + square(pole) + magnitude(product) + magnitude(poleBend) + (av + v + tilt);
  // τ + curve·τ²/2 + (curve² + curve′) τ³/6 = newton, and for CIR the change is e^τ − 1.
  const excess = curve - tilt;
  return (
    newton + square(newton) * (newton * (excess * (curve + excess) - curveSlope) * both(1 / 6) - excess * both(1 / 2))
  );
}

/** The step in t, given the ratio of second to first derivative. Exact if the first is an exponential. */
export function dampedStep(newton: v128, curve: v128): v128 {
  const bent = curve * newton;
  return where(magnitude(bent) > both(0.001), logarithm(larger(both(1) + bent, both(0.02))) / curve, newton);
}

/** Lists the open lanes for `safeguard`. */
export function postpone(unfinished: List, pair: Pair, open: v128, newton: v128, curve: v128, above: v128): void {
  write(NEWTON, pair, newton);
  write(BEND, pair, curve);
  write(ABOVE, pair, above);
  keep(unfinished, pair, open);
}

/** Narrows the bracket, and moves the point in the column by a damped step that stays inside it. */
export function safeguard(rows: List, points: Column): void {
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const z = read(points, pair);
    const above = read(ABOVE, pair);
    const low = where(above, z, read(LOW, pair));
    const high = where(above, read(HIGH, pair), z);
    const next = larger(shifted(z, dampedStep(read(NEWTON, pair), read(BEND, pair))), lowestPoint(pair));
    write(LOW, pair, low);
    write(HIGH, pair, high);
    write(points, pair, where((next > low) & (next < high), next, larger(midpoint(low, high), lowestPoint(pair))));
  }
}
