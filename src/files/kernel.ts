// Starts assembly/format, which turns numbers into text and back, and lays out its memory.
import { LEAST_POWER, MOST_POWER } from "../../assembly/format/layout.js";
import { instantiate } from "../core/wasm.js";
import formatWasm from "../generated/format-wasm.js";

interface Kernel {
  memory: WebAssembly.Memory;
  powersOfTen(): number;
  firstFreeByte(): number;
  writeLines(out: number, columns: number, width: number, rows: number, missing: number, ending: number): number;
  splitLines(text: number, delimiter: number, width: number, rows: number, ...results: number[]): number;
}

const PAGE_BYTES = 65_536;

let instance: Kernel | undefined;

function startKernel(): Kernel {
  const kernel = instantiate<Kernel>(formatWasm);
  const table = new BigUint64Array(kernel.memory.buffer, kernel.powersOfTen());
  for (let power = LEAST_POWER, word = 0; power <= MOST_POWER; power++) {
    // ⌈10^power · 2^shift⌉, with the shift that makes it 128 bits long.
    const shift = 127 - Math.floor(power * Math.log2(10));
    const numerator = (10n ** BigInt(Math.max(power, 0))) << BigInt(Math.max(shift, 0));
    const denominator = (10n ** BigInt(Math.max(-power, 0))) << BigInt(Math.max(-shift, 0));
    const bits = (numerator + denominator - 1n) / denominator;
    table[word++] = bits;
    table[word++] = bits >> 64n;
  }
  return kernel;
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

/** The arena is empty: each call takes over the memory of the last. */
export function formatKernel(): { kernel: Kernel; arena: Arena } {
  const kernel = (instance ??= startKernel());
  return { kernel, arena: new Arena(kernel.memory, kernel.firstFreeByte()) };
}
