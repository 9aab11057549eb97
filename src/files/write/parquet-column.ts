// One column of a row group. hyparquet-writer's own route examines every value, at several times the cost of solving
// the row. Typed arrays need none of that, so they go through its page-level functions, and uncompressed: the digits
// of a level are as good as random.
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writeColumn } from "hyparquet-writer/src/column.js";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { writeRleBitPackedHybrid } from "hyparquet-writer/src/encoding.js";
import { writePlain } from "hyparquet-writer/src/plain.js";
import { snappyCompress } from "hyparquet-writer/src/snappy.js";
import { encodeCodes, writeRun } from "./parquet-codes.js";
import type { ColumnChunk, SchemaElement, Statistics } from "./parquet-types.js";
import { rowCount, type CodedColumn, type Column } from "./table.js";

type SchemaPath = [root: SchemaElement, column: SchemaElement];

const TEXT_PAGE_BYTES = 2 ** 20;

export function writeColumnChunk(writer: ByteWriter, path: SchemaPath, column: Column): ColumnChunk {
  if (!(column instanceof Float64Array || "codes" in column)) return writeTexts(writer, path, column);
  const { name, type } = path[1];
  const start = writer.offset;
  const isCoded = "codes" in column;
  if (isCoded) writeDictionary(writer, column.values);
  const dataStart = writer.offset;
  const statistics = isCoded ? writeCodes(writer, column) : writeNumbers(writer, column);
  const size = BigInt(writer.offset - start);
  return {
    file_offset: BigInt(start),
    meta_data: {
      type: type!,
      encodings: isCoded ? ["PLAIN", "RLE", "RLE_DICTIONARY"] : ["PLAIN", "RLE"],
      path_in_schema: [name],
      codec: "UNCOMPRESSED",
      num_values: BigInt(rowCount(column)),
      total_uncompressed_size: size,
      total_compressed_size: size,
      dictionary_page_offset: isCoded ? BigInt(start) : undefined,
      data_page_offset: BigInt(dataStart),
      statistics,
    },
  };
}

function writeTexts(writer: ByteWriter, schemaPath: SchemaPath, texts: readonly (string | null)[]): ColumnChunk {
  const definitionLevels = texts.map((text) => (text === null ? 0 : 1));
  return writeColumn({
    writer,
    column: {
      columnName: schemaPath[1].name,
      element: schemaPath[1],
      schemaPath,
      codec: "SNAPPY",
      compressors: { SNAPPY: snappyCompress },
      stats: false,
      pageSize: TEXT_PAGE_BYTES,
      columnIndex: false,
      offsetIndex: false,
    },
    pageData: { values: [...texts], definitionLevels, repetitionLevels: [], maxDefinitionLevel: 1 },
  }).chunk;
}

function writeDictionary(writer: ByteWriter, values: CodedColumn["values"]): void {
  const page = new ByteWriter();
  if (values instanceof Float64Array) page.appendBytes(bytesOf(values));
  else writePlain(page, [...values], "BYTE_ARRAY", undefined);
  writePageHeader(writer, {
    type: "DICTIONARY_PAGE",
    uncompressed_page_size: page.offset,
    compressed_page_size: page.offset,
    dictionary_page_header: { num_values: values.length, encoding: "PLAIN" },
  });
  writer.appendBytes(page.getBytes());
}

function writeCodes(writer: ByteWriter, column: CodedColumn): Statistics {
  const { values, codes } = column;
  const { body, used } = encodeCodes(column);
  writeDataPage(writer, "RLE_DICTIONARY", codes.length, body);
  return values instanceof Float64Array ? statisticsOf(values.filter((_, code) => used[code])) : { null_count: 0n };
}

function writeNumbers(writer: ByteWriter, numbers: Float64Array): Statistics {
  const statistics = statisticsOf(numbers);
  const { values, present } = statistics.null_count ? withoutNaN(numbers) : { values: numbers, present: undefined };
  writeDataPage(writer, "PLAIN", numbers.length, bytesOf(values), present);
  return statistics;
}

function withoutNaN(numbers: Float64Array): { values: Float64Array; present: Uint8Array } {
  const present = new Uint8Array(numbers.length);
  const packed = new Float64Array(numbers.length);
  let count = 0;
  for (let row = 0; row < numbers.length; row++) {
    if (Number.isNaN(numbers[row])) continue;
    present[row] = 1;
    packed[count++] = numbers[row];
  }
  return { values: packed.subarray(0, count), present };
}

/** A version 1 page: the size of the definition levels, the levels (0 for a null), then the values that are present. */
function writeDataPage(
  writer: ByteWriter,
  encoding: "PLAIN" | "RLE_DICTIONARY",
  rows: number,
  body: Uint8Array,
  present?: Uint8Array,
): void {
  const levels = new ByteWriter();
  if (present) writeRleBitPackedHybrid(levels, present, 1);
  else writeRun(levels, 1, rows);
  const size = 4 + levels.offset + body.length;
  writePageHeader(writer, {
    type: "DATA_PAGE",
    uncompressed_page_size: size,
    compressed_page_size: size,
    data_page_header: {
      num_values: rows,
      encoding,
      definition_level_encoding: "RLE",
      repetition_level_encoding: "RLE",
    },
  });
  writer.appendUint32(levels.offset);
  writer.appendBytes(levels.getBytes());
  writer.appendBytes(body);
}

/** They let a reader skip row groups. The format wants a zero bound as −0 below and +0 above. */
function statisticsOf(numbers: Float64Array): Statistics {
  const [least, most, nulls] = surveyNumbers(numbers);
  return { null_count: BigInt(nulls), ...(nulls < numbers.length && { min_value: least || -0, max_value: most || 0 }) };
}

function surveyNumbers(numbers: Float64Array): [least: number, most: number, nulls: number] {
  let least = Infinity;
  let most = -Infinity;
  let nulls = 0;
  for (let row = 0; row < numbers.length; row++) {
    const x = numbers[row];
    if (x < least) least = x;
    if (x > most) most = x;
    if (Number.isNaN(x)) nulls++;
  }
  return [least, most, nulls];
}

function bytesOf({ buffer, byteOffset, byteLength }: Float64Array): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}
