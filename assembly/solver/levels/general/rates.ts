// The wait to enter has its own rate. The solutions are evaluated at it by exchanging the two rates' columns.
import { differs } from "../../../lanes";
import { WITH_ENTRY_RATE } from "../../layout";
import { COLUMN, Column, read } from "../../rows/cells";
import { A, ENTRY_A, has } from "../../rows/chunk";
import { clear, copyColumns, copyList, List, pairAt, pairedLength, route, swapColumns } from "../../rows/lists";
import { CENTRE, CENTRE_COLUMNS } from "../../solutions/centre";
import { evaluate, prepareRows } from "../../solutions/evaluate";
import { POINT } from "../../solutions/site";

export const ENTRY_CENTRE = memory.data(CENTRE_COLUMNS * COLUMN, 64);

function exchangeRates(rows: List): void {
  swapColumns(rows, A, ENTRY_A);
  swapColumns(rows, CENTRE, ENTRY_CENTRE, CENTRE_COLUMNS);
}

export function splitByRate(rows: List, ownRate: List, sameRate: List): void {
  clear(ownRate);
  if (!has(WITH_ENTRY_RATE)) return copyList(sameRate, rows);
  clear(sameRate);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    route(pair, differs(read(ENTRY_A, pair), read(A, pair)), ownRate, sameRate);
  }
}

export function prepareEntryRates(rows: List): void {
  exchangeRates(rows);
  prepareRows(rows);
  exchangeRates(rows);
}

/** Fills the working site with the solutions at the entry rate. */
export function evaluateAtEntryRate(rows: List, points: Column, need: i32): void {
  copyColumns(rows, POINT, points);
  exchangeRates(rows);
  evaluate(rows, need);
  exchangeRates(rows);
}
