// Columns as Parquet stores them. Passed through in this form, any type keeps every bit, however it is nested.
import type { SchemaElement } from "hyparquet";
import { joinArrays } from "./arrays.js";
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

export function joinLeaves(leaves: Leaf[]): Leaf {
  if (leaves.length === 1) return leaves[0];
  const all = leaves.map(({ values }) => values);
  return {
    values: all.every(isByteArrays) ? joinByteArrays(all) : joinArrays(all as Float64Array[]),
    definitions: joinArrays(leaves.map(({ definitions }) => definitions)),
    repetitions: leaves[0].repetitions && joinArrays(leaves.map(({ repetitions }) => repetitions!)),
  };
}

export function joinStored(parts: StoredColumn[]): StoredColumn {
  const leaves = parts[0].leaves.map((_, leaf) => joinLeaves(parts.map((part) => part.leaves[leaf])));
  return { rows: parts.reduce((rows, part) => rows + part.rows, 0), leaves };
}
