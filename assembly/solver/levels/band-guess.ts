// The switching band for small costs. It is centred at m = (β + a(κ_s − κ_b)/2)/(1 + a) with relative half-width
// w = (3(κ_b + κ_s) / (2(1 + a) m²))^⅓, and log(level/m) is a power series in ±w. scripts/band-series.py derives it.
import { cubeRoot, log, shortExp } from "../../elementary";
import { any, both, clamp, magnitude, square, squareRoot, where } from "../../lanes";
import { HIGH, LOW, NEXT, POINT, read, write } from "../rows/columns";
import { A, BETA, ENTRY, ENTRY_COST, EXIT, EXIT_COST, SWITCH_ENTRY, SWITCH_EXIT } from "../layout";
import { clear, keep, List, pairAt, pairedLength } from "../rows/lists";

/** Past this w·|β − m| the band spans so many boundary layers that shooting across it loses the root. */
const STIFFEST: f64 = 12;

/** Writes m to POINT and w to NEXT. */
function findWidths(rows: List, count: i32): void {
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const entryCost = read(ENTRY_COST, pair);
    const exitCost = read(EXIT_COST, pair);
    const moment = read(BETA, pair) + a * (exitCost - entryCost) * both(1 / 2);
    const centre = moment / (both(1) + a);
    const cube = (both(3 / 2) * (entryCost + exitCost)) / (moment * centre);
    write(POINT, pair, centre);
    write(NEXT, pair, cubeRoot(cube) & (cube > both(0)));
  }
}

/** Writes log(level/m) to LOW and HIGH, and to NEXT the square of the series' effective ratio. */
function sumSeries(rows: List, count: i32): void {
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const m = read(POINT, pair);
    const w = read(NEXT, pair);
    const c = read(BETA, pair) - m;
    const am = read(A, pair) * m;
    const w2 = w * w;

    const second = c * both(-1 / 3) - both(1 / 6);
    const third = (both(1) + both(3) * m + both(6) * am + c * (both(10) + c)) * both(1 / 45);
    const fourth =
      (c * (both(36) * (am - both(1)) - both(60) * m + c * (both(4) * c - both(66))) -
        both(72) * am -
        both(12) * m -
        both(1)) *
      both(1 / 540);
    const fifth0 = am * (both(243) * (am + m) + both(936)) + m * (both(117) * m + both(48)) - both(2);
    const fifth2 = both(36) * am + both(228) * m + both(1461) + c * (both(140) - both(2) * c);
    const fifth = (fifth0 + c * (both(1380) * m + both(140) + c * fifth2)) * both(1 / 14175);
    const sixth0 = am * (both(630) * am + both(1278) * m + both(492)) + m * (both(99) * m + both(4)) - both(3);
    const sixth1 = am * (both(1986) - both(1206) * m) + m * (both(972) * m + both(912)) + both(6);
    const sixth2 = both(2844) * m - both(1128) * am + both(984);
    const sixth3 = both(36) * am - both(268) * m + both(1812) + c * (both(6) * c - both(213));
    const sixth = (sixth0 + c * (sixth1 + c * (sixth2 + c * sixth3))) * both(-1 / 28350);

    // Where the series diverges its corrections fade out, and the bounds on the levels take over.
    const ratio2 = w2 * (both(1) + square(c) + m + am);
    const trust = w2 / (both(1) + square(square((ratio2 - w2) * both(1 / 4))));
    // The terms left out fall off nearly geometrically, about 4/3 as slowly as the last ones; summing them gains a digit.
    const tail = w2 * clamp(third / (third - both(4 / 3) * w2 * fifth), both(1), both(2));
    const odd = w + w * trust * (third + tail * fifth);
    const even = trust * (second + w2 * (fourth + tail * sixth));
    let logD = even - odd;
    let logB = even + odd;
    const wide = w > both(2.5);
    if (any(wide)) {
      // Only small β gets here. Then zψ″ = (1 + a)(z − m), so b/m = log(b/d) = L with L²/2 − L = 2w³/3.
      const span = both(1) + squareRoot(both(1) + both(4 / 3) * w * w2);
      logB = where(wide, log(span), logB);
      logD = where(wide, logB - span, logD);
    }
    write(LOW, pair, logD);
    write(HIGH, pair, logB);
    write(NEXT, pair, where(magnitude(w * c) < both(STIFFEST), ratio2, both(NaN)));
  }
}

/** Writes the guesses to LOW and HIGH and lists them as open; where the series is exact, writes the levels. */
export function guessBands(rows: List, open: List): void {
  const count = pairedLength(rows);
  findWidths(rows, count);
  sumSeries(rows, count);
  clear(open);
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const m = read(POINT, pair);
    const ratio2 = read(NEXT, pair);
    const halfWidth = (read(HIGH, pair) - read(LOW, pair)) * both(1 / 2);
    const entry = read(ENTRY, pair);
    const exit = read(EXIT, pair);
    const d = clamp(m * shortExp(read(LOW, pair)), entry, exit);
    const b = clamp(m * shortExp(read(HIGH, pair)), entry, exit);
    // The first term left out is under 0.02·w·ratio⁶.
    const exact = (halfWidth * ratio2 * square(ratio2) < both(5e-13)) & (ratio2 < both(0.1));
    write(SWITCH_ENTRY, pair, where(exact, d, both(NaN)));
    write(SWITCH_EXIT, pair, where(exact, b, both(NaN)));
    write(LOW, pair, d);
    write(HIGH, pair, b);
    keep(open, pair, ~exact);
  }
}
