// Parquet, a row group at a time.
import { asyncBufferFromFile, parquetMetadataAsync, parquetScan, parquetSchema, type DecodedArray } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { checkColumnCount, MAX_ROW_GROUP_CELLS } from "./limits.js";
import { cellType, PARSERS } from "./parquet-cells.js";
import { quote, type Block, type Cell, type Table } from "./table.js";

/*! Includes hyparquet, by Hyperparam, under the MIT licence (see LICENSE for its terms). */

const BLOCK_ROWS = 2048;

/** The library's LZ4 decoder fails on a page of no bytes, which a column of nulls has. */
const CODECS: typeof compressors = {
  ...compressors,
  LZ4_RAW: (input, length) => (length === 0 ? new Uint8Array(0) : compressors.LZ4_RAW!(input, length)),
};

function unreadable(part: string): (error: Error) => never {
  return (error) => {
    throw new Error(`cannot read ${part}, which may be damaged or cut short: ${error.message}`);
  };
}

/** `source` is a path, or the bytes of the whole file. */
export async function readParquet(source: string | ArrayBuffer): Promise<Table & { rowCount: number }> {
  const file = typeof source === "string" ? await asyncBufferFromFile(source) : source;
  const metadata = await parquetMetadataAsync(file).catch(unreadable("the Parquet file"));
  const fields = parquetSchema(metadata).children;
  const names = fields.map(({ element }) => element.name);
  checkColumnCount(names.length, "the table");
  const repeated = names.find((name, at) => names.indexOf(name) < at);
  if (repeated !== undefined) throw new Error(`two columns are called ${quote(repeated)}`);
  for (const group of metadata.row_groups) {
    const cells = Number(group.num_rows) * names.length;
    if (cells <= MAX_ROW_GROUP_CELLS) continue;
    throw new RangeError(`a row group has ${cells} cells; the limit is ${MAX_ROW_GROUP_CELLS}: write smaller groups`);
  }
  const types = fields.map((field) => cellType(field, metadata));

  async function* blocks(): AsyncGenerator<Block> {
    const scan = await parquetScan({ file, metadata, compressors: CODECS, parsers: PARSERS, utf8: false }).catch(
      unreadable("the Parquet file"),
    );
    for (const { rowStart, rowEnd } of scan.ranges) {
      const group: DecodedArray[] = [];
      for (const column of names) {
        const fail = unreadable(`column ${quote(column)} from row ${rowStart + 1}`);
        const values = await scan.readColumn({ column, rowStart, rowEnd }).catch(fail);
        if (values.length !== rowEnd - rowStart)
          fail(new Error(`${values.length} values in ${rowEnd - rowStart} rows`));
        group.push(values);
      }
      for (let start = 0; start < rowEnd - rowStart; start += BLOCK_ROWS) {
        const length = Math.min(BLOCK_ROWS, rowEnd - rowStart - start);
        const columns = group.map((values, column) => {
          const { toCell } = types[column];
          const cells: Cell[] = [];
          for (let row = start; row < start + length; row++)
            cells.push(values[row] == null ? null : toCell(values[row]));
          return cells;
        });
        yield { columns, lines: Array.from({ length }, (_, row) => rowStart + start + row + 1), faults: new Map() };
      }
    }
  }
  return {
    names: names.map((name, at) => name.trim() || `column${at + 1}`),
    numeric: types.map(({ isNumeric }) => isNumeric),
    hasHeader: true,
    unit: "row",
    decimal: { mark: ".", basis: "format" },
    notes: [],
    blocks: blocks(),
    rowCount: Number(metadata.num_rows),
  };
}
