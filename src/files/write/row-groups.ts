import { rowCount, type Column, type Field } from "./table.js";

/** Parquet readers work a row group at a time, and the writer keeps a note of each until the end. */
export const ROW_GROUP_ROWS = 65_536;
/** The note of each row group is what bounds a file. */
export const MAX_PARQUET_ROWS = 1e9;

/** Wide rows or long texts close a group early, so that memory stays flat. */
const ROW_GROUP_BYTES = 2 ** 25;
const CELL_BYTES = 16;

type Cell = number | string | null;

/** Gathers chunks of any size into chunks fit to be row groups. */
export async function* inRowGroups(
  fields: readonly Field[],
  chunks: AsyncIterable<readonly Column[]>,
): AsyncGenerator<Column[]> {
  const held = fields.map((): Cell[] => []);
  let bytes = 0;
  const release = (): Column[] => {
    bytes = 0;
    return held.map((cells, index) =>
      fields[index].type === "number" ? new Float64Array(cells.splice(0) as number[]) : (cells.splice(0) as string[]),
    );
  };
  for await (const columns of chunks) {
    columns.forEach((column, index) => {
      const isCoded = "codes" in column;
      for (let row = 0, rows = rowCount(column); row < rows; row++) {
        const cell = isCoded ? column.values[column.codes[row]] : column[row];
        held[index].push(cell);
        bytes += CELL_BYTES + (typeof cell === "string" ? cell.length : 0);
      }
    });
    if (held[0].length >= ROW_GROUP_ROWS || bytes >= ROW_GROUP_BYTES) yield release();
  }
  if (held[0].length > 0) yield release();
}
