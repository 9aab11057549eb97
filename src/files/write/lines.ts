// The host's side of assembly/format's writer, which is several times faster than String(); see bench/encoders.js.
import * as layout from "../../../assembly/format/layout.js";
import type { ByteArrays } from "../byte-arrays.js";
import { formatKernel } from "../kernel.js";

/** Numbers to format, or ready-made cells, the one that each row takes, and a bound on the bytes of all rows. */
export type LineColumn = Float64Array | (ByteArrays & { codes: Uint32Array; mostBytes: number });

export interface LineStyle {
  /** What goes before each column's cell. */
  prefixes: readonly string[];
  /** Stands for a number that is not finite. */
  missing: string;
  ending: string;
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
