import { TRADE, WITH_STOP, WITH_VALUES } from "../layout";
import { has, hasStop, isExponential } from "../rows/chunk";
import {
  clear,
  copyList,
  fillColumn,
  length,
  List,
  LIST_BYTES,
  listRows,
  pairAt,
  pairedLength,
  route,
} from "../rows/lists";
import { prepareRows } from "../solutions/evaluate";
import { ORIGIN } from "../solutions/visit";
import { findGeneralExits } from "./general/exit";
import { findGeneralWorths } from "./general/worth";
import { lookUpGuesses } from "./guess";
import { findPlainExits } from "./plain/exit";
import { findPlainWorths } from "./plain/worth";

const chunkRows = memory.data(LIST_BYTES, 8);
const plainRows = memory.data(LIST_BYTES, 8);
const flooredRows = memory.data(LIST_BYTES, 8);
const holdingRows = memory.data(LIST_BYTES, 8);

/** Rows with a stop or an exponential price have floors, and go the long way. */
export function splitByFloor(rows: List, floored: List, plain: List): void {
  clear(floored);
  clear(plain);
  if (!has(WITH_STOP)) return copyList(isExponential() ? floored : plain, rows);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2)
    route(pairAt(rows, i), hasStop(pairAt(rows, i)), floored, plain);
}

/** Writes EXIT and BREAK_EVEN for the rows marked TRADE. */
export function solveExits(rows: i32): void {
  listRows(chunkRows, rows, TRADE);
  prepareRows(chunkRows);
  lookUpGuesses(chunkRows);
  if (has(WITH_VALUES)) fillColumn(chunkRows, ORIGIN, NaN);
  splitByFloor(chunkRows, flooredRows, plainRows);
  findPlainExits(plainRows);
  findPlainWorths(plainRows);
  if (length(flooredRows) == 0) return;
  findGeneralExits(flooredRows, holdingRows);
  findGeneralWorths(holdingRows);
}
