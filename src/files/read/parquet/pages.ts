// The pages of one column chunk, one at a time, so that memory does not grow with the size of a row group.
import type { ColumnMetaData, PageHeader, SchemaTree } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { parquetHeader } from "hyparquet/src/column.js";
import { decompressPage, readDataPage, readDataPageV2 } from "hyparquet/src/datapage.js";
import { readPlain } from "hyparquet/src/plain.js";
import { getMaxDefinitionLevel, getMaxRepetitionLevel } from "hyparquet/src/schema.js";
import { physicalType, type Leaf, type StoredValues } from "../../stored.js";
import { crc32 } from "../crc32.js";
import { inMebibytes, MAX_PAGE_BYTES, MAX_PAGE_VALUES } from "../limits.js";
import { isText } from "./cells.js";

export interface ParquetFile {
  size: number;
  /** In a buffer of their own; fewer bytes at the end of the file. */
  read(start: number, length: number): Uint8Array;
}

/** A header is short unless its statistics hold long strings. */
const HEADER_BYTES = [2 ** 12, 2 ** 24];

/** The library's LZ4 decoder fails on a page of no bytes, which a column of nulls has. */
const CODECS: typeof compressors = {
  ...compressors,
  LZ4_RAW: (input, length) => (length === 0 ? new Uint8Array(0) : compressors.LZ4_RAW!(input, length)),
};

function readerOf({ buffer, byteOffset, length }: Uint8Array): { view: DataView; offset: number } {
  return { view: new DataView(buffer, byteOffset, length), offset: 0 };
}

/** The header, and where the page's body starts. */
function readHeader(file: ParquetFile, start: number): [PageHeader, number] {
  for (const length of HEADER_BYTES) {
    const reader = readerOf(file.read(start, length));
    try {
      const header = parquetHeader(reader);
      if (reader.offset < reader.view.byteLength) return [header, start + reader.offset];
    } catch {
      // It may be longer than what was read.
    }
  }
  throw new Error("a page has no header");
}

function readBody(file: ParquetFile, start: number, header: PageHeader): Uint8Array {
  const { num_values: values = 0 } =
    header.data_page_header ?? header.data_page_header_v2 ?? header.dictionary_page_header ?? {};
  if (values > MAX_PAGE_VALUES || header.uncompressed_page_size > MAX_PAGE_BYTES) {
    throw new Error(`a page is past the limit of ${MAX_PAGE_VALUES} values or ${inMebibytes(MAX_PAGE_BYTES)}`);
  }
  const size = header.compressed_page_size;
  if (!(size >= 0 && start + size <= file.size)) throw new Error("a page runs past the end of the file");
  const body = file.read(start, size);
  if (header.crc !== undefined && crc32(body) !== (header.crc | 0)) throw new Error("a page fails its checksum");
  return body;
}

function lookUp(dictionary: StoredValues, codes: ArrayLike<number>): StoredValues {
  const values = new (dictionary.constructor as new (length: number) => StoredValues)(codes.length);
  for (let at = 0; at < codes.length; at++) {
    if (!(codes[at] < dictionary.length)) throw new Error("a value is not in its dictionary");
    values[at] = dictionary[codes[at]];
  }
  return values;
}

/** `path` leads from the root of the schema to the leaf. */
export function* readPages(file: ParquetFile, chunk: ColumnMetaData | undefined, path: SchemaTree[]): Generator<Leaf> {
  if (!chunk) throw new Error("its row group lacks it");
  const element = physicalType(path.at(-1)!.element);
  const decoder = { type: element.type, element, schemaPath: path, codec: chunk.codec, compressors: CODECS };
  const column = decoder as Parameters<typeof readDataPage>[2];
  const holdsText = isText(path.at(-1)!.element);

  /** Bytes are copied, since a view would take its whole page along to another thread. */
  function own(values: ArrayLike<unknown>): StoredValues {
    if (!element.type.endsWith("BYTE_ARRAY")) return values as StoredValues;
    return (values as Uint8Array[]).map((bytes) =>
      holdsText ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString() : bytes.slice(),
    );
  }

  let dictionary: StoredValues = [];
  let next = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  for (let left = Number(chunk.num_values); left > 0;) {
    const [header, start] = readHeader(file, next);
    const body = readBody(file, start, header);
    next = start + body.length;
    const unpacked = (): Uint8Array => decompressPage(body, header.uncompressed_page_size, chunk.codec, CODECS);
    const { dictionary_page_header: words, data_page_header: first, data_page_header_v2: second } = header;
    if (words) {
      dictionary = own(readPlain(readerOf(unpacked()), element.type, words.num_values, element.type_length));
      continue;
    }
    const { num_values: count, encoding } = first ?? second ?? {};
    if (count === undefined) throw new Error("a page is of no known type");
    const page = first ? readDataPage(unpacked(), first, column) : readDataPageV2(body, header, column);
    const definitions = new Uint8Array(count).fill(getMaxDefinitionLevel(path));
    definitions.set(page.definitionLevels ?? []);
    left -= count;
    yield {
      values: encoding!.endsWith("DICTIONARY") ? lookUp(dictionary, page.dataPage as number[]) : own(page.dataPage),
      definitions,
      repetitions: getMaxRepetitionLevel(path) > 0 ? Uint8Array.from(page.repetitionLevels) : undefined,
    };
  }
}
