// Each block is one row group, so that workers can encode them apart; the footer then says where each one landed.
// The library is a development dependency so that the build bundles it: loading its files one by one delayed each thread.
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import { writeColumnChunk } from "./column.js";
import { leavesOf } from "./values.js";
import type { ColumnChunk, RowGroup, SchemaElement } from "./types.js";
import { rowCount, type EncodedRows, type Column, type Encoder, type Field } from "../table.js";

/*! Includes hyparquet-writer and hyparquet, by Hyperparam, under the MIT licence (see LICENSE for its terms). */

const MAGIC = Buffer.from("PAR1");

/** The library writes an integer's logical type in a form that no reader takes. The converted type says the same. */
function writable(element: SchemaElement): SchemaElement {
  const { logical_type: logical } = element;
  if (logical?.type !== "INTEGER") return element;
  const converted = `${logical.isSigned ? "INT" : "UINT"}_${logical.bitWidth}` as SchemaElement["converted_type"];
  return { ...element, logical_type: undefined, converted_type: converted };
}

function schemaOf({ name, type }: Field): SchemaElement[] {
  if (Array.isArray(type)) return ([{ ...type[0], name }, ...type.slice(1)] as SchemaElement[]).map(writable);
  const common = { name, repetition_type: "OPTIONAL" } as const;
  if (type === "number") return [{ ...common, type: "DOUBLE" }];
  return [{ ...common, type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } }];
}

/** Takes one column's elements off the front of `schema`, and gives the path to each of its leaves. */
function takePaths(schema: SchemaElement[]): SchemaElement[][] {
  const element = schema.shift()!;
  const below = Array.from({ length: element.num_children ?? 0 }, () => takePaths(schema)).flat();
  return below.length === 0 ? [[element]] : below.map((path) => [element, ...path]);
}

function moveColumnChunk(chunk: ColumnChunk, offset: bigint): void {
  const metadata = chunk.meta_data!;
  chunk.file_offset += offset;
  metadata.data_page_offset += offset;
  if (metadata.dictionary_page_offset !== undefined) metadata.dictionary_page_offset += offset;
}

export function parquetEncoder(fields: readonly Field[]): Encoder {
  const root: SchemaElement = { name: "root", num_children: fields.length };
  const paths = fields.flatMap((field) => takePaths(schemaOf(field)));
  const scratch = new ByteWriter();
  const rowGroups: RowGroup[] = [];
  let written = MAGIC.length;

  function encode(columns: readonly Column[]): EncodedRows {
    scratch.offset = scratch.index = 0;
    const chunks = columns.flatMap(leavesOf).map((leaf, index) => writeColumnChunk(scratch, paths[index], leaf));
    const rowGroup = {
      columns: chunks,
      num_rows: BigInt(rowCount(columns[0])),
      total_byte_size: chunks.reduce((size, chunk) => size + chunk.meta_data!.total_uncompressed_size, 0n),
    };
    return { bytes: scratch.getBytes().slice(), rowGroup };
  }

  function record({ bytes, rowGroup }: EncodedRows): void {
    for (const chunk of rowGroup!.columns) moveColumnChunk(chunk, BigInt(written));
    rowGroups.push(rowGroup!);
    written += bytes.length;
  }

  function tail(): Uint8Array {
    const footer = new ByteWriter();
    writeMetadata(footer, {
      version: 2,
      created_by: "cir-timing",
      schema: [root, ...fields.flatMap(schemaOf)],
      num_rows: rowGroups.reduce((rows, group) => rows + group.num_rows, 0n),
      row_groups: rowGroups,
      metadata_length: 0,
    });
    footer.appendBytes(MAGIC);
    return footer.getBytes();
  }

  return { head: MAGIC, encode, record, tail };
}
