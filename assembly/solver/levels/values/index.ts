// The four value functions at SPOT, from the legs that the levels left.
//
// Range: any spot, but not one 2,000 above the mean for Kummer's series, or where the legs cancel.
// Worst error measured: 0.18 of the tolerance.
import { both, larger, magnitude, provided, squareRoot, where } from "../../../lanes";
import { NEVER_ENTER, TRADE, WITH_STOP } from "../../layout";
import { COLUMN, Pair, read, write } from "../../rows/cells";
import {
  BREAK_EVEN,
  ENTRY,
  ENTRY_COST,
  ENTRY_FLOOR,
  ENTRY_VALUE,
  EXIT,
  EXIT_COST,
  EXIT_VALUE,
  has,
  hasRootNoise,
  hasStop,
  isExponential,
  MEAN,
  SPOT,
  STOP,
  SWITCH_ENTRY,
  SWITCH_ENTRY_FLOOR,
  SWITCH_ENTRY_VALUE,
  SWITCH_EXIT,
  SWITCH_EXIT_VALUE,
} from "../../rows/chunk";
import { clear, keep, keepRare, List, LIST_BYTES, listRows, pairAt, pairedLength } from "../../rows/lists";
import { isNearlyNormal } from "../../solutions/centre";
import { F_AND_G } from "../../solutions/evaluate";
import { F, G, ratio, RISING } from "../../solutions/site";
import { ORIGIN, visit } from "../../solutions/visit";
import { locateSpots } from "../exponential";
import { evaluateAtEntryRate, splitByRate } from "../general/rates";
import { entryPrice, EXIT_SITE, gainAtSite, gainNoise, gainSlope, HOLD_WEIGHT } from "../holding";
import { ENTRY_LEG, FLAT_LEG, FLOOR_LEG, HOLDING_LEG, legValue, STOP_LEG, SWITCH_FLOOR_LEG } from "../legs";
import { WORTHLESS } from "../plain/worth";
import { price } from "../price";
import { SMALLEST_POINT } from "../vanishing";
import { checked } from "./checked";
import { keepBandLegs, keepFloorLegs } from "./band-legs";
import { fillRepeats } from "./repeats";

const STOP_ROUNDINGS: f64 = 200;

/** The spot, or CIR's smallest point. */
const PLACE = memory.data(COLUMN, 64);

const chunkRows = memory.data(LIST_BYTES, 8);
const tradingRows = memory.data(LIST_BYTES, 8);
const idleRows = memory.data(LIST_BYTES, 8);
const visitedRows = memory.data(LIST_BYTES, 8);
const ownRateRows = memory.data(LIST_BYTES, 8);
const sameRateRows = memory.data(LIST_BYTES, 8);

/** @inline */
function hasFloors(): bool {
  return has(WITH_STOP) || isExponential();
}

/** @inline */
function isHeld(pair: Pair, z: v128): v128 {
  const below = z < read(EXIT, pair);
  return has(WITH_STOP) ? below & (z > read(STOP, pair)) : below;
}

/** Lists the rows that will trade, and those that are worth nothing when flat. Declined rows are in neither. */
function listByRegime(rows: i32): void {
  listRows(chunkRows, rows, TRADE);
  listRows(idleRows, rows, NEVER_ENTER);
  clear(tradingRows);
  for (let i = 0, count = pairedLength(chunkRows); i < count; i += 2) {
    const pair = pairAt(chunkRows, i);
    const worthless = f64x2.eq(read(BREAK_EVEN, pair), both(WORTHLESS));
    const levels = read(ENTRY, pair) + read(SWITCH_ENTRY, pair);
    keep(tradingRows, pair, f64x2.eq(levels, levels) & ~worthless);
    keepRare(idleRows, pair, worthless);
  }
}

/** Writes PLACE, and lists the rows that need the solutions there. Kummer's series is too long for a far spot. */
function listVisits(rows: List, trading: bool): void {
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const mean = read(MEAN, pair);
    let z = read(SPOT, pair);
    if (hasRootNoise()) {
      const short = z < mean + both(12) * squareRoot(mean) + both(2000);
      z = provided(short | isNearlyNormal(pair), larger(z, both(SMALLEST_POINT)));
    }
    write(PLACE, pair, z);
    // Only with a stop does the value need the origin's digits.
    write(ORIGIN, pair, provided(hasStop(pair), read(ORIGIN, pair)));
    keep(visitedRows, pair, trading ? ~both(0) : isHeld(pair, read(SPOT, pair)));
  }
}

