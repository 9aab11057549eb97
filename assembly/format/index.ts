// Joins columns into lines of text. The host lays out the memory as layout.ts says.
import { CELLS, CODES, COLUMN_BYTES, LAST_END, LAST_START, NUMBERS, PREFIX, STARTS } from "./layout";
import { append, writeNumber } from "./number";
import { POWERS_OF_TEN } from "./shortest";

export { splitLines } from "./split";

export function powersOfTen(): usize {
  return POWERS_OF_TEN;
}

export function firstFreeByte(): usize {
  return __heap_base;
}

/** @inline */
function appendText(out: usize, text: usize): usize {
  return append(out, text + 4, load<u32>(text));
}

/** @inline */
function appendCell(out: usize, column: usize, row: usize): usize {
  const starts = load<usize>(column, STARTS) + 4 * load<usize>(load<usize>(column, CODES) + 4 * row);
  const start = load<usize>(starts);
  return append(out, load<usize>(column, CELLS) + start, load<usize>(starts, 4) - start);
}

/** @inline */
function appendNumber(out: usize, column: usize, row: usize, missing: usize): usize {
  const address = load<usize>(column, NUMBERS) + 8 * row;
  // A grid repeats a result along each axis that it does not depend on.
  if (row > 0 && load<u64>(address) == load<u64>(address - 8)) {
    const start = load<usize>(column, LAST_START);
    return append(out, start, load<usize>(column, LAST_END) - start);
  }
  const x = load<f64>(address);
  const end = isFinite(x) ? writeNumber(out, x) : appendText(out, missing);
  store<usize>(column, out, LAST_START);
  store<usize>(column, end, LAST_END);
  return end;
}

/** Returns the end of the output. The text `missing` stands for a number that is not finite. */
export function writeLines(
  out: usize,
  columns: usize,
  width: usize,
  rows: usize,
  missing: usize,
  ending: usize,
): usize {
  for (let row: usize = 0; row < rows; row++) {
    for (let column = columns; column < columns + width * COLUMN_BYTES; column += COLUMN_BYTES) {
      out = appendText(out, load<usize>(column, PREFIX));
      out = load<usize>(column, NUMBERS) ? appendNumber(out, column, row, missing) : appendCell(out, column, row);
    }
    out = appendText(out, ending);
  }
  return out;
}
