// The values and levels of a column chunk, a page at a time.
import type { ColumnMetaData, SchemaTree } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { decompressPage, readDataPage, readDataPageV2 } from "hyparquet/src/datapage.js";
import { readPlain } from "hyparquet/src/plain.js";
import { getMaxDefinitionLevel, getMaxRepetitionLevel } from "hyparquet/src/schema.js";
import { readVarInt } from "hyparquet/src/thrift.js";
import { gatherBytes, isByteArrays, packBytes, type ByteArrays } from "../../byte-arrays.js";
import type { Leaf, StoredValues } from "../../stored.js";
import { readerOf, readPages, type ParquetFile } from "./pages.js";

type DataPageHeader = Parameters<typeof readDataPage>[1];
type ColumnDecoder = Parameters<typeof readDataPage>[2];

interface DataPage {
  dataPage: ArrayLike<unknown> | ByteArrays;
  definitionLevels?: number[];
  repetitionLevels?: number[];
}

/** The library's LZ4 decoder fails on a page of no bytes, which a column of nulls has. */
const CODECS: typeof compressors = {
  ...compressors,
  LZ4_RAW: (input, length) => (length === 0 ? new Uint8Array(0) : compressors.LZ4_RAW!(input, length)),
};

function lookUp(dictionary: StoredValues, codes: ArrayLike<number>): StoredValues {
  for (let at = 0; at < codes.length; at++) {
    if (!(codes[at] < dictionary.length)) throw new Error("a value is not in its dictionary");
  }
  if (isByteArrays(dictionary)) {
    const { bytes, starts } = dictionary;
    return gatherBytes(
      bytes,
      codes.length,
      (at) => starts[codes[at]],
      (at) => starts[codes[at] + 1] - starts[codes[at]],
    );
  }
  const values = new (dictionary.constructor as new (length: number) => unknown[])(codes.length);
  for (let at = 0; at < codes.length; at++) values[at] = dictionary[codes[at]];
  return values as StoredValues;
}

/** Each stands after its length. */
function plainByteArrays(bytes: Uint8Array, count: number): ByteArrays {
  const { view } = readerOf(bytes);
  const ends = new Uint32Array(count + 1);
  for (let at = 0; at < count; at++) {
    const end = ends[at] + 4 + view.getUint32(ends[at], true);
    if (end > bytes.length) throw new Error("a value runs past the end of its page");
    ends[at + 1] = end;
  }
  return gatherBytes(
    bytes,
    count,
    (at) => ends[at] + 4,
    (at) => ends[at + 1] - ends[at] - 4,
  );
}

/** Most pages have no null. Read as if none were allowed, they are spared a list of levels and two passes over it. */
function readFirstVersion(bytes: Uint8Array, header: DataPageHeader, column: ColumnDecoder): DataPage {
  const [root, { element }, ...deeper] = column.schemaPath;
  const reader = { ...readerOf(bytes), offset: 4 };
  const mayBeFull = deeper.length === 0 && element.repetition_type === "OPTIONAL" && bytes.length > 5;
  if (!mayBeFull || readVarInt(reader) !== 2 * header.num_values || bytes[reader.offset] !== 1) {
    return readDataPage(bytes, header, column);
  }
  const values = bytes.subarray(4 + reader.view.getUint32(0, true));
  if (column.type === "BYTE_ARRAY" && header.encoding === "PLAIN")
    return { dataPage: plainByteArrays(values, header.num_values) };
  return readDataPage(values, header, { ...column, schemaPath: [root] });
}

/** `path` leads from the root of the schema to the leaf. */
export function* readLeaves(file: ParquetFile, chunk: ColumnMetaData | undefined, path: SchemaTree[]): Generator<Leaf> {
  if (!chunk) throw new Error("its row group lacks it");
  const stated = path.at(-1)!.element;
  // The library would turn INT96 into a number that its writer refuses. As twelve bytes it passes through unchanged.
  const element =
    stated.type === "INT96" ? ({ ...stated, type: "FIXED_LEN_BYTE_ARRAY", type_length: 12 } as const) : stated;
  const column = {
    type: element.type,
    element,
    schemaPath: path,
    codec: chunk.codec,
    compressors: CODECS,
  } as ColumnDecoder;
  const stored = (values: DataPage["dataPage"]): StoredValues =>
    column.type.endsWith("BYTE_ARRAY") && !isByteArrays(values)
      ? packBytes(values as Uint8Array[])
      : (values as StoredValues);

  let dictionary = stored([]);
  let left = Number(chunk.num_values);
  for (const [header, body] of readPages(file, Number(chunk.dictionary_page_offset || chunk.data_page_offset))) {
    const unpacked = (): Uint8Array => decompressPage(body, header.uncompressed_page_size, chunk.codec, CODECS);
    const { dictionary_page_header: words, data_page_header: first, data_page_header_v2: second } = header;
    if (words) {
      dictionary = stored(readPlain(readerOf(unpacked()), column.type, words.num_values, element.type_length));
      continue;
    }
    const { num_values: count, encoding } = first ?? second ?? {};
    if (count === undefined) throw new Error("a page is of no known type");
    const page: DataPage = first ? readFirstVersion(unpacked(), first, column) : readDataPageV2(body, header, column);
    const definitions = new Uint8Array(count).fill(getMaxDefinitionLevel(path));
    definitions.set(page.definitionLevels ?? []);
    const values = encoding!.endsWith("DICTIONARY")
      ? lookUp(dictionary, page.dataPage as number[])
      : stored(page.dataPage);
    const repetitions = getMaxRepetitionLevel(path) > 0 ? Uint8Array.from(page.repetitionLevels!) : undefined;
    if (count > 0) yield { values, definitions, repetitions };
    if ((left -= count) <= 0) return;
  }
}
