// One column of a row group, through hyparquet-writer's page-level functions. Its own route examines every value, at
// several times the cost of solving the row; bench/encoders.js has the comparison.
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { writeRleBitPackedHybrid } from "hyparquet-writer/src/encoding.js";
import { snappyCompress } from "hyparquet-writer/src/snappy.js";
import { joinArrays } from "../../arrays.js";
import { isByteArrays, packTexts } from "../../byte-arrays.js";
import type { Leaf, StoredValues } from "../../stored.js";
import { encodeCodes, writeRun } from "./codes.js";
import type { ColumnChunk, SchemaElement } from "./types.js";
import { boundsOf, plainBytes } from "./values.js";
import type { CodedColumn } from "../table.js";

type PageHeader = Parameters<typeof writePageHeader>[1];

const SHORT_TEXT_BYTES = 16;

/** Their size and then the levels, which are all `highest` if only their count is given. Nothing if that is 0. */
function levelBytes(levels: Uint8Array | number, highest: number): Uint8Array {
  if (highest === 0) return new Uint8Array(0);
  const writer = new ByteWriter();
  writer.appendUint32(0);
  if (typeof levels === "number") writeRun(writer, highest, levels);
  else writeRleBitPackedHybrid(writer, levels, 32 - Math.clz32(highest));
  writer.view.setUint32(0, writer.offset - 4, true);
  return writer.getBytes();
}

function dataHeader(count: number, encoding: "PLAIN" | "RLE_DICTIONARY"): Partial<PageHeader> {
  const levels = { definition_level_encoding: "RLE", repetition_level_encoding: "RLE" } as const;
  return { type: "DATA_PAGE", data_page_header: { num_values: count, encoding, ...levels } };
}

/** `path` leads from a column of the table to one of its leaves. */
export function writeColumnChunk(writer: ByteWriter, path: SchemaElement[], column: Leaf | CodedColumn): ColumnChunk {
  const element = path.at(-1)!;
  const isCoded = "codes" in column;
  const values = Array.isArray(column.values) && isCoded ? packTexts(column.values) : (column.values as StoredValues);
  // The digits of a level are as good as random, and short texts save too little beside them.
  const isCompressed = !isCoded && isByteArrays(values) && values.bytes.length > SHORT_TEXT_BYTES * values.length;
  let savedBytes = 0;
  function writePage(header: Partial<PageHeader>, ...pieces: Uint8Array[]): void {
    const size = pieces.reduce((sum, { length }) => sum + length, 0);
    const packed = isCompressed ? snappyCompress(joinArrays(pieces)) : undefined;
    const sizes = { uncompressed_page_size: size, compressed_page_size: packed?.length ?? size };
    writePageHeader(writer, { ...header, ...sizes } as PageHeader);
    for (const piece of packed ? [packed] : pieces) writer.appendBytes(piece);
    savedBytes += size - sizes.compressed_page_size;
  }

  const start = writer.offset;
  const count = isCoded ? column.codes.length : column.definitions.length;
  const nulls = isCoded ? 0 : count - column.values.length;
  const depth = (kinds: string[]): number => path.filter((step) => kinds.includes(step.repetition_type ?? "")).length;
  const definitions = levelBytes(isCoded || nulls === 0 ? count : column.definitions, depth(["OPTIONAL", "REPEATED"]));
  let [dataStart, present] = [start, values];
  if (isCoded) {
    const dictionary = { num_values: column.values.length, encoding: "PLAIN" } as const;
    writePage({ type: "DICTIONARY_PAGE", dictionary_page_header: dictionary }, plainBytes(values, element));
    dataStart = writer.offset;
    const { body, used } = encodeCodes(column);
    writePage(dataHeader(count, "RLE_DICTIONARY"), definitions, body);
    if (present instanceof Float64Array) present = present.filter((_, code) => used[code]);
  } else {
    const repetitions = levelBytes(column.repetitions ?? count, depth(["REPEATED"]));
    writePage(dataHeader(count, "PLAIN"), repetitions, definitions, plainBytes(values, element));
  }
  return {
    file_offset: BigInt(start),
    meta_data: {
      type: element.type!,
      encodings: isCoded ? ["PLAIN", "RLE", "RLE_DICTIONARY"] : ["PLAIN", "RLE"],
      path_in_schema: path.map(({ name }) => name),
      codec: isCompressed ? "SNAPPY" : "UNCOMPRESSED",
      num_values: BigInt(count),
      total_uncompressed_size: BigInt(writer.offset - start + savedBytes),
      total_compressed_size: BigInt(writer.offset - start),
      dictionary_page_offset: isCoded ? BigInt(start) : undefined,
      data_page_offset: BigInt(dataStart),
      statistics: { null_count: BigInt(nulls), ...boundsOf(present, element) },
    },
  };
}
