/** Of a line in bytes, and of a quoted cell that spans lines in characters. */
export const MAX_LINE_LENGTH = 2 ** 20;
export const MAX_COLUMNS = 4096;
/** The header is looked for in this many lines. */
export const MAX_HEADER_LINE = 100;
/** The layout of a text file is settled from this many lines. */
export const SAMPLE_LINES = 1000;
/** A row group is decoded whole. */
export const MAX_ROW_GROUP_CELLS = 50_000_000;
/** Parquet's index is at its end, so what comes through a pipe is held in memory. */
export const MAX_PIPED_PARQUET_BYTES = 2 ** 29;

export function lineTooLong(line: number): RangeError {
  return new RangeError(`line ${line} is longer than the limit of ${MAX_LINE_LENGTH} bytes`);
}

export function checkColumnCount(count: number, where: string): void {
  if (count > MAX_COLUMNS) throw new RangeError(`${where} has ${count} columns; the limit is ${MAX_COLUMNS}`);
}
