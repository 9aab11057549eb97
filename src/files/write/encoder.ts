import type { Encoder, Field, Format } from "./table.js";

/** Loads only the code that the format needs. */
export async function loadEncoder(format: Format, fields: readonly Field[]): Promise<Encoder> {
  if (format === "parquet") return (await import("./parquet/index.js")).parquetEncoder(fields);
  const { csvEncoder, jsonLinesEncoder } = await import("./text.js");
  return format === "csv" ? csvEncoder(fields) : jsonLinesEncoder(fields);
}
