// The exit level b where V′(b) = h′(b). V solves the equation and is h − κ_s at b, and at the stop L if there is one.
//
// Range: any row, unless the stop is so near y_s, or a so small, that V − h is lost in rounding.
// Worst error measured: 0.050 of the tolerance.
import { logarithm } from "../../../elementary";
import { both, differs, larger, magnitude, provided, smaller, square, squareRoot, where } from "../../../lanes";
import { WITH_STOP } from "../../layout";
import { COLUMN, Pair, read, write } from "../../rows/cells";
import { A, BREAK_EVEN, EXIT, EXIT_COST, GROWTH, has, isExponential, STOP } from "../../rows/chunk";
import { clear, copyColumns, keep, List, listByNaN, pairAt, pairedLength } from "../../rows/lists";
import { variance } from "../../solutions/equation";
import { F_AND_G, ONLY_F } from "../../solutions/evaluate";
import { change, F, FALLING, G, POINT, ratio, ratioNoise, RISING, SITE_COLUMNS, SLOPE } from "../../solutions/site";
import { ORIGIN, setOrigins, visit } from "../../solutions/visit";
import {
  EXIT_PRICE,
  EXIT_SITE,
  HOLD_WEIGHT,
  STOP_DAMPING,
  STOP_NOISE,
  STOP_SITE,
  STOP_WEIGHT,
  stopRatioNoise,
} from "../holding";
import { guessExitHeight } from "../plain/exit";
import { drift, driftBend, driftSlope, price, priceSlope, turningLevel } from "../price";
import { LARGEST_MAGNIFICATION, levelScale } from "../tolerance";
import { advance, GUESS, seek, startAt } from "./seek";

/** y_s. */
const TURN = memory.data(COLUMN, 64);

/** What `weigh` finds besides: V′ at the site, its error in roundings, and u′/u for the solution that is 0 at L. */
let holdingSlope = f64x2.splat(0);
let slopeNoise = f64x2.splat(0);
let testSlope = f64x2.splat(0);

/** Writes the value of holding for an exit at the working site, where the price is `top`. Every row has a stop or none does. */
function weigh(pair: Pair, top: v128): void {
  const p = read(F + SLOPE, pair);
  const proceeds = top - read(EXIT_COST, pair);
  let weight = proceeds;
  testSlope = p;
  holdingSlope = proceeds * p;
  slopeNoise = both(8) * magnitude(holdingSlope);
  if (has(WITH_STOP)) {
    const q = -read(G + SLOPE, pair);
    const rise = read(POINT, pair) - read(STOP, pair);
    const atStop = read(STOP, pair) - read(EXIT_COST, pair);
    const f = ratio(STOP_SITE + RISING, F, pair);
    const fChange = change;
    const g = ratio(G, STOP_SITE + FALLING, pair);
    const damping = -(fChange + f * change);
    weight = where(g < both(1 / 2), proceeds - g * atStop, rise - change * atStop) / damping;
    const stopWeight = where(f < both(1 / 2), atStop - f * proceeds, -(rise + fChange * proceeds)) / damping;
    const fNoise = ratioNoise(STOP_SITE + RISING, F, pair);
    const gNoise = stopRatioNoise(pair);
    // Summed from the mean, the smaller solution has the rounding of the larger.
    const shared = smaller(larger(fNoise, gNoise), both(8)) & differs(read(ORIGIN, pair), read(ORIGIN, pair));
    // The change of unit has rounded L, which counts by the kink that V has there.
    const stopSlope =
      weight * f * read(STOP_SITE + RISING + SLOPE, pair) + stopWeight * read(STOP_SITE + FALLING + SLOPE, pair);
    const fromStop = both(3) * magnitude((stopSlope - both(1)) * read(STOP, pair));
    const fromF = magnitude(weight) * f * larger(fNoise, shared) + rise + fromStop;
    const fromG = magnitude(stopWeight) * g * larger(gNoise, shared);
    write(STOP_WEIGHT, pair, stopWeight);
    write(STOP_NOISE, pair, fromF + fromG);
    write(STOP_DAMPING, pair, damping);
    testSlope = (p + f * g * q) / damping;
    holdingSlope = weight * p - stopWeight * g * q;
    slopeNoise =
      ((fromF * g + fromG) * (p + q)) / damping + both(8) * (magnitude(weight) * p + magnitude(stopWeight) * g * q);
  }
  write(HOLD_WEIGHT, pair, weight);
  write(EXIT_PRICE, pair, top);
}

