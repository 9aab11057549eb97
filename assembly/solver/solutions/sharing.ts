// On a grid, neighbouring rows have the same a and mean and nearly the same levels. First guesses are rounded to a lattice,
// so such rows start from the same point and share one sum of the series. Every row is rounded, on a grid or not, and
// gets the bits it would get alone.
import { both } from "../../lanes";
import { WITH_VALUES } from "../layout";
import { cell, Column, Row, setCell } from "../rows/cells";
import { A, has, MEAN } from "../rows/chunk";
import { length, List, LIST_BYTES, rowAt, setLength, setRow } from "../rows/lists";
import { evaluate, ONLY_F } from "./evaluate";
import { F, G, GAIN, LOG, POINT, SLOPE } from "./site";

/** As a mask, infinity keeps a number's exponent. */
const EXPONENT_BITS: f64 = Infinity;

/** 2^48: a sum this much above `scale` has its last bit at a sixteenth of it. */
const LATTICE_SHIFT: f64 = 281474976710656;

const distinctRows = memory.data(LIST_BYTES, 8);
const repeatRows = memory.data(LIST_BYTES, 8);
const sourceRows = memory.data(LIST_BYTES, 8);

/** z rounded to a multiple of a power of two between scale/32 and scale/16. @inline */
export function onLattice(z: v128, scale: v128): v128 {
  const rounder = (scale & both(EXPONENT_BITS)) * both(LATTICE_SHIFT);
  return z + rounder - rounder;
}

/** @inline */
function share(column: Column, row: Row, source: Row): void {
  setCell(column, row, cell(column, source));
}

/** Runs `evaluate` on the rows that differ from the one listed before them, and copies the solutions to the rest. */
export function evaluateDistinct(rows: List, need: i32): void {
  let distinct = 0;
  let repeats = 0;
  let source: Row = 0;
  let sourceMean = NaN;
  for (let i = 0, count = length(rows); i < count; i++) {
    const row = rowAt(rows, i);
    const mean = cell(MEAN, row);
    if (mean == sourceMean && cell(POINT, row) == cell(POINT, source) && cell(A, row) == cell(A, source)) {
      setRow(repeatRows, repeats, row);
      setRow(sourceRows, repeats++, source);
    } else {
      setRow(distinctRows, distinct++, row);
      source = row;
      sourceMean = mean;
    }
  }
  setLength(distinctRows, distinct);
  evaluate(distinctRows, need);
  const sizeOfG = need != ONLY_F && has(WITH_VALUES);
  for (let i = 0; i < repeats; i++) {
    const row = rowAt(repeatRows, i);
    source = rowAt(sourceRows, i);
    share(F + SLOPE, row, source);
    share(F + GAIN, row, source);
    share(F + LOG, row, source);
    share(G + SLOPE, row, source);
    if (!sizeOfG) continue;
    share(G + GAIN, row, source);
    share(G + LOG, row, source);
  }
}
