// On a grid, neighbouring rows have the same a and β and nearly the same levels. First guesses are rounded to a lattice,
// so such rows start from the same point and share one sum of the series. Every row is rounded, on a grid or not, and
// gets the bits it would get alone.
import { both } from "../../lanes";
import { cell, F_SLOPE, F_VALUE, G_SLOPE, POINT, Row, setCell } from "../rows/columns";
import { A, BETA } from "../layout";
import { length, List, LIST_BYTES, rowAt, setLength, setRow } from "../rows/lists";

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

/** Runs `evaluate` on the rows that differ from the one listed before them, and copies F, F′ and G′/G to the rest. */
export function evaluateDistinct(rows: List, evaluate: (rows: List) => void): void {
  let distinct = 0;
  let repeats = 0;
  let source: Row = 0;
  let sourceBeta = NaN;
  for (let i = 0, count = length(rows); i < count; i++) {
    const row = rowAt(rows, i);
    const beta = cell(BETA, row);
    if (beta == sourceBeta && cell(POINT, row) == cell(POINT, source) && cell(A, row) == cell(A, source)) {
      setRow(repeatRows, repeats, row);
      setRow(sourceRows, repeats++, source);
    } else {
      setRow(distinctRows, distinct++, row);
      source = row;
      sourceBeta = beta;
    }
  }
  setLength(distinctRows, distinct);
  evaluate(distinctRows);
  for (let i = 0; i < repeats; i++) {
    const row = rowAt(repeatRows, i);
    source = rowAt(sourceRows, i);
    setCell(F_VALUE, row, cell(F_VALUE, source));
    setCell(F_SLOPE, row, cell(F_SLOPE, source));
    setCell(G_SLOPE, row, cell(G_SLOPE, source));
  }
}
