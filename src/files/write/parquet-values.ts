// The values of a Parquet column: their bytes, and their bounds.
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writePlain } from "hyparquet-writer/src/plain.js";
import { physicalType, type Leaf, type StoredValues } from "../stored.js";
import { packCells } from "./lines.js";
import type { SchemaElement, Statistics } from "./parquet-types.js";
import type { CodedColumn, Column } from "./table.js";

function numberLeaf(numbers: Float64Array): Leaf {
  const definitions = new Uint8Array(numbers.length).fill(1);
  let nulls = 0;
  for (let row = 0; row < numbers.length; row++)
    if (Number.isNaN(numbers[row])) [definitions[row], nulls] = [0, nulls + 1];
  if (nulls === 0) return { values: numbers, definitions };
  const values = new Float64Array(numbers.length - nulls);
  for (let row = 0, next = 0; row < numbers.length; row++) if (definitions[row]) values[next++] = numbers[row];
  return { values, definitions };
}

function textLeaf(texts: readonly (string | null)[]): Leaf {
  const definitions = new Uint8Array(texts.length);
  const values: string[] = [];
  for (let row = 0; row < texts.length; row++)
    if (texts[row] !== null) definitions[row] = Math.sign(values.push(texts[row]!));
  return { values, definitions };
}

export function leavesOf(column: Column): (Leaf | CodedColumn)[] {
  if ("leaves" in column) return column.leaves;
  return ["codes" in column ? column : column instanceof Float64Array ? numberLeaf(column) : textLeaf(column)];
}

/** Each after its length. The library makes a TextEncoder for each. */
function textBytes(texts: readonly string[]): Uint8Array {
  const { bytes, starts } = packCells(texts);
  const plain = Buffer.alloc(bytes.length + 4 * texts.length);
  for (let cell = 0, to = 0; cell < texts.length; cell++) {
    to = plain.writeUInt32LE(starts[cell + 1] - starts[cell], to);
    for (let from = starts[cell]; from < starts[cell + 1];) plain[to++] = bytes[from++];
  }
  return plain;
}

/** In the PLAIN encoding, which a typed array has already. */
export function plainBytes(values: StoredValues | readonly string[], element: SchemaElement): Uint8Array {
  if (ArrayBuffer.isView(values)) return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  if (typeof values[0] === "string") return textBytes(values as string[]);
  const writer = new ByteWriter();
  const { type, type_length } = physicalType(element);
  writePlain(writer, values as Uint8Array[], type, type_length);
  return writer.getBytes();
}

function floatBounds(values: Float64Array): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (let at = 0; at < values.length; at++) {
    if (values[at] < least) least = values[at];
    if (values[at] > most) most = values[at];
  }
  // The format wants a zero bound as −0 below and +0 above.
  return [least || -0, most || 0];
}

/** They let a reader skip row groups. Only numbers that sort as they are stored get them. */
export function boundsOf(values: StoredValues | readonly string[], element: SchemaElement): Statistics {
  const isPlain = element.converted_type ? element.converted_type.startsWith("INT_") : !element.logical_type;
  if (!ArrayBuffer.isView(values) || !isPlain || values.length === 0) return {};
  if (values instanceof Int32Array || values instanceof BigInt64Array) {
    const sorted = values.slice().sort();
    return { min_value: sorted[0], max_value: sorted.at(-1) };
  }
  const [least, most] = floatBounds(values instanceof Float64Array ? values : new Float64Array(values));
  return least <= most ? { min_value: least, max_value: most } : {};
}
