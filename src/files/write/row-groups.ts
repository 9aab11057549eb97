import { rowCount, type CodedColumn, type Column } from "./table.js";

/** Parquet readers work a row group at a time, and the writer keeps a note of each until the end. */
export const ROW_GROUP_ROWS = 65_536;
/** The note of each row group is what bounds a file. */
export const MAX_PARQUET_ROWS = 1e9;

/** Wide rows or long texts close a group early, so that memory stays flat. */
const ROW_GROUP_BYTES = 2 ** 25;
const CELL_BYTES = 8;

function sizeOf(column: Column): number {
  if (column instanceof Float64Array || "codes" in column) return CELL_BYTES * rowCount(column);
  return column.reduce((bytes, text) => bytes + CELL_BYTES + (text?.length ?? 0), 0);
}

function joinArrays<Joined extends Float64Array | Uint32Array>(joined: Joined, parts: ArrayLike<number>[]): Joined {
  let rows = 0;
  for (const part of parts) {
    joined.set(part, rows);
    rows += part.length;
  }
  return joined;
}

function joinColumns(parts: Column[], rows: number): Column {
  const [first] = parts;
  if (first instanceof Float64Array) return joinArrays(new Float64Array(rows), parts as Float64Array[]);
  // Many times quicker than flat().
  if (!("codes" in first)) return first.concat(...(parts.slice(1) as (string | null)[][]));
  const codes = (parts as CodedColumn[]).map((part) => part.codes);
  return { values: first.values, codes: joinArrays(new Uint32Array(rows), codes) };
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
    const group = parts.map((part) => joinColumns(part, rows));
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
