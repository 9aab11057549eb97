// The codes of a dictionary column in Parquet's hybrid of runs and packed bits. A code takes whole bytes, so that
// packing is a copy; the library's encoder, which works bit by bit, took longer than all the rest of the writing.
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import type { CodedColumn } from "../table.js";

/** Packed codes come in groups of this many, and shorter runs save little. */
const GROUP = 8;

/** Marks in `used` each code that occurs, and returns the number of runs of equal codes. */
function surveyCodes(codes: CodedColumn["codes"], used: Uint8Array): number {
  let runs = 0;
  for (let row = 0, last = -1; row < codes.length; row++) {
    if (codes[row] === last) continue;
    last = codes[row];
    used[last] = 1;
    runs++;
  }
  return runs;
}

/** `count` times the same code, of `size` bytes. */
export function writeRun(writer: ByteWriter, code: number, count: number, size = 1): void {
  writer.appendVarInt(2 * count);
  for (let byte = 0; byte < size; byte++) writer.appendUint8((code >>> (8 * byte)) & 0xff);
}

function writeRuns(writer: ByteWriter, codes: CodedColumn["codes"], size: number): void {
  for (let start = 0, end = 0; start < codes.length; start = end) {
    const code = codes[start];
    while (end < codes.length && codes[end] === code) end++;
    writeRun(writer, code, end - start, size);
  }
}

/** The body of the data page, and for each of the dictionary's values whether it occurs. */
export function encodeCodes({ values, codes }: CodedColumn): { body: Uint8Array; used: Uint8Array } {
  const Packed = values.length <= 2 ** 8 ? Uint8Array : values.length <= 2 ** 16 ? Uint16Array : Uint32Array;
  const used = new Uint8Array(values.length);
  const runs = values.length === 1 ? (used[0] = 1) : surveyCodes(codes, used);
  const writer = new ByteWriter();
  writer.appendUint8(8 * Packed.BYTES_PER_ELEMENT);
  if (runs === 1) writeRun(writer, codes[0], codes.length, Packed.BYTES_PER_ELEMENT);
  else if (runs * GROUP <= codes.length) writeRuns(writer, codes, Packed.BYTES_PER_ELEMENT);
  else {
    const groups = Math.ceil(codes.length / GROUP);
    const packed = new Packed(groups * GROUP);
    packed.set(codes);
    writer.appendVarInt(2 * groups + 1);
    writer.appendBytes(new Uint8Array(packed.buffer));
  }
  return { body: writer.getBytes(), used };
}
