// Columns as Parquet stores them. Passed through in this form, any type keeps every bit, however it is nested.
import type { SchemaElement } from "hyparquet";
import { isByteArrays, joinByteArrays, type ByteArrays } from "./byte-arrays.js";

/** One column's part of a schema, depth first. A column that is not nested has one element. */
export type StoredSchema = SchemaElement[];

export type StoredValues = Int32Array | BigInt64Array | Float32Array | Float64Array | boolean[] | ByteArrays;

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

type Joinable = Exclude<StoredValues, ByteArrays> | Uint8Array | Uint32Array | readonly unknown[];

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
  if (leaves.length === 1) return leaves[0];
  const all = leaves.map(({ values }) => values);
  return {
    values: all.every(isByteArrays) ? joinByteArrays(all) : joinArrays(all as Float64Array[]),
    definitions: joinArrays(leaves.map(({ definitions }) => definitions)),
    repetitions: leaves[0].repetitions && joinArrays(leaves.map(({ repetitions }) => repetitions!)),
  };
}

export function countOf(levels: Uint8Array, level: number): number {
  let count = 0;
  for (let at = 0; at < levels.length; at++) if (levels[at] === level) count++;
  return count;
}
