// The two ends of the entry interval for one round trip: the entry level, and the floor.
//
// Range: any row, unless the gain from entering is nearly lost in rounding.
// Worst error measured: 0.42 of the tolerance.
import { both, magnitude, provided } from "../../../lanes";
import { WITH_VALUES } from "../../layout";
import { COLUMN, Column, Pair, read, write } from "../../rows/cells";
import { A, ENTRY, ENTRY_A, ENTRY_FLOOR, has, isExponential } from "../../rows/chunk";
import { copyColumns, List, LIST_BYTES, listByNaN, pairAt, pairedLength } from "../../rows/lists";
import { EXACT_F, F_AND_G } from "../../solutions/evaluate";
import { F, G, GAIN, POINT, SLOPE, Solution } from "../../solutions/site";
import { visit } from "../../solutions/visit";
import { entryPrice, gainAtSite, gainNoise, gainSlope, gainSlopeNoise } from "../holding";
import { ENTRY_LEG, FLOOR_LEG } from "../legs";
import { priceSlope } from "../price";
import { entryScale } from "../tolerance";
import { lowestPoint } from "../vanishing";
import { evaluateAtEntryRate } from "./rates";
import { GUESS, seek } from "./seek";
import { touch } from "./tangency";

/** û′/û at the entry rate. */
const OWN_SLOPE = memory.data(COLUMN, 64);

const foundRows = memory.data(LIST_BYTES, 8);

// What is being sought.
let seeksFloor = false;
let atOwnRate = false;

/** @inline */
function testSolution(): Solution {
  return seeksFloor ? F : G;
}

/** The floor of an exponential price is in proportion to F′/F. @inline */
function need(): i32 {
  return seeksFloor && isExponential() ? EXACT_F : F_AND_G;
}

function visitGuesses(rows: List, goOn: bool): void {
  if (atOwnRate) {
    evaluateAtEntryRate(rows, GUESS, need());
    copyColumns(rows, OWN_SLOPE, testSolution() + SLOPE);
  }
  visit(rows, GUESS, need(), goOn && !atOwnRate);
}

function step(pair: Pair): void {
  const z = read(POINT, pair);
  const gain = gainAtSite(pair);
  const slope = read(atOwnRate ? OWN_SLOPE : testSolution() + SLOPE, pair);
  let mismatch = gainSlope - gain * slope;
  let noise = gainSlopeNoise + magnitude(slope) * (gainNoise + both(8) * magnitude(gain));
  if (seeksFloor && isExponential()) {
    // V is a multiple of F and dwarfs the price, so it is cancelled in closed form.
    const value = gain + entryPrice;
    const apart = read(F + SLOPE, pair) - slope;
    mismatch = value * apart + (slope * entryPrice - priceSlope);
    noise =
      gainNoise * magnitude(apart) +
      both(32) * (priceSlope + slope * (entryPrice + (atOwnRate ? both(3) * value : both(0))));
  }
  // The floor is below the best entry, and the entry level above it.
  const above = seeksFloor
    ? (mismatch > both(0)) & (gainSlope > both(0))
    : (mismatch > both(0)) | (gainSlope > both(0));
  const sunk = (z <= lowestPoint(pair)) & ~above;
  const root = touch(
    pair,
    gain,
    mismatch | sunk,
    above,
    read(atOwnRate ? ENTRY_A : A, pair),
    slope,
    noise / entryScale(pair, z),
  );
  // The other roots are where the gain is least against û.
  write(seeksFloor ? ENTRY_FLOOR : ENTRY, pair, provided(gain + gainSlope * (root - z) > both(0), root));
}

/** Keeps the leg of the value that waits for the level in the column. */
export function keepWaitingLegs(rows: List, levels: Column, floor: bool, ownRate: bool): void {
  const leg = floor ? FLOOR_LEG : ENTRY_LEG;
  listByNaN(foundRows, rows, levels, false);
  visit(foundRows, levels, F_AND_G, true);
  for (let i = 0, count = pairedLength(foundRows); i < count; i += 2) {
    write(leg, pairAt(foundRows, i), gainAtSite(pairAt(foundRows, i)));
  }
  if (ownRate) evaluateAtEntryRate(foundRows, levels, F_AND_G);
  copyColumns(foundRows, leg + GAIN, (floor ? F : G) + GAIN, 2);
}

/** Writes ENTRY or ENTRY_FLOOR, after `startAt`. */
export function seekEntryEnd(rows: List, floor: bool, ownRate: bool, goOn: bool = false): void {
  seeksFloor = floor;
  atOwnRate = ownRate;
  seek(rows, visitGuesses, step, goOn);
  if (has(WITH_VALUES)) keepWaitingLegs(rows, floor ? ENTRY_FLOOR : ENTRY, floor, ownRate);
}
