// Parquet, cut into parts of a few thousand rows, whose values stay as they are stored until a block needs them.
import { parquetMetadataAsync, parquetSchema, type FileMetaData, type SchemaTree } from "hyparquet";
import { getMaxDefinitionLevel } from "hyparquet/src/schema.js";
import { isByteArrays } from "../../byte-arrays.js";
import type { Leaf, StoredSchema } from "../../stored.js";
import { checkColumnCount } from "../limits.js";
import { columnName, quote, type Table } from "../table.js";
import { timeZones } from "./arrow.js";
import { leafPaths, parquetDecoder, type ParquetPart, type ParquetRecipe } from "./blocks.js";
import { rowCutter } from "./cut.js";
import type { ParquetFile } from "./pages.js";
import { readLeaves } from "./values.js";

/*! Includes hyparquet, by Hyperparam, under the MIT licence (see LICENSE for its terms). */

const PART_ROWS = 4096;
const CELL_BYTES = 8;

function unreadable(what: string, error: unknown): Error {
  return new Error(`cannot read ${what}, which may be damaged or cut short: ${(error as Error).message}`);
}

function sizeOf({ values, definitions }: Leaf): number {
  return CELL_BYTES * definitions.length + (isByteArrays(values) ? values.bytes.length : 0);
}

async function* readParts(
  file: ParquetFile,
  { row_groups }: FileMetaData,
  root: SchemaTree,
): AsyncGenerator<ParquetPart> {
  const paths = root.children.map((column) => leafPaths([root, column]));
  let line = 1;
  for (const group of row_groups) {
    const chunks = group.columns.values();
    const cutters = paths.map((leaves) =>
      leaves.map((path) =>
        rowCutter(readLeaves(file, chunks.next().value?.meta_data, path), getMaxDefinitionLevel(path)),
      ),
    );
    for (const end = line + Number(group.num_rows); line < end;) {
      const rows = Math.min(PART_ROWS, end - line);
      const columns = cutters.map((leaves, column) => {
        try {
          return leaves.map((cut) => cut(rows));
        } catch (error) {
          throw unreadable(`column ${quote(root.children[column].element.name)} from row ${line}`, error);
        }
      });
      yield { rows, size: columns.flat().reduce((size, leaf) => size + sizeOf(leaf), 0), line, columns };
      line += rows;
    }
  }
}

function schemaOf({ element, children }: SchemaTree): StoredSchema {
  return [element, ...children.flatMap(schemaOf)];
}

export async function readParquet(file: ParquetFile): Promise<Table & { rowCount: number }> {
  const slice = (start: number, end = file.size): ArrayBuffer => file.read(start, end - start).buffer as ArrayBuffer;
  const metadata = await parquetMetadataAsync({ byteLength: file.size, slice }).catch((error) =>
    Promise.reject(unreadable("the Parquet file", error)),
  );
  const root = parquetSchema(metadata);
  const names = root.children.map(({ element }) => element.name);
  checkColumnCount(names.length, "the table");
  const repeated = names.find((name, at) => names.indexOf(name) < at);
  if (repeated !== undefined) throw new Error(`two columns are called ${quote(repeated)}`);
  const zones = timeZones(metadata);
  const recipe: ParquetRecipe = { format: "parquet", root };
  return {
    columns: root.children.map((column, at) => ({
      name: columnName(names[at], at),
      isNumeric:
        ["DOUBLE", "FLOAT"].includes(column.element.type ?? "") && column.element.repetition_type !== "REPEATED",
      zone: zones.get(names[at]),
      schema: schemaOf(column),
    })),
    hasHeader: true,
    unit: "row",
    decimal: { mark: ".", basis: "format" },
    notes: [],
    parts: readParts(file, metadata, root),
    decode: parquetDecoder(recipe),
    recipe,
    rowCount: Number(metadata.num_rows),
  };
}
