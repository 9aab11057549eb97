// Opens a file or standard input as a table, with what needs Node: Parquet, zlib and the short cut for plain CSV.
import { createReadStream, openSync, readSync } from "node:fs";
import { stat } from "node:fs/promises";
import { pipeline } from "node:stream";
import { getSystemErrorMap } from "node:util";
import { createGunzip } from "node:zlib";
import { loadDecoder } from "./decoder.js";
import { inMebibytes, MAX_PIPED_PARQUET_BYTES } from "./limits.js";
import { gunzipped, type Gunzip } from "./packed/gzip.js";
import type { ParquetFile } from "./parquet/pages.js";
import { readTable, withGivenDecimal } from "./read.js";
import { startsAs } from "./signature.js";
import { holdInMemory, peek, type Bytes } from "./streams.js";
import type { ReadOptions, Table } from "./table.js";

export interface OpenTable extends Table {
  /** How much of the input is behind us once `rows` rows are read, from 0 to 1; undefined for a text pipe. */
  fractionRead(rows: number): number | undefined;
}

const READ_BYTES = 2 ** 18;

/** Node 20's DecompressionStream reads far ahead of its reader. A failure reaches us through the stream itself. */
const gunzip: Gunzip = (packed) => pipeline(packed, createGunzip({ chunkSize: READ_BYTES }), () => {});

function cannotRead(path: string, error: NodeJS.ErrnoException): Error {
  return new Error(`cannot read ${path}: ${getSystemErrorMap().get(error.errno ?? 0)?.[1] ?? error.message}`);
}

/** The size of a regular file, and undefined for a pipe or a device. */
async function fileSize(path: string): Promise<number | undefined> {
  const status = await stat(path).catch((error) => Promise.reject(cannotRead(path, error)));
  if (status.isDirectory()) throw new Error(`cannot read ${path}: it is a directory`);
  return status.isFile() ? status.size : undefined;
}

function onDisk(path: string, size: number): ParquetFile {
  const descriptor = openSync(path, "r");
  return {
    size,
    read(start, length) {
      const bytes = new Uint8Array(length);
      return bytes.subarray(0, readSync(descriptor, bytes, 0, length, start));
    },
  };
}

async function inMemory(bytes: Bytes): Promise<ParquetFile> {
  const refusal = `Parquet from a pipe or in gzip is limited to ${inMebibytes(MAX_PIPED_PARQUET_BYTES)}; give the file's path`;
  const whole = await holdInMemory(bytes, MAX_PIPED_PARQUET_BYTES, refusal);
  return { size: whole.length, read: (start, length) => whole.slice(start, start + length) };
}

/** The path "-" is standard input. */
export async function openTable(path: string, options: ReadOptions = {}): Promise<OpenTable> {
  const size = path === "-" ? undefined : await fileSize(path);
  const stream = path === "-" ? process.stdin : createReadStream(path, { highWaterMark: READ_BYTES });
  let bytesRead = 0;
  async function* readBytes(): AsyncGenerator<Uint8Array> {
    try {
      for await (const bytes of stream) {
        bytesRead += bytes.length;
        yield bytes;
      }
    } catch (error) {
      throw cannotRead(path === "-" ? "standard input" : path, error as Error);
    }
  }
  const raw = await peek(readBytes());
  const bytes = await gunzipped(raw, gunzip);
  if (!startsAs("parquet", bytes.head)) {
    const table = await readTable(bytes.pieces, options);
    const decode = await loadDecoder(table.recipe);
    return { ...table, decode, fractionRead: () => (size ? Math.min(bytesRead / size, 1) : undefined) };
  }

  const file = size && bytes === raw ? onDisk(path, size) : await inMemory(bytes);
  stream.destroy();
  const table = await (await import("./parquet/index.js")).readParquet(file);
  return { ...withGivenDecimal(table, options), fractionRead: (rows) => rows / table.rowCount };
}
