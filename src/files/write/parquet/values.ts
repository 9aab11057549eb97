// The values of a Parquet column: their bytes, and their bounds.
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writePlain } from "hyparquet-writer/src/plain.js";
import { isByteArrays, packTexts, type ByteArrays } from "../../byte-arrays.js";
import type { Leaf, StoredValues } from "../../stored.js";
import type { SchemaElement, Statistics } from "./types.js";
import type { CodedColumn, Column } from "../table.js";

function withoutNulls(cells: Float64Array | readonly (string | null)[]): Leaf {
  const definitions = new Uint8Array(cells.length);
  if (cells instanceof Float64Array) {
    if (!cells.includes(NaN)) return { values: cells, definitions: definitions.fill(1) };
    const values = new Float64Array(cells.length);
    let count = 0;
    for (let row = 0; row < cells.length; row++) {
      values[count] = cells[row];
      count += definitions[row] = Number(!Number.isNaN(cells[row]));
    }
    return { values: values.subarray(0, count), definitions };
  }
  for (let row = 0; row < cells.length; row++) definitions[row] = Number(cells[row] !== null);
  return { values: packTexts(definitions.includes(1) ? cells.filter((text) => text !== null) : []), definitions };
}

export function leavesOf(column: Column): (Leaf | CodedColumn)[] {
  if ("leaves" in column) return column.leaves;
  if ("codes" in column) return [column];
  return [
    isByteArrays(column)
      ? { values: column, definitions: new Uint8Array(column.length).fill(1) }
      : withoutNulls(column),
  ];
}

function withLengths({ length, bytes, starts }: ByteArrays): Uint8Array {
  const plain = new Uint8Array(bytes.length + 4 * length);
  const view = new DataView(plain.buffer);
  for (let at = 0, from = 0; at < length; at++) {
    view.setUint32(from + 4 * at, starts[at + 1] - from, true);
    for (; from < starts[at + 1]; from++) plain[from + 4 * at + 4] = bytes[from];
  }
  return plain;
}

/** In the PLAIN encoding, which a typed array has already. */
export function plainBytes(values: StoredValues, { type }: SchemaElement): Uint8Array {
  if (ArrayBuffer.isView(values)) return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  if (isByteArrays(values)) return type === "BYTE_ARRAY" ? withLengths(values) : values.bytes;
  const writer = new ByteWriter();
  writePlain(writer, values, "BOOLEAN", undefined);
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
export function boundsOf(values: StoredValues, element: SchemaElement): Statistics {
  const isPlain = element.converted_type ? element.converted_type.startsWith("INT_") : !element.logical_type;
  if (!ArrayBuffer.isView(values) || !isPlain || values.length === 0) return {};
  if (values instanceof Int32Array || values instanceof BigInt64Array) {
    let [least, most] = [values[0], values[0]];
    for (const value of values) {
      if (value < least) least = value;
      if (value > most) most = value;
    }
    return { min_value: least, max_value: most };
  }
  const [least, most] = floatBounds(values instanceof Float64Array ? values : new Float64Array(values));
  return least <= most ? { min_value: least, max_value: most } : {};
}
