// Opens a file or standard input as a table. Only this part of the reader needs Node.
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { getSystemErrorMap } from "node:util";
import { MAX_PIPED_PARQUET_BYTES } from "./limits.js";
import { readTable, withGivenDecimal } from "./read.js";
import { isParquet } from "./signature.js";
import { evenPieces, prepend, takeFirst } from "./streams.js";
import type { ReadOptions, Table } from "./table.js";

export interface OpenTable extends Table {
  /** How much of the input is behind us once `rows` rows are read, from 0 to 1; undefined for a text pipe. */
  fractionRead(rows: number): number | undefined;
}

function cannotRead(path: string, error: NodeJS.ErrnoException): Error {
  return new Error(`cannot read ${path}: ${getSystemErrorMap().get(error.errno ?? 0)?.[1] ?? error.message}`);
}

async function holdInMemory(pieces: AsyncIterable<Uint8Array>): Promise<ArrayBuffer> {
  const held: Uint8Array[] = [];
  let size = 0;
  for await (const piece of pieces) {
    size += piece.length;
    if (size > MAX_PIPED_PARQUET_BYTES) {
      throw new RangeError(`Parquet from a pipe is limited to ${MAX_PIPED_PARQUET_BYTES} bytes; give the file's path`);
    }
    held.push(piece);
  }
  const { buffer, byteOffset } = Buffer.concat(held);
  return buffer.byteLength === size ? buffer : buffer.slice(byteOffset, byteOffset + size);
}

/** The size of a regular file, and undefined for a pipe or a device. */
async function fileSize(path: string): Promise<number | undefined> {
  const status = await stat(path).catch((error) => Promise.reject(cannotRead(path, error)));
  if (status.isDirectory()) throw new Error(`cannot read ${path}: it is a directory`);
  return status.isFile() ? status.size : undefined;
}

/** Reads CSV, JSON Lines or Parquet, told apart by their content. The path "-" is standard input. */
export async function openTable(path: string, options: ReadOptions = {}): Promise<OpenTable> {
  const size = path === "-" ? undefined : await fileSize(path);
  let bytesRead = 0;
  async function* readBytes(): AsyncGenerator<Uint8Array> {
    try {
      for await (const bytes of path === "-" ? process.stdin : createReadStream(path)) {
        bytesRead += bytes.length;
        yield bytes;
      }
    } catch (error) {
      throw cannotRead(path === "-" ? "standard input" : path, error as Error);
    }
  }
  const rest = evenPieces(readBytes());
  const head = await takeFirst(rest);
  if (!head || !isParquet(head)) {
    const table = await readTable(prepend(head, rest), options);
    return { ...table, fractionRead: () => (size ? Math.min(bytesRead / size, 1) : undefined) };
  }

  const { readParquet } = await import("./parquet.js");
  if (size) await rest.return(undefined);
  const table = await readParquet(size ? path : await holdInMemory(prepend(head, rest)));
  return { ...withGivenDecimal(table, options), fractionRead: (rows) => rows / table.rowCount };
}
