// The floors below which a row with a stop or an exponential price does not enter.
//
// Range: as for entry.ts, and prices down to e^−690.
// Worst error measured: 0.059 of the tolerance.
import { logarithm, logOnePlus } from "../../../elementary";
import { both, larger, magnitude, provided, square, squareRoot, where } from "../../../lanes";
import { Pair, read, write } from "../../rows/cells";
import {
  A,
  ENTRY_COST,
  ENTRY_FLOOR,
  EXIT_COST,
  GROWTH,
  isExponential,
  MEAN,
  STOP,
  SWITCH_ENTRY_FLOOR,
} from "../../rows/chunk";
import { clear, copyColumns, keep, List, LIST_BYTES, pairAt, pairedLength } from "../../rows/lists";
import { variance } from "../../solutions/equation";
import { EXACT_F } from "../../solutions/evaluate";
import { LEVEL, PREMIUM, RISE, shoot, SHOT_FOOT, SHOT_TOP, UNIT } from "../../solutions/shot";
import { F, SLOPE } from "../../solutions/site";
import { visit } from "../../solutions/visit";
import { gainAtSite, gainSlope, PLAIN_ENTRY } from "../holding";
import { drift, driftBend, driftSlope } from "../price";
import { seekEntryEnd } from "./entry";
import { evaluateAtEntryRate, splitByRate } from "./rates";
import { advance, GUESS, seek, startAt } from "./seek";
import { FLOOR_GUESS, GAINFUL, LOWEST_EXPONENT } from "./worth";

const openRows = memory.data(LIST_BYTES, 8);
const ownRateRows = memory.data(LIST_BYTES, 8);
const sameRateRows = memory.data(LIST_BYTES, 8);

/** The root of h′ = (h + κ_b) F′/F, with F′/F near a/|z|, by substitution. */
function guessExponentialFloor(pair: Pair): v128 {
  const a = read(A, pair);
  const s = read(GROWTH, pair);
  let z = read(GAINFUL, pair) - both(6) / s;
  for (let step = 0; step < 3; step++) {
    const p = (a + a) / (squareRoot(square(z) + both(4) * (a + both(1))) - z);
    z = logarithm((read(ENTRY_COST, pair) * p) / larger(both(1) - p / s, both(0.1))) / s;
  }
  return z;
}

/** The floors at the rate A. Without a cost an exponential price has none. */
function findPlainFloors(rows: List): void {
  clear(openRows);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const top = read(PLAIN_ENTRY, pair);
    if (isExponential()) {
      startAt(pair, guessExponentialFloor(pair), both(LOWEST_EXPONENT) / read(GROWTH, pair), top);
    } else {
      const stop = read(STOP, pair);
      startAt(pair, larger(read(FLOOR_GUESS, pair), (stop + read(GAINFUL, pair)) * both(1 / 2)), stop, top);
    }
    write(ENTRY_FLOOR, pair, both(-Infinity));
    keep(openRows, pair, isExponential() ? read(ENTRY_COST, pair) > both(0) : f64x2.eq(top, top));
  }
  seekEntryEnd(openRows, true, false);
}

/** Lists the rows whose gain over F at the entry rate still rises at the lowest price. The others have no floor. */
function listWithFloors(rows: List): void {
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    write(GUESS, pairAt(rows, i), both(LOWEST_EXPONENT) / read(GROWTH, pairAt(rows, i)));
  }
  evaluateAtEntryRate(rows, GUESS, EXACT_F);
  copyColumns(rows, ENTRY_FLOOR, F + SLOPE);
  visit(rows, GUESS, EXACT_F, false);
  clear(openRows);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const gain = gainAtSite(pair);
    const mismatch = gainSlope - gain * read(ENTRY_FLOOR, pair);
    write(ENTRY_FLOOR, pair, provided(mismatch < both(0), both(-Infinity)));
    keep(openRows, pair, mismatch > both(0));
  }
}

function findOwnRateFloors(rows: List): void {
  if (isExponential()) listWithFloors(rows);
  const open = isExponential() ? openRows : rows;
  for (let i = 0, count = pairedLength(open); i < count; i += 2) {
    const pair = pairAt(open, i);
    const low = isExponential() ? both(LOWEST_EXPONENT) / read(GROWTH, pair) : read(STOP, pair);
    startAt(pair, read(isExponential() ? SWITCH_ENTRY_FLOOR : FLOOR_GUESS, pair), low, read(PLAIN_ENTRY, pair));
  }
  seekEntryEnd(open, true, true);
}

function shootToStops(rows: List, goOn: bool): void {
  if (!goOn) {
    copyColumns(rows, SHOT_FOOT, STOP);
    copyColumns(rows, PREMIUM, ENTRY_COST);
  }
  copyColumns(rows, SHOT_TOP, GUESS);
  shoot(rows);
}

/** @inline */
function costs(pair: Pair): v128 {
  return read(ENTRY_COST, pair) + read(EXIT_COST, pair);
}

function stepToSwitchFloor(pair: Pair): void {
  const z = read(GUESS, pair);
  const inverseUnit = both(1) / read(UNIT, pair);
  const tilt = -((costs(pair) + read(RISE, pair)) * inverseUnit);
  const g = drift(pair, z, z + read(ENTRY_COST, pair), both(1));
  const slope = -(read(LEVEL, pair) * inverseUnit);
  write(SWITCH_ENTRY_FLOOR, pair, advance(pair, tilt, tilt > both(0), read(A, pair), slope, g, driftSlope, driftBend));
}

/** The floor of repeated trading above a stop: the solution that touches z + κ_b there passes through L − κ_s at L. */
function findSwitchFloors(rows: List): void {
  clear(openRows);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const stop = read(STOP, pair);
    const v = variance(stop);
    // With a constant drift g and rate q = (m − L)/v, y = q (f − L) solves eʸ − 1 − y = q² κ v/g.
    const half = (costs(pair) * v) / drift(pair, stop, stop + read(ENTRY_COST, pair), both(1));
    const parabola = squareRoot(half + half);
    const q = (read(MEAN, pair) - stop) / v;
    const y = q * parabola;
    const layer = logOnePlus(y * y * both(1 / 2) + logOnePlus(y + y * y * both(1 / 2))) / q;
    const rise = where(y > both(1e-3), layer, larger(parabola, -(q * half)));
    startAt(pair, stop + rise, stop, read(PLAIN_ENTRY, pair));
    write(SWITCH_ENTRY_FLOOR, pair, stop + rise);
    keep(openRows, pair, rise > magnitude(stop) * both(1e-14));
  }
  seek(openRows, shootToStops, stepToSwitchFloor);
}

/** Writes ENTRY_FLOOR and SWITCH_ENTRY_FLOOR. */
export function findFloors(rows: List): void {
  splitByRate(rows, ownRateRows, sameRateRows);
  if (isExponential()) {
    findPlainFloors(rows);
    copyColumns(rows, SWITCH_ENTRY_FLOOR, ENTRY_FLOOR);
  } else {
    findPlainFloors(sameRateRows);
    findSwitchFloors(rows);
  }
  findOwnRateFloors(ownRateRows);
}
