// F and G at POINT, each row by the method for its region. x counts standard deviations from the mean.
//
//   rows                   point                 F and G
//   CIR, β below 256       any                   kummer.ts and tricomi.ts
//   nearly normal          |x| up to about 10    outward.ts; slow-side.ts for the smaller, once the larger swamps it
//   nearly normal          farther out           slow-side.ts and fast-side.ts
//
// Where only one solution's size is known, the Wronskian gives the other's.
import { logarithm, roughLogSize } from "../../elementary";
import { any, both, larger, magnitude, smaller, square, squareRoot, where } from "../../lanes";
import { WITH_VALUES } from "../layout";
import { COLUMN, Pair, read, write } from "../rows/cells";
import { A, GROWTH, has, hasRootNoise, isExponential, MEAN } from "../rows/chunk";
import { clear, copyColumns, keep, keepRare, length, List, LIST_BYTES, pairAt, pairedLength } from "../rows/lists";
import { sortRows } from "../rows/sorting";
import { F_CENTRE_SLOPE, findCentres, G_CENTRE_SLOPE, isNearlyNormal } from "./centre";
import { logWronskian, variance } from "./equation";
import { fastSlope } from "./fast-side";
import { evaluateKummer } from "./kummer";
import { sumOutward } from "./outward";
import { F, G, GAIN, LOG, POINT, setSolution, SLOPE, Solution, SOLUTION_COLUMNS } from "./site";
import { findSlow, SLOW } from "./slow-side";
import { evaluateTricomi } from "./tricomi";

// What the caller needs, in rising order.
/** F, with every digit of a slope that is tiny against 1/deviation. */
export const EXACT_F = -1;
export const ONLY_F = 0;
export const F_AND_SLOPE_OF_G = 1;
export const F_AND_G = 2;

/** How much the larger solution may magnify rounding in the smaller. */
const LARGEST_SWAMPING: f64 = 24;

/** x²/2, roughly. */
const HEIGHT = memory.data(COLUMN, 64);

const SLACK = memory.data(COLUMN, 64);

const seriesRows = memory.data(LIST_BYTES, 8);
const normalRows = memory.data(LIST_BYTES, 8);
const nearRows = memory.data(LIST_BYTES, 8);
const farRows = memory.data(LIST_BYTES, 8);
const slowRows = memory.data(LIST_BYTES, 8);
const sortedRows = memory.data(LIST_BYTES, 8);

function splitFamilies(rows: List): void {
  clear(seriesRows);
  clear(normalRows);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const normal = isNearlyNormal(pair);
    keep(seriesRows, pair, ~normal);
    keepRare(normalRows, pair, normal);
  }
}

/** What `evaluate` needs once for each row, and again when A changes. */
export function prepareRows(rows: List): void {
  splitFamilies(rows);
  findCentres(normalRows);
}

/** The logarithm of one solution from the other, by F·G·(F′/F − G′/G) = W. `atMean` is W there. */
function logByWronskian(pair: Pair, atMean: v128, spread: v128, gain: v128, log: v128): v128 {
  return logWronskian(read(MEAN, pair), read(POINT, pair)) - log + logarithm(atMean / (spread + spread * gain));
}

/** Gives G its size after F_AND_SLOPE_OF_G. */
export function completeFalling(rows: List): void {
  splitFamilies(rows);
  for (let i = 0, count = pairedLength(seriesRows); i < count; i += 2) {
    const pair = pairAt(seriesRows, i);
    const spread = read(F + SLOPE, pair) - read(G + SLOPE, pair);
    write(G + GAIN, pair, both(0));
    write(G + LOG, pair, logByWronskian(pair, both(1), spread, read(F + GAIN, pair), read(F + LOG, pair)));
  }
}

/**
 * The roundings that G may be off by far below the mean. An error δ moves a level by δ deviations or less, and the
 * tolerance is a share of the level's scale, which may be many deviations. @inline
 */
function slack(pair: Pair, below: v128): v128 {
  const mean = read(MEAN, pair);
  const scale = hasRootNoise() ? squareRoot(mean) : isExponential() ? both(1) / read(GROWTH, pair) : magnitude(mean);
  return both(1) + (smaller(both(16) * scale, both(1e5)) & below);
}

