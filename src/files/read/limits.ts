/** Of a line in bytes, and of a quoted cell that spans lines in characters. */
export const MAX_LINE_LENGTH = 2 ** 20;
export const MAX_COLUMNS = 4096;
/** The header is looked for in this many lines. */
export const MAX_HEADER_LINE = 100;
/** The layout of a text file is settled from this many lines. */
export const SAMPLE_LINES = 1000;
/** A page of Parquet is decoded whole. */
export const MAX_PAGE_VALUES = 50_000_000;
export const MAX_PAGE_BYTES = 2 ** 30;
/** Parquet's index is at its end, so what comes through a pipe is held in memory. */
export const MAX_PIPED_PARQUET_BYTES = 2 ** 29;
/** So is a workbook or another zip archive, packed and unpacked. */
export const MAX_ZIP_BYTES = 2 ** 28;
/** Of a sheet. A few bytes can merge a million. */
export const MAX_MERGED_CELLS = 2 ** 22;
export const MAX_GUNZIPPED_BYTES = 2 ** 32;
/** Tables shrink by 3 to 30 times. Past the first bytes, this stops a tiny file long before the limit above. */
export const MAX_GZIP_RATIO = { times: 200, fromBytes: 2 ** 26 };

export function lineTooLong(line: number, unit = "line"): RangeError {
  return new RangeError(`${unit} ${line} is longer than the limit of ${MAX_LINE_LENGTH} bytes`);
}

export function checkColumnCount(count: number, where: string): void {
  if (count > MAX_COLUMNS) throw new RangeError(`${where} has ${count} columns; the limit is ${MAX_COLUMNS}`);
}

export function inMebibytes(bytes: number): string {
  return `${bytes / 2 ** 20} MiB`;
}
