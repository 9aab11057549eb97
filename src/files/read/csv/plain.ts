// A short cut for runs of CSV in which every line is a full row: the host's side of assembly/format/split.ts.
// The library and parseFloat take longer over a row than the solver does; bench/encoders.js has the comparison.
import { formatKernel } from "../../kernel.js";
import { COMMA_SEEN, POINT_SEEN } from "../../../../assembly/format/layout.js";
import { isNumeral } from "../numeral.js";
import type { Block, Decode } from "../table.js";
import type { Lines } from "../text/lines.js";
import { csvDecoder, type CsvRecipe } from "./blocks.js";

const MARK_SEEN = { ".": POINT_SEEN, ",": COMMA_SEEN };

function plainBlock({ text, line, rows }: Lines, { delimiter, header, kept, isPadded }: CsvRecipe): Block | undefined {
  const width = header.length;
  const cellCount = rows * width;
  if (cellCount > text.length) return undefined;
  const { kernel, arena } = formatKernel();
  // As UTF-16, so that a position in the kernel's memory is one in the string.
  const source = arena.reserve(2 * text.length);
  const [numbersAt, boundsAt, marksAt] = [8 * cellCount, 8 * cellCount, width].map((size) => arena.reserve(size));
  const { buffer } = kernel.memory;
  Buffer.from(buffer, source, 2 * text.length).write(text, "utf16le");
  if (!kernel.splitLines(source, delimiter.charCodeAt(0), width, rows, numbersAt, boundsAt, marksAt)) return undefined;

  const numbers = new Float64Array(buffer, numbersAt, cellCount).slice();
  const bounds = new Uint32Array(buffer, boundsAt, 2 * cellCount).slice();
  const marks = new Uint8Array(buffer, marksAt, width).slice();
  const lines = new Array<number>(rows);
  for (let row = 0; row < rows; row++) lines[row] = line + row;
  return {
    lines,
    faults: new Map(),
    cells(column) {
      const cells: string[] = [];
      for (let at = 2 * rows * kept[column]; cells.length < rows; at += 2) {
        const cell = text.slice(bounds[at], bounds[at + 1]);
        const unquoted = text[bounds[at] - 1] === '"' && cell.includes('"') ? cell.replaceAll('""', '"') : cell;
        cells.push(isPadded ? unquoted.trim() : unquoted);
      }
      return cells;
    },
    numbers(column, mark) {
      const at = kept[column];
      return marks[at] & ~(mark ? MARK_SEEN[mark] : 0) ? undefined : numbers.slice(rows * at, rows * (at + 1));
    },
  };
}

/** Gives the blocks that `csvDecoder` gives. A row with a number in it is not blank, a comment or the header again. */
export function fastCsvDecoder(recipe: CsvRecipe): Decode {
  const general = csvDecoder(recipe);
  if (!",;\t|".includes(recipe.delimiter) || recipe.unused.length > 0 || recipe.header.some(isNumeral)) return general;
  return (part, notes) => plainBlock(part as Lines, recipe) ?? general(part, notes);
}