function visitGuesses(rows: List, goOn: bool): void {
  visit(rows, GUESS, has(WITH_STOP) ? F_AND_G : ONLY_F, goOn);
}

function step(pair: Pair): void {
  const z = read(POINT, pair);
  const top = price(pair, z);
  weigh(pair, top);
  const mismatch = holdingSlope - priceSlope;
  const g = drift(pair, z, top - read(EXIT_COST, pair), priceSlope);
  const exit = advance(pair, mismatch, mismatch < both(0), read(A, pair), testSlope, g, driftSlope, driftBend);
  write(EXIT, pair, provided(slopeNoise < both(LARGEST_MAGNIFICATION) * levelScale(pair, z) * -g, exit));
}

/** Lists in `holding` the rows that do not sell at once. */
function start(rows: List, holding: List): void {
  clear(holding);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const cost = read(EXIT_COST, pair);
    const turn = turningLevel(pair, -cost);
    const free = isExponential()
      ? logarithm(larger(cost * read(GROWTH, pair), both(1e-300))) / read(GROWTH, pair)
      : cost;
    const bound = larger(turn, free);
    let height = bound - turn + guessExitHeight(pair, read(A, pair), cost, turn, bound);
    let low = turn - both(1);
    const stop = has(WITH_STOP) ? read(STOP, pair) : both(-Infinity);
    if (has(WITH_STOP)) {
      // Over a short way V − h is a cubic, which puts the exit half as far above y_s as the stop is below it.
      const depth = turn - stop;
      const near = depth * (both(1 / 2) + square(depth) / (both(56) * variance(turn)));
      height = near / squareRoot(squareRoot(both(1) + square(square(near / height))));
      low = turn;
    }
    write(TURN, pair, turn);
    write(EXIT, pair, stop);
    write(BREAK_EVEN, pair, turn > stop);
    startAt(pair, turn + height, low, bound + both(8) * squareRoot(variance(bound)) + both(32));
    keep(holding, pair, turn > stop);
  }
}

/** Visits the exits from the rows' origins, and keeps the sites. */
function keepExitSites(rows: List, goOn: bool): void {
  visit(rows, EXIT, F_AND_G, goOn);
  copyColumns(rows, EXIT_SITE, POINT, SITE_COLUMNS);
}

/** Readies rows whose exit came the short way for `gainAtSite` on the long one. */
export function adoptPlainExits(rows: List): void {
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    write(TURN, pairAt(rows, i), turningLevel(pairAt(rows, i), -read(EXIT_COST, pairAt(rows, i))));
  }
  setOrigins(rows, TURN, false);
  keepExitSites(rows, false);
}

/** Writes EXIT and the value of holding. Lists in `holding` the rows that have one; BREAK_EVEN is 0 or NaN for the rest. */
export function findGeneralExits(rows: List, holding: List): void {
  start(rows, holding);
  setOrigins(holding, TURN, false);
  if (has(WITH_STOP)) {
    visit(holding, STOP, F_AND_G, false);
    copyColumns(holding, STOP_SITE, POINT, SITE_COLUMNS);
  }
  seek(holding, visitGuesses, step);
  listByNaN(holding, holding, EXIT, false);
  keepExitSites(holding, true);
  for (let i = 0, count = pairedLength(holding); i < count; i += 2) {
    const pair = pairAt(holding, i);
    weigh(pair, price(pair, read(POINT, pair)));
  }
}
