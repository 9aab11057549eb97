// The host's side of assembly/format, which turns numbers into text several times faster than String() does.
import * as layout from "../../../assembly/format/layout.js";
import { instantiate } from "../../core/wasm.js";
import formatWasm from "../../generated/format-wasm.js";

interface Formatter {
  memory: WebAssembly.Memory;
  powersOfTen(): number;
  firstFreeByte(): number;
  writeLines(out: number, columns: number, width: number, rows: number, missing: number, ending: number): number;
}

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

const PAGE_BYTES = 65_536;

let instance: Formatter | undefined;

function startFormatter(): Formatter {
  const formatter = instantiate<Formatter>(formatWasm);
  const table = new BigUint64Array(formatter.memory.buffer, formatter.powersOfTen());
  for (let power = layout.LEAST_POWER, word = 0; power <= layout.MOST_POWER; power++) {
    // ⌈10^power · 2^shift⌉, with the shift that makes it 128 bits long.
    const shift = 127 - Math.floor(power * Math.log2(10));
    const numerator = (10n ** BigInt(Math.max(power, 0))) << BigInt(Math.max(shift, 0));
    const denominator = (10n ** BigInt(Math.max(-power, 0))) << BigInt(Math.max(-shift, 0));
    const bits = (numerator + denominator - 1n) / denominator;
    table[word++] = bits;
    table[word++] = bits >> 64n;
  }
  return formatter;
}

/** Lays arrays one after another in a WebAssembly memory, which grows to fit. */
class Arena {
  constructor(
    private readonly memory: WebAssembly.Memory,
    private end: number,
  ) {}

  reserve(bytes: number): number {
    const start = Math.ceil(this.end / 8) * 8;
    this.end = start + bytes;
    const lacking = this.end - this.memory.buffer.byteLength;
    if (lacking > 0) this.memory.grow(Math.ceil(lacking / PAGE_BYTES));
    return start;
  }

  put({ buffer, byteOffset, byteLength }: ArrayBufferView): number {
    const start = this.reserve(byteLength);
    new Uint8Array(this.memory.buffer).set(new Uint8Array(buffer, byteOffset, byteLength), start);
    return start;
  }

  putText(text: string): number {
    const bytes = Buffer.from(`size${text}`);
    bytes.writeUInt32LE(bytes.length - 4);
    return this.put(bytes);
  }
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
  const { memory, firstFreeByte, writeLines } = (instance ??= startFormatter());
  const arena = new Arena(memory, firstFreeByte());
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
  const end = writeLines(start, described, columns.length, rows, missing, ending) >>> 0;
  return new Uint8Array(memory.buffer).slice(start, end);
}
