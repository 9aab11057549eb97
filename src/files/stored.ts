// Columns as Parquet stores them. Passed through in this form, any type keeps every bit, however it is nested.
import type { SchemaElement } from "hyparquet";

/** One column's part of a schema, depth first. A column that is not nested has one element. */
export type StoredSchema = SchemaElement[];

/** Text is held as strings, and other byte arrays as bytes. */
export type StoredValues = Int32Array | BigInt64Array | Float32Array | Float64Array | (string | boolean | Uint8Array)[];

/** What is stored for one element of the schema that has no children. */
export interface Leaf {
  /** Without the nulls. */
  values: StoredValues;
  /** For each value or null, how many of the optional or repeated elements on its path are there. */
  definitions: Uint8Array;
  /** Inside a list: at which depth each value or null repeats. A row starts at 0. */
  repetitions?: Uint8Array;
}

export interface StoredColumn {
  rows: number;
  leaves: Leaf[];
}

type Joinable = StoredValues | Uint8Array | Uint32Array | readonly unknown[];

/** Of arrays of one type, though an empty one may have any. */
export function joinArrays<Items extends Joinable>(arrays: Items[]): Items {
  const filled = arrays.filter(({ length }) => length > 0);
  const [first = arrays[0], ...rest] = filled;
  if (rest.length === 0) return first;
  // Many times quicker than flat().
  if (Array.isArray(first)) return (first as unknown[]).concat(...rest) as Items;
  const length = filled.reduce((sum, array) => sum + array.length, 0);
  const joined = new (first.constructor as Float64ArrayConstructor)(length);
  filled.reduce((start, array) => (joined.set(array as Float64Array, start), start + array.length), 0);
  return joined as Items;
}

export function joinLeaves(leaves: Leaf[]): Leaf {
  return {
    values: joinArrays(leaves.map(({ values }) => values)),
    definitions: joinArrays(leaves.map(({ definitions }) => definitions)),
    repetitions: leaves[0].repetitions && joinArrays(leaves.map(({ repetitions }) => repetitions!)),
  };
}

export function countOf(levels: Uint8Array, level: number): number {
  let count = 0;
  for (let at = 0; at < levels.length; at++) if (levels[at] === level) count++;
  return count;
}

/** The libraries turn INT96 into a date, or refuse it. As twelve bytes it is read and written unchanged. */
export function physicalType({
  type,
  type_length,
}: SchemaElement): Required<Pick<SchemaElement, "type">> & SchemaElement {
  return type === "INT96"
    ? { name: "", type: "FIXED_LEN_BYTE_ARRAY", type_length: 12 }
    : { name: "", type: type!, type_length };
}
