import type { ByteArrays } from "../byte-arrays.js";
import type { StoredColumn, StoredSchema } from "../stored.js";
import type { RowGroup } from "./parquet/types.js";

export const FORMATS = ["csv", "jsonl", "parquet"] as const;
export type Format = (typeof FORMATS)[number];

/** Parquet readers work a row group at a time, and the writer keeps a note of each until the end. */
export const ROW_GROUP_ROWS = 65_536;
/** The note of each row group is what bounds a file. */
export const MAX_PARQUET_ROWS = 1e9;

export interface Field {
  name: string;
  /** The cells of a "json" field are JSON already, and only JSON Lines takes one. Only Parquet takes a schema. */
  type: "number" | "text" | "json" | StoredSchema;
}

/** Row i holds `values[codes[i]]`. Each value is formatted once, so `values` must not change, and holds no NaN. */
export interface CodedColumn {
  values: Float64Array | readonly string[];
  codes: Uint8Array | Uint32Array;
}

/** NaN and null are empty cells. Byte arrays are text in UTF-8. */
export type Column = Float64Array | readonly (string | null)[] | ByteArrays | CodedColumn | StoredColumn;

/** Some rows, ready to write. Plain data, so it can be posted from a worker. */
export interface EncodedRows {
  bytes: Uint8Array<ArrayBuffer>;
  /** Parquet's account of the bytes, with offsets from the block's start. */
  rowGroup?: RowGroup;
}

/** A file is `head`, the bytes of each block, then `tail()`. */
export interface Encoder {
  head: Uint8Array;
  /** Depends on the columns alone, so any thread's encoder may do it. */
  encode(columns: readonly Column[]): EncodedRows;
  /** Takes note of each block, in the file's order. */
  record?(block: EncodedRows): void;
  tail?(): Uint8Array;
}

export function rowCount(column: Column): number {
  return "codes" in column ? column.codes.length : "leaves" in column ? column.rows : column.length;
}
