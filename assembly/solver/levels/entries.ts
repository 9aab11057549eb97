import { exponential } from "../../elementary";
import { any, both, larger, smaller, where } from "../../lanes";
import { TRADE, WITH_ENTRY_RATE, WITH_STOP, WITH_VALUES } from "../layout";
import { Pair, read, write } from "../rows/cells";
import {
  BREAK_EVEN,
  ENTRY,
  ENTRY_FLOOR,
  EXIT,
  GROWTH,
  has,
  hasRootNoise,
  hasStop,
  isExponential,
  STOP,
  SWITCH_ENTRY,
  SWITCH_ENTRY_FLOOR,
  SWITCH_EXIT,
} from "../rows/chunk";
import {
  clear,
  fillColumn,
  keep,
  length,
  List,
  LIST_BYTES,
  listByNaN,
  listRows,
  pairAt,
  pairedLength,
} from "../rows/lists";
import { completeFalling } from "../solutions/evaluate";
import { splitByFloor } from "./exits";
import { keepWaitingLegs, seekEntryEnd } from "./general/entry";
import { adoptPlainExits } from "./general/exit";
import { findFloors } from "./general/floors";
import { prepareEntryRates, splitByRate } from "./general/rates";
import { startAt } from "./general/seek";
import { ENTRY_GUESS, FREE_GUESS, GAINFUL, guessFreeEntry, LOWEST_EXPONENT } from "./general/worth";
import { PLAIN_ENTRY } from "./holding";
import { findPlainEntries } from "./plain/entry";
import { WORTHLESS } from "./plain/worth";
import { lowestPoint, SMALLEST_POINT } from "./vanishing";

/** The rows whose entry level was found, and is not 0 in every unit. */
export const enteringRows = memory.data(LIST_BYTES, 8);

const chunkRows = memory.data(LIST_BYTES, 8);
const plainRows = memory.data(LIST_BYTES, 8);
const flooredRows = memory.data(LIST_BYTES, 8);
const openRows = memory.data(LIST_BYTES, 8);
const otherRows = memory.data(LIST_BYTES, 8);

/** A level below any entry. */
function bottom(pair: Pair): v128 {
  if (isExponential()) return both(LOWEST_EXPONENT) / read(GROWTH, pair);
  const free = hasRootNoise()
    ? both(1e-290)
    : guessFreeEntry(pair) - both(64) * (read(EXIT, pair) - guessFreeEntry(pair) + both(1));
  return where(hasStop(pair), read(STOP, pair), free);
}

/** Writes PLAIN_ENTRY from ENTRY, and lists the rows that have a band to find. The others get their switching levels. */
function listEntering(rows: List): void {
  clear(enteringRows);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    let entry = read(ENTRY, pair);
    let enters = entry > both(hasRootNoise() ? 0 : -Infinity);
    if (any(~enters)) {
      write(SWITCH_ENTRY, pair, entry);
      write(SWITCH_EXIT, pair, read(EXIT, pair));
      entry = where(enters, entry, larger(exponential(entry), both(SMALLEST_POINT)));
      enters = f64x2.eq(entry, entry) & (read(BREAK_EVEN, pair) > both(WORTHLESS));
    }
    write(PLAIN_ENTRY, pair, entry);
    keep(enteringRows, pair, enters);
  }
}

/** Rows without floors go the short way first. */
function findFreeEntries(rows: List): void {
  findPlainEntries(rows, openRows);
  if (has(WITH_VALUES)) {
    for (let i = 0, count = pairedLength(openRows); i < count; i += 2) {
      const pair = pairAt(openRows, i);
      write(PLAIN_ENTRY, pair, larger(read(ENTRY, pair), lowestPoint(pair)));
    }
    completeFalling(openRows);
    keepWaitingLegs(openRows, PLAIN_ENTRY, false, false);
  }
  listByNaN(openRows, openRows, ENTRY, true);
  if (length(openRows) == 0) return;
  adoptPlainExits(openRows);
  for (let i = 0, count = pairedLength(openRows); i < count; i += 2) {
    const pair = pairAt(openRows, i);
    startAt(pair, guessFreeEntry(pair), bottom(pair), read(EXIT, pair));
  }
  seekEntryEnd(openRows, false, false);
}

function findFlooredEntries(rows: List): void {
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const gainful = read(GAINFUL, pair);
    const exit = read(EXIT, pair);
    const free = read(FREE_GUESS, pair);
    const near = smaller(read(ENTRY_GUESS, pair), (gainful + exit) * both(1 / 2));
    startAt(pair, where(free > gainful, free, near), bottom(pair), exit);
  }
  seekEntryEnd(rows, false, false, true);
}

/** Moves ENTRY to the entry rate's level, for the rows that have a rate of their own. */
function findOwnRateEntries(rows: List, floored: bool): void {
  splitByRate(rows, openRows, otherRows);
  prepareEntryRates(openRows);
  if (!floored) adoptPlainExits(openRows);
  for (let i = 0, count = pairedLength(openRows); i < count; i += 2) {
    const pair = pairAt(openRows, i);
    startAt(pair, larger(read(PLAIN_ENTRY, pair), lowestPoint(pair)), bottom(pair), read(EXIT, pair));
  }
  seekEntryEnd(openRows, false, true);
}

/** Writes ENTRY and the floors for the rows marked TRADE. */
export function solveEntries(rows: i32): void {
  listRows(chunkRows, rows, TRADE);
  splitByFloor(chunkRows, flooredRows, plainRows);
  findFreeEntries(plainRows);
  if (length(flooredRows) > 0) findFlooredEntries(flooredRows);
  listEntering(chunkRows);
  if (has(WITH_ENTRY_RATE)) {
    splitByFloor(enteringRows, flooredRows, plainRows);
    findOwnRateEntries(plainRows, false);
    findOwnRateEntries(flooredRows, true);
  }
  if (!has(WITH_STOP) && !isExponential()) return;
  fillColumn(chunkRows, ENTRY_FLOOR, -Infinity);
  fillColumn(chunkRows, SWITCH_ENTRY_FLOOR, -Infinity);
  splitByFloor(enteringRows, flooredRows, plainRows);
  findFloors(flooredRows);
}
