// The four value functions at SPOT. When holding they are multiples of F; when flat, multiples of G, which is
// normalised through the Wronskian W = z^−β e^z: G = W/(F′ − F·G′/G).
import { exp, logQuotient } from "../../elementary";
import { both, larger, squareRoot, where } from "../../lanes";
import {
  cell,
  COLUMNS,
  ENTRY_WEIGHT,
  F_SLOPE,
  F_VALUE,
  G_SLOPE,
  Pair,
  POINT,
  read,
  Row,
  setCell,
  statusOf,
  SWITCH_SCALE,
  SWITCH_WEIGHT,
  write,
} from "../rows/columns";
import { evaluateKummer } from "../solutions/kummer";
import {
  A,
  BETA,
  COLUMN_BYTES,
  ENTRY,
  ENTRY_COST,
  ENTRY_VALUE,
  EXIT,
  EXIT_COST,
  EXIT_VALUE,
  INVALID,
  REPEAT,
  SPOT,
  SWITCH_ENTRY,
  SWITCH_ENTRY_VALUE,
  SWITCH_EXIT,
  SWITCH_EXIT_VALUE,
  TRADE,
  VALUE_AT_ZERO,
} from "../layout";
import { append, clear, copyColumn, keep, List, LIST_BYTES, pairAt, pairedLength, sortRows } from "../rows/lists";
import { SMALLEST_LEVEL } from "./range";
import { evaluateTricomi, tricomiReaches } from "../solutions/tricomi";

const unsorted = memory.data(LIST_BYTES, 8);
const listed = memory.data(LIST_BYTES, 8);
const waitingRows = memory.data(LIST_BYTES, 8);

/** Q·W = F − (z + κ_b) F′ at POINT. @inline */
function flatWeight(pair: Pair): v128 {
  return read(F_VALUE, pair) - (read(POINT, pair) + read(ENTRY_COST, pair)) * read(F_SLOPE, pair);
}

/** What the values need from the levels alone. */
function findCoefficients(rows: List): void {
  const count = pairedLength(rows);
  copyColumn(rows, POINT, ENTRY);
  evaluateKummer(rows);
  for (let i = 0; i < count; i += 2) write(ENTRY_WEIGHT, pairAt(rows, i), flatWeight(pairAt(rows, i)));
  copyColumn(rows, POINT, SWITCH_ENTRY);
  evaluateKummer(rows);
  evaluateTricomi(rows);
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const gSlope = read(G_SLOPE, pair);
    const h = read(POINT, pair) + read(ENTRY_COST, pair);
    write(SWITCH_WEIGHT, pair, flatWeight(pair));
    write(SWITCH_SCALE, pair, (both(1) - h * gSlope) / (read(F_SLOPE, pair) - read(F_VALUE, pair) * gSlope));
  }
}

/** @inline */
function repeatCell(column: i32, row: Row): void {
  store<f64>(row + column, load<f64>(row + column - 8));
}

function repeatRow(row: Row): void {
  for (let column = EXIT; column <= SWITCH_EXIT; column += COLUMN_BYTES) repeatCell(column, row);
  for (let column = ENTRY_WEIGHT; column <= SWITCH_SCALE; column += COLUMN_BYTES) repeatCell(column, row);
}

/** W(z)/W(level). @inline */
function wronskianRatio(beta: v128, level: v128, z: v128): v128 {
  const rise = z - level;
  return exp(rise * (both(1) - (beta / level) * logQuotient(z / level)));
}

/** Lists the rows whose series are short and in range, and among them those that wait above an entry level. */
function selectRows(rows: List): void {
  clear(unsorted);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const beta = read(BETA, pair);
    const z = larger(read(SPOT, pair), both(SMALLEST_LEVEL));
    write(POINT, pair, z);
    const short = z < beta + both(12) * squareRoot(beta) + both(150);
    keep(unsorted, pair, short & tricomiReaches(a, beta, z));
  }
  sortRows(listed, unsorted, POINT, -5);
  clear(waitingRows);
  for (let i = 0, count = pairedLength(listed); i < count; i += 2) {
    const pair = pairAt(listed, i);
    keep(waitingRows, pair, read(POINT, pair) > read(ENTRY, pair));
  }
}

function combine(rows: List): void {
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const beta = read(BETA, pair);
    const z = read(SPOT, pair);
    const f = read(F_VALUE, pair);
    const entry = read(ENTRY, pair);
    const switchEntry = read(SWITCH_ENTRY, pair);
    const trades = entry > both(0);
    const price = z + read(ENTRY_COST, pair);
    const proceeds = z - read(EXIT_COST, pair);

    const gOverW = both(1) / (read(F_SLOPE, pair) - f * read(G_SLOPE, pair));
    const waiting = read(ENTRY_WEIGHT, pair) * (wronskianRatio(beta, entry, z) * gOverW);
    const switchWaiting = read(SWITCH_WEIGHT, pair) * (wronskianRatio(beta, switchEntry, z) * gOverW);
    const holding = where(z < read(EXIT, pair), read(VALUE_AT_ZERO, pair) * f, proceeds);
    const switchHolding = where(z < read(SWITCH_EXIT, pair), read(SWITCH_SCALE, pair) * f, switchWaiting + proceeds);
    write(EXIT_VALUE, pair, holding);
    write(ENTRY_VALUE, pair, where(z <= entry, holding - price, waiting) & trades);
    write(SWITCH_EXIT_VALUE, pair, where(trades, switchHolding, holding));
    write(SWITCH_ENTRY_VALUE, pair, where(z <= switchEntry, switchHolding - price, switchWaiting) & trades);
  }
}

/** Whether the row's levels came out, and are ones that the series can take. @inline */
function inRange(row: Row): bool {
  if (statusOf(row) >= INVALID || isNaN(cell(VALUE_AT_ZERO, row))) return false;
  return statusOf(row) != TRADE || (cell(ENTRY, row) > SMALLEST_LEVEL && cell(SWITCH_ENTRY, row) > SMALLEST_LEVEL);
}

/** Copies levels to the rows marked REPEAT, and writes the four values. ENTRY is NaN for rows that never enter. */
export function solveValues(rows: i32): void {
  clear(unsorted);
  for (let row: Row = COLUMNS; row < COLUMNS + 8 * rows; row += 8)
    if (statusOf(row) == TRADE && inRange(row)) append(unsorted, row);
  sortRows(listed, unsorted, BETA, -5);
  findCoefficients(listed);

  clear(listed);
  for (let row: Row = COLUMNS, usable = false; row < COLUMNS + 8 * rows; row += 8) {
    if (statusOf(row) == REPEAT) repeatRow(row);
    else usable = inRange(row);
    setCell(EXIT_VALUE, row, NaN);
    if (usable) append(listed, row);
  }
  selectRows(listed);
  evaluateKummer(listed);
  evaluateTricomi(waitingRows);
  combine(listed);
}