function splitByHeight(rows: List, need: i32): void {
  clear(nearRows);
  clear(farRows);
  clear(slowRows);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const mean = read(MEAN, pair);
    const z = read(POINT, pair);
    const height = square(z - mean) / (variance(z) + variance(mean));
    // The asymptotic fraction drops a multiple of the slow solution, of relative size e^−height / a.
    const smallness = roughLogSize(a) & (a < both(1));
    const spare = slack(pair, z < mean);
    const far = height > both(39) + smallness - roughLogSize(spare);
    write(SLACK, pair, spare);
    // Here F has its own sum, and G would swamp it.
    const slowAlone =
      need <= ONLY_F ? (z < mean) & (height > both(12)) & (height > smallness) & ((a < both(1)) | far) : both(0);
    write(HEIGHT, pair, height);
    keep(nearRows, pair, ~(far | slowAlone));
    keepRare(farRows, pair, far & ~slowAlone);
    keepRare(slowRows, pair, slowAlone);
  }
}

/** @inline */
function derivative(u: Solution, pair: Pair): v128 {
  return magnitude(read(u + SLOPE, pair) * (both(1) + read(u + GAIN, pair)));
}

function listSwamped(rows: List, need: i32): void {
  clear(slowRows);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const mean = read(MEAN, pair);
    const gap = mean - read(POINT, pair);
    const below = gap > both(0);
    const rising = derivative(F, pair);
    const falling = derivative(G, pair);
    // A slope counts beside the price's, which is 1, times a distance of up to 1 + |x| deviations.
    const allowance = need == EXACT_F ? both(0) : both(1) / (squareRoot(variance(mean)) + magnitude(gap));
    const lesser = where(below, rising, falling) + allowance;
    const swamped = larger(rising, falling) > both(LARGEST_SWAMPING) * lesser;
    keepRare(slowRows, pair, need <= ONLY_F ? swamped & below : swamped);
  }
}

/** Writes the two solutions from SLOW and from the larger one, which is that of the Taylor series unless `far`. */
function joinSides(rows: List, far: bool, sizeOfG: bool): void {
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const below = read(POINT, pair) < read(MEAN, pair);
    const slowSlope = read(SLOW + SLOPE, pair);
    const slope = far
      ? fastSlope(pair, read(SLACK, pair) * both(1e-16))
      : where(below, read(G + SLOPE, pair), read(F + SLOPE, pair));
    const spread = magnitude(slope - slowSlope);
    // Without the solutions at the mean, any scale serves below it.
    const known = read(F_CENTRE_SLOPE, pair) - read(G_CENTRE_SLOPE, pair);
    const atMean = where(known > both(0), known, both(1));
    let slowGain = read(SLOW + GAIN, pair);
    let slowLog = read(SLOW + LOG, pair);
    let gain = both(0);
    let log = gain;
    if (far) {
      if (sizeOfG || any(~below)) log = logByWronskian(pair, atMean, spread, slowGain, slowLog);
    } else {
      gain = where(below, read(G + GAIN, pair), read(F + GAIN, pair));
      const summed = f64x2.eq(slowLog, slowLog);
      const kept = gain < both(1);
      slowGain = where(kept, where(below, read(F + GAIN, pair), read(G + GAIN, pair)), slowGain & summed);
      if (any(~(summed | kept))) slowLog = where(summed, slowLog, logByWronskian(pair, atMean, spread, gain, log));
      slowLog &= ~kept;
    }
    setSolution(F, pair, where(below, slowSlope, slope), where(below, slowGain, gain), where(below, slowLog, log));
    setSolution(G, pair, where(below, slope, slowSlope), where(below, gain, slowGain), where(below, log, slowLog));
  }
}

function evaluateNormal(rows: List, need: i32): void {
  splitByHeight(rows, need);
  findSlow(slowRows);
  copyColumns(slowRows, F, SLOW, SOLUTION_COLUMNS);
  sortRows(sortedRows, nearRows, HEIGHT, -8);
  sumOutward(sortedRows);
  listSwamped(nearRows, need);
  findSlow(slowRows);
  joinSides(slowRows, false, true);
  findSlow(farRows);
  sortRows(sortedRows, farRows, HEIGHT, 5);
  joinSides(sortedRows, true, need == F_AND_G || has(WITH_VALUES));
}

export function evaluate(rows: List, need: i32): void {
  if (length(rows) == 0) return;
  splitFamilies(rows);
  if (length(normalRows) > 0) evaluateNormal(normalRows, need);
  if (length(seriesRows) == 0) return;
  // β predicts the length of G's recurrence, and the point that of F's series.
  sortRows(sortedRows, seriesRows, need <= ONLY_F ? POINT : MEAN, -5);
  evaluateKummer(sortedRows);
  if (need > ONLY_F) evaluateTricomi(sortedRows, need == F_AND_SLOPE_OF_G);
  if (need >= F_AND_G) completeFalling(sortedRows);
}
