// The host's side of assembly/format's writer, which is several times faster than String(); see bench/encoders.js.
import * as layout from "../../../assembly/format/layout.js";
import { formatKernel } from "../kernel.js";

/** Texts laid end to end. Number i runs from `starts[i]` to `starts[i + 1]`. */
export interface Cells {
  bytes: Uint8Array;
  starts: Uint32Array;
  /** In bytes. */
  longest: number;
}

/** Numbers to format, or ready-made cells, the one that each row takes, and a bound on the bytes of all rows. */
export type LineColumn = Float64Array | (Cells & { codes: Uint32Array; mostBytes: number });

export interface LineStyle {
  /** What goes before each column's cell. */
  prefixes: readonly string[];
  /** Stands for a number that is not finite. */
  missing: string;
  ending: string;
}

export function packCells(texts: readonly string[]): Cells {
  const joined = texts.join("");
  const isAscii = Buffer.byteLength(joined) === joined.length;
  const starts = new Uint32Array(texts.length + 1);
  let longest = 0;
  texts.forEach((text, cell) => {
    const size = isAscii ? text.length : Buffer.byteLength(text);
    starts[cell + 1] = starts[cell] + size;
    longest = Math.max(longest, size);
  });
  // Encoded apart, half a surrogate pair at the end of one cell cannot join the start of the next.
  const bytes = isAscii ? Buffer.from(joined) : Buffer.concat(texts.map((text) => Buffer.from(text)));
  return { bytes, starts, longest };
}

/** One line for each row, in UTF-8. */
export function joinLines(columns: readonly LineColumn[], rows: number, style: LineStyle): Uint8Array<ArrayBuffer> {
  const { kernel, arena } = formatKernel();
  const descriptions = Buffer.alloc(columns.length * layout.COLUMN_BYTES);
  let room = rows * Buffer.byteLength(style.prefixes.join("") + style.ending) + layout.SLACK_BYTES;
  columns.forEach((column, index) => {
    const set = (word: number, address: number): number =>
      descriptions.writeUInt32LE(address, index * layout.COLUMN_BYTES + word);
    room += column instanceof Float64Array ? rows * layout.LONGEST_NUMBER : column.mostBytes;
    set(layout.PREFIX, arena.putText(style.prefixes[index]));
    if (column instanceof Float64Array) return void set(layout.NUMBERS, arena.put(column));
    set(layout.CODES, arena.put(column.codes));
    set(layout.STARTS, arena.put(column.starts));
    set(layout.CELLS, arena.put(column.bytes));
  });
  const [described, missing, ending] = [
    arena.put(descriptions),
    arena.putText(style.missing),
    arena.putText(style.ending),
  ];
  const start = arena.reserve(room);
  // WebAssembly gives addresses as signed integers.
  const end = kernel.writeLines(start, described, columns.length, rows, missing, ending) >>> 0;
  return new Uint8Array(kernel.memory.buffer).slice(start, end);
}
