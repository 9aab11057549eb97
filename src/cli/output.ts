import { extname } from "node:path";
import { loadEncoder } from "../files/write/encoder.js";
import { fileSink, stdoutSink, type Sink } from "../files/write/sink.js";
import {
  FORMATS,
  rowCount,
  type EncodedRows,
  type Column,
  type Encoder,
  type Field,
  type Format,
} from "../files/write/table.js";
import { outputFile, type OutputOptions } from "./options.js";

const FORMAT_OF_EXTENSION: Record<string, Format | undefined> = {
  "": "csv",
  ".csv": "csv",
  ".txt": "csv",
  ".jsonl": "jsonl",
  ".ndjson": "jsonl",
  ".parquet": "parquet",
  ".pq": "parquet",
};

/** Either method writes one whole table. If it throws, let the process end: that removes the unfinished file. */
export interface Output {
  format: Format;
  /** Each chunk has one column for each field, and in Parquet is a row group. */
  writeTable(fields: readonly Field[], chunks: AsyncIterable<readonly Column[]>): Promise<void>;
  /** For blocks that were encoded elsewhere. */
  writeBlocks(fields: readonly Field[], blocks: AsyncIterable<EncodedRows>): Promise<void>;
}

function chooseFormat(options: OutputOptions): Format {
  const file = outputFile(options);
  const format = options.format ?? FORMAT_OF_EXTENSION[extname(file ?? "").toLowerCase()];
  if (!format) {
    throw new Error(`cannot tell the format of ${file}; end the name in .${FORMATS.join(", .")}, or give --format`);
  }
  if (format === "parquet" && file === undefined && process.stdout.isTTY) {
    throw new Error("Parquet is not for a terminal; give --out or redirect the output");
  }
  return format;
}

export async function openSink(options: OutputOptions): Promise<Sink> {
  const file = outputFile(options);
  return file === undefined ? stdoutSink() : fileSink(file);
}

/** Checks the format and the path, so call it before the work starts. */
export async function openOutput(options: OutputOptions): Promise<Output> {
  const format = chooseFormat(options);
  const sink = await openSink(options);
  return {
    format,
    async writeTable(fields, chunks) {
      const encoder = await loadEncoder(format, fields);
      await writeFile(sink, encoder, encodeEach(encoder, chunks));
    },
    writeBlocks: async (fields, blocks) => writeFile(sink, await loadEncoder(format, fields), blocks),
  };
}

async function* encodeEach(encoder: Encoder, chunks: AsyncIterable<readonly Column[]>): AsyncGenerator<EncodedRows> {
  for await (const columns of chunks) if (rowCount(columns[0]) > 0) yield encoder.encode(columns);
}

async function writeFile(sink: Sink, encoder: Encoder, blocks: AsyncIterable<EncodedRows>): Promise<void> {
  await sink.write(encoder.head);
  for await (const block of blocks) {
    encoder.record?.(block);
    await sink.write(block.bytes);
  }
  if (encoder.tail) await sink.write(encoder.tail());
  await sink.finish();
}
