// The pages of a Parquet file, one at a time, so that memory does not grow with the size of a row group.
import type { PageHeader } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { crc32 } from "../packed/crc32.js";
import { inMebibytes, MAX_PAGE_BYTES, MAX_PAGE_VALUES } from "../limits.js";

export interface ParquetFile {
  size: number;
  /** In a buffer of their own; fewer bytes at the end of the file. */
  read(start: number, length: number): Uint8Array;
}

/** A header is short unless its statistics hold long strings. */
const HEADER_BYTES = [2 ** 12, 2 ** 24];

export function readerOf({ buffer, byteOffset, length }: Uint8Array): { view: DataView; offset: number } {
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

/** From `start` until the caller has enough. The end of the file is an error. */
export function* readPages(file: ParquetFile, start: number): Generator<[header: PageHeader, body: Uint8Array]> {
  for (let next = start; ;) {
    const [header, bodyStart] = readHeader(file, next);
    const body = readBody(file, bodyStart, header);
    next = bodyStart + body.length;
    yield [header, body];
  }
}
