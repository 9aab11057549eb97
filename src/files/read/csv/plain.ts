// A short cut for runs of CSV in which every line is a full row: the host's side of assembly/format/split.ts.
// The library and parseFloat take longer over a row than the solver does; bench/encoders.js has the comparison.
import type { ByteArrays } from "../../byte-arrays.js";
import { formatKernel } from "../../kernel.js";
import { COMMA_SEEN, POINT_SEEN, SLACK_BYTES } from "../../../../assembly/format/layout.js";
import { isNumeral } from "../numeral.js";
import { countFrom, type Block, type Decode } from "../table.js";
import type { Lines } from "../text/lines.js";
import { csvDecoder, type CsvRecipe } from "./blocks.js";

const [QUOTE, NOT_ASCII] = [0x22, 0x80];
const MARK_SEEN = { ".": POINT_SEEN, ",": COMMA_SEEN };

/** `bounds` has the start and the end of each. */
function cellsAt(text: string, bounds: Uint32Array, isPadded: boolean): string[] {
  const cells: string[] = [];
  for (let at = 0; at < bounds.length; at += 2) {
    const cell = text.slice(bounds[at], bounds[at + 1]);
    const unquoted = text[bounds[at] - 1] === '"' ? cell.replaceAll('""', '"') : cell;
    cells.push(isPadded ? unquoted.trim() : unquoted);
  }
  return cells;
}

/** Undefined if a cell has a quote, or anything but ASCII. */
function asciiAt(text: string, bounds: Uint32Array): ByteArrays | undefined {
  const length = bounds.length / 2;
  const starts = new Uint32Array(length + 1);
  for (let row = 0; row < length; row++) starts[row + 1] = starts[row] + bounds[2 * row + 1] - bounds[2 * row];
  const arrays = { length, bytes: new Uint8Array(starts[length]), starts };
  const { bytes } = arrays;
  for (let row = 0, to = 0; row < length; row++) {
    for (let from = bounds[2 * row], end = starts[row + 1]; to < end; from++) {
      const code = text.charCodeAt(from);
      if (code >= NOT_ASCII || code === QUOTE) return undefined;
      bytes[to++] = code;
    }
  }
  return arrays;
}

function plainBlock({ text, line, rows }: Lines, { delimiter, header, kept, isPadded }: CsvRecipe): Block | undefined {
  const width = header.length;
  const cellCount = rows * width;
  if (cellCount > text.length) return undefined;
  const { kernel, arena } = formatKernel();
  // As UTF-16, so that a position in the kernel's memory is one in the string.
  const source = arena.reserve(2 * text.length + SLACK_BYTES);
  const [numbersAt, boundsAt, marksAt] = [8 * cellCount, 8 * cellCount, width].map((size) => arena.reserve(size));
  const { buffer } = kernel.memory;
  Buffer.from(buffer, source, 2 * text.length).write(text, "utf16le");
  if (!kernel.splitLines(source, delimiter.charCodeAt(0), width, rows, numbersAt, boundsAt, marksAt)) return undefined;

  const numbers = new Float64Array(buffer, numbersAt, cellCount).slice();
  const bounds = new Uint32Array(buffer, boundsAt, 2 * cellCount).slice();
  const marks = new Uint8Array(buffer, marksAt, width).slice();
  const boundsOf = (column: number): Uint32Array =>
    bounds.subarray(2 * rows * kept[column], 2 * rows * (kept[column] + 1));
  return {
    lines: countFrom(line, rows),
    faults: new Map(),
    cells: (column) => cellsAt(text, boundsOf(column), isPadded),
    texts: (column) => (isPadded ? undefined : asciiAt(text, boundsOf(column))),
    numbers(column, mark) {
      const at = kept[column];
      return marks[at] & ~(mark ? MARK_SEEN[mark] : 0) ? undefined : numbers.subarray(rows * at, rows * (at + 1));
    },
  };
}

/** Gives the blocks that `csvDecoder` gives. A row with a number in it is not blank, a comment or the header again. */
export function fastCsvDecoder(recipe: CsvRecipe): Decode {
  const general = csvDecoder(recipe);
  if (!",;\t|".includes(recipe.delimiter) || recipe.unused.length > 0 || recipe.header.some(isNumeral)) return general;
  return (part, notes) => plainBlock(part as Lines, recipe) ?? general(part, notes);
}
