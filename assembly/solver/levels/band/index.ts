// Chooses each row's method for the switching levels. A row that one method declines goes to the next.
//
// Range: any row that enters, but not an exponential price with costs below about 1e-5 deviations.
// Worst error measured: 0.42 of the tolerance.
import { logarithm, roughLogSize } from "../../../elementary";
import { any, both, larger, magnitude, provided, smaller, square, squareRoot, where } from "../../../lanes";
import { WITH_VALUES } from "../../layout";
import { COLUMN, Pair, read, write } from "../../rows/cells";
import {
  A,
  BREAK_EVEN,
  ENTRY_COST,
  EXIT,
  EXIT_COST,
  has,
  hasRootNoise,
  hasStop,
  isExponential,
  MEAN,
  SWITCH_ENTRY,
  SWITCH_EXIT,
  tilt,
} from "../../rows/chunk";
import {
  appendAll,
  clear,
  fillColumn,
  keep,
  keepRare,
  length,
  List,
  LIST_BYTES,
  listByNaN,
  pairAt,
  pairedLength,
} from "../../rows/lists";
import { isNearlyNormal } from "../../solutions/centre";
import { variance } from "../../solutions/equation";
import { shootLow } from "../../solutions/low-shot";
import { shoot, SHOT_FOOT, SHOT_TOP } from "../../solutions/shot";
import { ORIGIN, setOrigins } from "../../solutions/visit";
import { enteringRows } from "../entries";
import { PLAIN_ENTRY } from "../holding";
import { lowestPoint } from "../vanishing";
import { CENTRE, guessBands, HALF_WIDTH, SQUARED_RATIO } from "./guess";
import { solveByShooting } from "./narrow";
import { FOOT, solveWideBands, TOP } from "./wide";

/** Past this w·|m − centre| the band spans so many boundary layers that shooting across it loses the root. */
const STIFFEST: f64 = 12;

/** Past this SQUARED_RATIO the guess is poor, and solutions built about the mean are quicker than shots. */
const WIDEST_GUESS: f64 = 5;

/** 1 where the band's values are to come from those of its cycle. Else 0. */
export const FROM_CYCLE = memory.data(COLUMN, 64);

const openRows = memory.data(LIST_BYTES, 8);
const narrowRows = memory.data(LIST_BYTES, 8);
const lowRows = memory.data(LIST_BYTES, 8);
const wideRows = memory.data(LIST_BYTES, 8);
const cycleRows = memory.data(LIST_BYTES, 8);

/** @inline */
function notStiff(pair: Pair): v128 {
  return magnitude(read(HALF_WIDTH, pair) * (read(MEAN, pair) - read(CENTRE, pair))) < both(STIFFEST);
}

/** Lists the rows by the method to try first. A shot should not take more than a dozen steps. */
function split(rows: List): void {
  clear(narrowRows);
  clear(lowRows);
  clear(wideRows);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    let narrow = read(SQUARED_RATIO, pair) < both(isExponential() ? 0 : WIDEST_GUESS);
    let low = both(0);
    if (hasRootNoise()) {
      const d = read(SHOT_FOOT, pair);
      const b = read(SHOT_TOP, pair);
      if (any(~narrow | (d < both(0.3) * b))) {
        const roomy = (read(ENTRY_COST, pair) < both(0.5) * read(BREAK_EVEN, pair)) | hasStop(pair);
        const nearZero =
          (read(MEAN, pair) < both(0.6)) & (b < both(4)) & (b * read(A, pair) < both(0.5)) & (d > both(1e-200));
        low = (d < both(0.3) * b) & nearZero & roomy & ~(read(MEAN, pair) * logarithm(b / d) > both(2));
        narrow = (d > both(0.003) * b) & (narrow | (~isNearlyNormal(pair) & notStiff(pair) & roomy)) & ~low;
        keep(lowRows, pair, low);
      }
    }
    keep(narrowRows, pair, narrow);
    keepRare(wideRows, pair, ~(narrow | low));
  }
}

/** Starts from the guess if that is sound, else from the levels for one round trip, which may be the band already. */
function solveFromCycles(rows: List): void {
  clear(cycleRows);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const mean = read(MEAN, pair);
    const entry = read(PLAIN_ENTRY, pair);
    const exit = read(EXIT, pair);
    const guessed = read(SQUARED_RATIO, pair) < both(WIDEST_GUESS);
    // Far above the mean, V − z is a parabola that must rise by both costs.
    const costs = read(ENTRY_COST, pair) + read(EXIT_COST, pair);
    const turn = read(CENTRE, pair);
    const parabola = turn + squareRoot((costs + costs) * (magnitude(turn - mean) + both(1))) + costs + costs + both(1);
    write(FOOT, pair, larger(where(guessed, read(SHOT_FOOT, pair), entry), lowestPoint(pair)));
    write(TOP, pair, where(guessed, read(SHOT_TOP, pair), hasRootNoise() ? exit : smaller(exit, parabola)));

    // Far enough below the mean −G′/G is (m − z)/v or more, and a trader who sells never comes back to buy.
    const gap = mean - exit;
    const v = variance(exit);
    const farBelow = (gap > both(0)) & (square(gap) > (both(10) + roughLogSize(read(A, pair))) * (v + variance(mean)));
    const final =
      farBelow & ((exit - entry) * (gap - tilt) > both(33) * v) & (entry > lowestPoint(pair)) & ~hasStop(pair);
    if (!isExponential()) write(ORIGIN, pair, provided(hasStop(pair), read(ORIGIN, pair)));
    write(SWITCH_ENTRY, pair, entry);
    write(SWITCH_EXIT, pair, exit);
    write(FROM_CYCLE, pair, both(1) & ~final);
    keep(cycleRows, pair, ~final);
  }
  solveWideBands(cycleRows);
}

/** Writes the switching levels of the rows that `solveEntries` left to it. SWITCH_ENTRY is NaN for those it declines. */
export function solveSwitching(): void {
  if (has(WITH_VALUES)) fillColumn(enteringRows, FROM_CYCLE, 0);
  guessBands(enteringRows, openRows);
  split(openRows);
  solveByShooting(narrowRows, shoot);
  solveByShooting(lowRows, shootLow);
  appendAll(narrowRows, lowRows);
  listByNaN(openRows, narrowRows, SWITCH_ENTRY, true);
  if (length(openRows) + length(wideRows) == 0) return;
  guessBands(openRows, narrowRows);
  solveFromCycles(openRows);
  solveFromCycles(wideRows);
  listByNaN(openRows, wideRows, SWITCH_ENTRY, true);
  if (isExponential()) {
    setOrigins(openRows, CENTRE, true);
    return solveFromCycles(openRows);
  }
  clear(narrowRows);
  for (let i = 0, count = pairedLength(openRows); i < count; i += 2) {
    keep(narrowRows, pairAt(openRows, i), notStiff(pairAt(openRows, i)));
  }
  solveByShooting(narrowRows, shoot);
}
