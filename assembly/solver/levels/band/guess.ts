// The switching band for small costs. It is centred at the level m where the drift at the mean of κ_b and −κ_s is 0, with
// the half-width w = (3(κ_b + κ_s) / (−2g′v²))^⅓ in t. Each end is a power series in ±w, which scripts/band-series.py
// derives for CIR. OU keeps the terms that grow fastest with β; the others carry the factor v′.
import { cubeRoot, exp, log, shortExp } from "../../../elementary";
import { any, both, clamp, provided, square, squareRoot, where } from "../../../lanes";
import { COLUMN, read, write } from "../../rows/cells";
import {
  A,
  ENTRY_COST,
  EXIT,
  EXIT_COST,
  GROWTH,
  hasRootNoise,
  isExponential,
  MEAN,
  SWITCH_ENTRY,
  SWITCH_EXIT,
  tilt,
} from "../../rows/chunk";
import { clear, keep, List, pairAt, pairedLength } from "../../rows/lists";
import { variance } from "../../solutions/equation";
import { SHOT_FOOT, SHOT_TOP } from "../../solutions/shot";
import { PLAIN_ENTRY } from "../holding";
import { drift, driftSlope, price, priceSlope, turningLevel } from "../price";

/** m and w. */
export const CENTRE = memory.data(COLUMN, 64);
export const HALF_WIDTH = memory.data(COLUMN, 64);

/** The square of the series' effective ratio, which is about the e-foldings of the solutions over half the band. */
export const SQUARED_RATIO = memory.data(COLUMN, 64);

/** The ends' offsets from m in t. */
const BELOW = memory.data(COLUMN, 64);
const ABOVE = memory.data(COLUMN, 64);

function findWidths(rows: List, count: i32): void {
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const entryCost = read(ENTRY_COST, pair);
    const exitCost = read(EXIT_COST, pair);
    const cost = (entryCost - exitCost) * both(1 / 2);
    let steepness = both(1) + a;
    let centre = (read(MEAN, pair) - a * cost) / steepness;
    if (isExponential()) {
      centre = turningLevel(pair, cost);
      drift(pair, centre, price(pair, centre) + cost, priceSlope);
      steepness = -driftSlope;
    }
    const cube = (both(3 / 2) * (entryCost + exitCost)) / (steepness * square(variance(centre)));
    write(CENTRE, pair, centre);
    write(HALF_WIDTH, pair, cubeRoot(cube) & (cube > both(0)));
  }
}

function sumSeries(rows: List, count: i32): void {
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const w = read(HALF_WIDTH, pair);
    const c = read(MEAN, pair) - read(CENTRE, pair);
    const m = variance(read(CENTRE, pair));
    const am = read(A, pair) * m;
    const w2 = w * w;
    const c2 = c * c;

    let second = c * both(-1 / 3);
    let third = both(3) * m + both(6) * am + c2;
    let fourth = c * (both(36) * am - both(60) * m + both(4) * c2);
    let fifth = both(243) * am * (am + m) + both(117) * m * m + c2 * (both(36) * am + both(228) * m - both(2) * c2);
    let sixth = c * (m * (both(972) * m - both(1206) * am) + c2 * (both(36) * am - both(268) * m + both(6) * c2));
    if (hasRootNoise()) {
      second -= both(1 / 6);
      third += both(1) + both(10) * c;
      fourth -= c * (both(36) + both(66) * c) + both(72) * am + both(12) * m + both(1);
      fifth +=
        both(936) * am + both(48) * m - both(2) + c * (both(1380) * m + both(140) + c * (both(1461) + both(140) * c));
      const sixth0 = am * (both(630) * am + both(1278) * m + both(492)) + m * (both(99) * m + both(4)) - both(3);
      const sixth1 = both(1986) * am + both(912) * m + both(6);
      const sixth2 = both(2844) * m - both(1128) * am + both(984);
      sixth += sixth0 + c * (sixth1 + c * (sixth2 + c * (both(1812) - both(213) * c)));
    } else if (isExponential()) {
      // The drift bends, by g″/g′ = s (2 + a)/(1 + a).
      second -= read(GROWTH, pair) * (both(1 / 6) + both(1 / 6) / (both(1) + am));
    }
    third *= both(1 / 45);
    fifth *= both(1 / 14175);

    // Where the series diverges its corrections fade out, and the bounds on the levels take over.
    const growth2 = w2 * (c2 + m + am);
    const trust = w2 / (both(1) + square(square(growth2 * both(1 / 4))));
    // The terms left out fall off nearly geometrically, about 4/3 as slowly as the last ones; summing them gains a digit.
    const tail = w2 * clamp(third / (third - both(4 / 3) * w2 * fifth), both(1), both(2));
    const odd = w + w * trust * (third + tail * fifth);
    const even = trust * (second + w2 * (fourth * both(1 / 540) - tail * sixth * both(1 / 28350)));
    let below = even - odd;
    let above = even + odd;
    const wide = w * tilt > both(2.5);
    if (any(wide)) {
      // Only small β gets here. Then zψ″ = (1 + a)(z − m), so b/m = log(b/d) = L with L²/2 − L = 2w³/3.
      const span = both(1) + squareRoot(both(1) + both(4 / 3) * w * w2);
      above = where(wide, log(span), above);
      below = where(wide, above - span, below);
    }
    write(BELOW, pair, below);
    write(ABOVE, pair, above);
    write(SQUARED_RATIO, pair, growth2 + w2 * tilt);
  }
}

/** Writes the guesses to SHOT_FOOT and SHOT_TOP and lists them as open; where the series is exact, writes the levels. */
export function guessBands(rows: List, open: List): void {
  const count = pairedLength(rows);
  findWidths(rows, count);
  sumSeries(rows, count);
  clear(open);
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const m = read(CENTRE, pair);
    const ratio2 = read(SQUARED_RATIO, pair);
    const below = read(BELOW, pair);
    const above = read(ABOVE, pair);
    let d = m + below;
    let b = m + above;
    if (hasRootNoise()) {
      d = m * shortExp(below);
      b = m * shortExp(above);
      if (any(below < both(-6))) d = where(below < both(-6), m * exp(below), d);
    }
    d = clamp(d, read(PLAIN_ENTRY, pair), read(EXIT, pair));
    b = clamp(b, read(PLAIN_ENTRY, pair), read(EXIT, pair));
    // The first term left out is under 0.02·w·ratio⁶, and the values magnify it by g. The series is not that of an
    // exponential price past its second term.
    const error =
      (above - below) * ratio2 * (isExponential() ? both(1e4) : square(ratio2) * (both(1) + (b - d) * both(1 / 64)));
    const exact = (error < both(1e-12)) & (ratio2 < both(0.1));
    write(SWITCH_ENTRY, pair, provided(exact, d));
    write(SWITCH_EXIT, pair, b);
    write(SHOT_FOOT, pair, d);
    write(SHOT_TOP, pair, b);
    keep(open, pair, ~exact);
  }
}
