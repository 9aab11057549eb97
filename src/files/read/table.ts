// What every format is read into.

export type Cell = string | number | null;
export type DecimalMark = "." | ",";

export interface ReadOptions {
  /** A label of the WHATWG Encoding Standard. A byte-order mark overrides it. */
  encoding?: string;
  delimiter?: string;
  decimal?: DecimalMark;
  /** Whether the caller looks for a column of this name. It tells the header from titles and rows of units. */
  isKnownName?: (name: string) => boolean;
}

/** A run of rows. */
export interface Block {
  columns: Cell[][];
  /** Where each row starts in the file, from 1. */
  lines: number[];
  /** Why the cells of a row cannot be trusted, by its index in the block. */
  faults: Map<number, string>;
}

export interface Table {
  /** Trimmed. A column without a name is called `column1`, `column2`, … by its position. */
  names: string[];
  /** Which columns the file stores as numbers. None in CSV, where 007 may be a name. */
  numeric: boolean[];
  hasHeader: boolean;
  /** What `Block.lines` counts. */
  unit: "line" | "row";
  /** Whether the decimal mark was given, and otherwise the one that this kind of file usually has. */
  decimal: { mark: DecimalMark; basis: "given" | "format" | "guess" };
  /** What was assumed or skipped. It grows while the table is read. */
  notes: string[];
  /** Can be read once. No block is empty. */
  blocks: AsyncIterable<Block>;
}

const LONGEST_QUOTE = 40;

/** A piece of the file as a message shows it. */
export function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}

/** In lower case without spaces or punctuation. NFKC folds the micro sign into μ, and full-width letters into ASCII. */
export function plainName(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

export function emptyBlock(width: number): Block {
  return { columns: Array.from({ length: width }, () => []), lines: [], faults: new Map() };
}

/** All the rows of `table` in one block. */
export async function wholeTable(table: Table, maxRows: number): Promise<Block> {
  const whole = emptyBlock(table.names.length);
  for await (const { columns, lines, faults } of table.blocks) {
    const offset = whole.lines.length;
    if (offset + lines.length > maxRows) throw new RangeError(`the table has more than the limit of ${maxRows} rows`);
    for (const [row, fault] of faults) whole.faults.set(offset + row, fault);
    for (const line of lines) whole.lines.push(line);
    columns.forEach((cells, column) => cells.forEach((cell) => whole.columns[column].push(cell)));
  }
  return whole;
}
