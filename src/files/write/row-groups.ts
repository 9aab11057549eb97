import { isByteArrays, joinByteArrays, unpackTexts } from "../byte-arrays.js";
import { joinArrays, joinLeaves, type StoredColumn } from "../stored.js";
import { rowCount, type CodedColumn, type Column } from "./table.js";

/** Parquet readers work a row group at a time, and the writer keeps a note of each until the end. */
export const ROW_GROUP_ROWS = 65_536;
/** The note of each row group is what bounds a file. */
export const MAX_PARQUET_ROWS = 1e9;

/** Wide rows or long texts close a group early, so that memory stays flat. */
const ROW_GROUP_BYTES = 2 ** 25;
const CELL_BYTES = 8;

function sizeOf(column: Column): number {
  const lengths = Array.isArray(column) ? (column as (string | null)[]).map((text) => text?.length ?? 0) : [];
  return lengths.reduce((bytes, length) => bytes + length, CELL_BYTES * rowCount(column));
}

/** Of one kind, with the same values if coded. */
export function joinColumns(parts: Column[]): Column {
  const [first] = parts;
  if ("codes" in first) {
    return {
      values: first.values,
      codes: joinArrays((parts as CodedColumn[]).map(({ codes }) => Uint32Array.from(codes))),
    };
  }
  if (parts.every(isByteArrays)) return joinByteArrays(parts);
  if (!("leaves" in first))
    return joinArrays(parts.map((part) => (isByteArrays(part) ? unpackTexts(part) : (part as Float64Array))));
  const stored = parts as StoredColumn[];
  const leaves = first.leaves.map((_, leaf) => joinLeaves(stored.map((part) => part.leaves[leaf])));
  return { rows: stored.reduce((rows, part) => rows + part.rows, 0), leaves };
}

/** Whether two columns are of one kind, with the same values if coded. */
function canJoin(a: Column, b: Column): boolean {
  const kind = (column: Column): unknown => ("codes" in column ? column.values : column instanceof Float64Array);
  return kind(a) === kind(b);
}

/** Gathers chunks of any size into chunks fit to be row groups. It holds on to them, so each needs its own arrays. */
export async function* inRowGroups(chunks: AsyncIterable<readonly Column[]>): AsyncGenerator<Column[]> {
  let held: (readonly Column[])[] = [];
  let rows = 0;
  let bytes = 0;
  const release = (): Column[] => {
    const parts = held[0].map((_, field) => held.map((columns) => columns[field]));
    const group = parts.map(joinColumns);
    [held, rows, bytes] = [[], 0, 0];
    return group;
  };
  for await (const columns of chunks) {
    if (held[0]?.some((column, field) => !canJoin(column, columns[field]))) yield release();
    held.push(columns);
    rows += rowCount(columns[0]);
    for (const column of columns) bytes += sizeOf(column);
    if (rows >= ROW_GROUP_ROWS || bytes >= ROW_GROUP_BYTES) yield release();
  }
  if (rows > 0) yield release();
}
