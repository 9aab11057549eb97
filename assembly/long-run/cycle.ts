// The band's levels and what it earns. A cycle's Laplace transform is exp(−∫(F′/F − G′/G) dz) over the band. Its first
// two terms in a give the mean time T = S(exit) − S(entry), and the variance 2∫ SPREAD dS, with SPREAD as in peak.ts but at
// each point. Integrating that by parts leaves the integrals of sweep.ts.
import { exp } from "../elementary";
import { both, square } from "../lanes";
import { COLUMN, Pair, read, write } from "../solver/rows/cells";
import { ENTRY, EXIT, hasRootNoise, MEAN } from "../solver/rows/chunk";
import { clear, keep, keepRare, List, LIST_BYTES, pairAt, pairedLength } from "../solver/rows/lists";
import { variance } from "../solver/solutions/equation";
import { findPeak, peakMass, peakSkew, peakSpread } from "./peak";
import { scaleAbove, scaleBelow, squares, sumFromPeak, sumFromZero } from "./series";
import { expGain, growthOf, isNearZero, offsetAt } from "./shape";
import { sweep, sweptScale, sweptSquares } from "./sweep";
import { WIDTH } from "./width";

/** In the unit of the price, and of time 1/μ. */
export const PROFIT_RATE = memory.data(COLUMN, 64);
export const CYCLE_TIME = memory.data(COLUMN, 64);
export const PROFIT_VARIANCE = memory.data(COLUMN, 64);

/** The offsets of the band's ends. */
const TOP = memory.data(COLUMN, 64);
const FOOT = memory.data(COLUMN, 64);

/** ∫σ on each side, and ∫R²ρ over their sum. */
const ABOVE = memory.data(COLUMN, 64);
const BELOW = memory.data(COLUMN, 64);
const INSIDE = memory.data(COLUMN, 64);

const narrow = memory.data(LIST_BYTES, 8);
const low = memory.data(LIST_BYTES, 8);
const wide = memory.data(LIST_BYTES, 8);

/** Lists each row for the method that suits its band. */
function findEnds(rows: List): void {
  clear(narrow);
  clear(low);
  clear(wide);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const width = read(WIDTH, pair);
    const top = offsetAt(pair, width);
    write(TOP, pair, top);
    write(FOOT, pair, offsetAt(pair, -width));
    // CIR's series about the peak converges only as far as z = 0.
    const short = hasRootNoise() ? (width < both(2)) & (top < both(0.4)) : width < both(2);
    const nearZero = ~short & isNearZero(pair, width);
    keep(narrow, pair, short);
    keepRare(low, pair, nearZero);
    keepRare(wide, pair, ~(short | nearZero));
  }
}

/** The arguments may share a factor 1/`size`. @inline */
function record(pair: Pair, above: v128, below: v128, squareSum: v128, size: v128): void {
  write(ABOVE, pair, above * size);
  write(BELOW, pair, below * size);
  write(INSIDE, pair, (squareSum / (above + below)) & (above > both(0)));
}

function integrate(): void {
  for (let i = 0, count = pairedLength(narrow); i < count; i += 2) {
    const pair = pairAt(narrow, i);
    const top = read(TOP, pair);
    const foot = read(FOOT, pair);
    sumFromPeak(pair, hasRootNoise() ? expGain(top) : top, hasRootNoise() ? expGain(foot) : foot);
    record(pair, scaleAbove, scaleBelow, squares, both(1));
  }
  for (let i = 0, count = pairedLength(low); i < count; i += 2) {
    const pair = pairAt(low, i);
    sumFromZero(read(MEAN, pair), read(TOP, pair), read(FOOT, pair));
    record(pair, scaleAbove, scaleBelow, squares, both(1));
  }
  for (let i = 0, count = pairedLength(wide); i < count; i += 2) {
    const pair = pairAt(wide, i);
    const height = both(1 / 2) * square(read(WIDTH, pair));
    sweep(pair, read(TOP, pair), 1, height);
    const above = sweptScale;
    const squaresAbove = sweptSquares;
    sweep(pair, read(FOOT, pair), -1, height);
    record(pair, above, sweptScale, squaresAbove + sweptSquares, exp(height));
  }
}

/** Also writes ENTRY and EXIT, as distances in t from the mean. */
export function findCycles(rows: List): void {
  findEnds(rows);
  integrate();
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    findPeak(pair);
    const s = growthOf(pair);
    const v = variance(read(MEAN, pair));
    const above = read(ABOVE, pair);
    const below = read(BELOW, pair);
    // The rate is h′/S′ at either end.
    const rate = (v * exp(square(s) - both(1 / 2) * square(read(WIDTH, pair)))) / peakMass;
    // Var(T)/T.
    const dispersion = both(2) * (peakSpread + v * read(INSIDE, pair)) + peakSkew * (above - below);
    write(ENTRY, pair, s + read(FOOT, pair));
    write(EXIT, pair, s + read(TOP, pair));
    write(PROFIT_RATE, pair, rate);
    write(CYCLE_TIME, pair, peakMass * (above + below));
    // By renewal theory. The rate's square alone could underflow.
    write(PROFIT_VARIANCE, pair, rate * dispersion * rate);
  }
}
