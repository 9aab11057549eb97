// Chooses each row's method for the switching levels. A row that one method declines goes to the next.
import { both } from "../../lanes";
import { guessBands } from "./band-guess";
import { HIGH, LOW, NEXT, Pair, read } from "../rows/columns";
import { ENTRY_COST, SWITCH_ENTRY, TRADE, VALUE_AT_ZERO } from "../layout";
import {
  clear,
  keep,
  keepRare,
  length,
  List,
  LIST_BYTES,
  listMissing,
  listRows,
  pairAt,
  pairedLength,
} from "../rows/lists";
import { solveByShooting } from "./narrow-band";
import { solveWideBands } from "./wide-band";

const chunkRows = memory.data(LIST_BYTES, 8);
const openRows = memory.data(LIST_BYTES, 8);
const narrowRows = memory.data(LIST_BYTES, 8);
const wideRows = memory.data(LIST_BYTES, 8);

/** `guessBands` leaves NaN in NEXT for a band too stiff to shoot across. @inline */
function notStiff(pair: Pair): v128 {
  return read(NEXT, pair) > both(0);
}

function listNotStiff(target: List, rows: List): void {
  clear(target);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2)
    keep(target, pairAt(rows, i), notStiff(pairAt(rows, i)));
}

/** Lists as wide the rows whose shot would take a dozen steps or more. */
function split(rows: List): void {
  clear(narrowRows);
  clear(wideRows);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const nearlyNeverEnters = read(ENTRY_COST, pair) > both(0.5) * read(VALUE_AT_ZERO, pair);
    const narrow = (read(LOW, pair) > both(0.003) * read(HIGH, pair)) & notStiff(pair) & ~nearlyNeverEnters;
    keep(narrowRows, pair, narrow);
    keepRare(wideRows, pair, ~narrow);
  }
}

/** Writes the switching levels of the rows marked TRADE, from their ENTRY and EXIT. Returns how many it declined. */
export function solveSwitching(rows: i32): i32 {
  listRows(chunkRows, rows, TRADE);
  guessBands(chunkRows, openRows);
  split(openRows);
  solveByShooting(narrowRows);
  listMissing(openRows, narrowRows, SWITCH_ENTRY);
  if (length(openRows) + length(wideRows) == 0) return 0;
  solveWideBands(openRows);
  solveWideBands(wideRows);
  listMissing(openRows, wideRows, SWITCH_ENTRY);
  guessBands(openRows, wideRows);
  listNotStiff(narrowRows, wideRows);
  solveByShooting(narrowRows);
  listMissing(openRows, chunkRows, SWITCH_ENTRY);
  return length(openRows);
}