/** Writes J where the row waits, from the solutions at the entry rate. */
function wait(rows: List): void {
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    let waiting = legValue(ENTRY_LEG, G, pair);
    if (hasFloors()) waiting = where(read(SPOT, pair) < read(ENTRY_FLOOR, pair), legValue(FLOOR_LEG, F, pair), waiting);
    write(ENTRY_VALUE, pair, waiting);
  }
}

/** V. */
function holdingValue(pair: Pair, z: v128, proceeds: v128): v128 {
  let held = read(HOLD_WEIGHT, pair) * ratio(F, EXIT_SITE + RISING, pair);
  if (has(WITH_STOP)) {
    const stopped = gainAtSite(pair) + entryPrice;
    // Just above a far stop the value is so steep that rounding in the spot counts.
    held = where(hasStop(pair), checked(pair, stopped, gainNoise + both(4) * magnitude(gainSlope * z)), held);
  }
  return where(isHeld(pair, z), held, proceeds);
}

function combineIdle(rows: List): void {
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const z = read(SPOT, pair);
    const holding = holdingValue(pair, z, price(pair, z) - read(EXIT_COST, pair));
    write(EXIT_VALUE, pair, holding);
    write(SWITCH_EXIT_VALUE, pair, holding);
    write(ENTRY_VALUE, pair, both(0));
    write(SWITCH_ENTRY_VALUE, pair, both(0));
  }
}

function combineTrading(rows: List): void {
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const z = read(SPOT, pair);
    const now = price(pair, z);
    const paid = now + read(ENTRY_COST, pair);
    const proceeds = now - read(EXIT_COST, pair);
    const holding = holdingValue(pair, z, proceeds);
    let enters = z <= read(ENTRY, pair);
    let held = legValue(HOLDING_LEG, F, pair);
    let flat = legValue(FLAT_LEG, G, pair);
    let check = both(0);
    let sells = z >= read(SWITCH_EXIT, pair);
    if (has(WITH_STOP)) {
      const lost = legValue(STOP_LEG, G, pair) & hasStop(pair);
      // Near a far stop the value of holding is the difference of two amounts as large as the price.
      const noise = (both(STOP_ROUNDINGS) * magnitude(now)) & hasStop(pair) & (z < read(SWITCH_ENTRY, pair));
      check = checked(pair, both(0), noise);
      held -= lost;
      flat -= lost;
      sells |= z <= read(STOP, pair);
    }
    flat = where(z <= read(SWITCH_ENTRY, pair), held - paid, flat);
    // A leg that was declined spoils every value.
    check += read(FLAT_LEG, pair);
    if (hasFloors()) {
      enters &= z >= read(ENTRY_FLOOR, pair);
      flat = where(z < read(SWITCH_ENTRY_FLOOR, pair), legValue(SWITCH_FLOOR_LEG, F, pair), flat);
      check += read(SWITCH_FLOOR_LEG, pair) & hasStop(pair);
    }
    write(EXIT_VALUE, pair, provided(f64x2.eq(check, check), holding));
    write(ENTRY_VALUE, pair, where(enters, holding - paid, read(ENTRY_VALUE, pair)));
    write(SWITCH_EXIT_VALUE, pair, where(sells, flat + proceeds, held));
    write(SWITCH_ENTRY_VALUE, pair, flat);
  }
}

/** Fills in the rows marked REPEAT, and writes the four values. One of them is NaN for a row that it declines. */
export function solveValues(rows: i32): void {
  if (isExponential()) locateSpots(rows);
  listByRegime(rows);
  keepBandLegs(tradingRows);
  if (hasFloors()) keepFloorLegs(tradingRows);
  fillRepeats(rows);

  listByRegime(rows);
  clear(visitedRows);
  listVisits(tradingRows, true);
  listVisits(idleRows, false);
  splitByRate(tradingRows, ownRateRows, sameRateRows);
  evaluateAtEntryRate(ownRateRows, PLACE, F_AND_G);
  wait(ownRateRows);
  visit(visitedRows, PLACE, F_AND_G, false);
  wait(sameRateRows);
  combineIdle(idleRows);
  combineTrading(tradingRows);
}
