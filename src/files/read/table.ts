// What every format is read into. A table arrives in parts, which cost little to cut and can be sent to another
// thread. Decoding a part gives a block of cells.
import type { ByteArrays } from "../byte-arrays.js";
import type { StoredColumn, StoredSchema } from "../stored.js";

export type Cell = string | number | null;
export type DecimalMark = "." | ",";

export interface ReadOptions {
  /** A label of the WHATWG Encoding Standard. A byte-order mark overrides it. */
  encoding?: string;
  delimiter?: string;
  decimal?: DecimalMark;
  /** Of a workbook. */
  sheet?: string;
  /** Whether the caller looks for a column of this name. It tells the header from titles and rows of units. */
  isKnownName?: (name: string) => boolean;
}

/** Whole rows, not yet decoded. Each format adds its own content. */
export interface Part {
  /** At most this many. */
  rows: number;
  /** Roughly, in bytes. */
  size: number;
}

/** A row whose cells cannot be trusted to be in their columns. */
export interface Fault {
  reason: string;
  /** The whole row, which is the only place where all its cells are. */
  text: string;
}

export interface Block {
  /** Where each row starts in the file, from 1. */
  lines: number[];
  /** By the row's index in the block. */
  faults: Map<number, Fault>;
  cells(column: number): Cell[];
  /**
   * A short cut: the cells that are plain numbers, and NaN for the others.
   * Undefined if a cell has a decimal mark that is not `mark`.
   */
  numbers?(column: number, mark: DecimalMark | undefined): Float64Array | undefined;
  /** Another: the cells in UTF-8, where that takes no decoding. */
  texts?(column: number): ByteArrays | undefined;
  /** The cells as JSON, with their types and all their digits. */
  json?(column: number): (string | null)[];
  /** The cells as Parquet stores them. */
  stored?(column: number): StoredColumn;
}

export type Decode = (part: Part, notes: string[]) => Block;

export interface TableColumn {
  /** Trimmed. A column without a name is called `column1`, `column2`, … by its position. */
  name: string;
  /** Whether the file stores it as doubles or floats. Never in CSV, where 007 may be a name. */
  isNumeric?: boolean;
  /** What the rows above the header say of it, such as a ticker; the nearest last. */
  above?: string[];
  /** The time zone of timestamps that are stored in UTC, such as Europe/London. */
  zone?: string;
  schema?: StoredSchema;
}

export interface Table {
  columns: TableColumn[];
  hasHeader: boolean;
  /** What `Block.lines` counts. */
  unit: "line" | "row";
  /** Whether the decimal mark was given, and otherwise the one that this kind of file usually has. */
  decimal: { mark: DecimalMark; basis: "given" | "format" | "guess" };
  /** What was assumed or skipped. It grows while the table is read. */
  notes: string[];
  /** Can be read once. The first holds the rows from which the layout was settled. */
  parts: AsyncGenerator<Part>;
  decode: Decode;
  /** Plain data from which another thread makes the same `decode`. */
  recipe: { format: "csv" | "json" | "parquet" };
}

/** Leaves out those that have no row. */
export async function* readBlocks({ parts, decode, notes }: Table): AsyncGenerator<Block> {
  for await (const part of parts) {
    const block = decode(part, notes);
    if (block.lines.length > 0) yield block;
  }
}

/** Keeps only the first of notes that differ in nothing but the line or cell that they cite. */
export function addNote(notes: string[], note: string): void {
  const kind = (text: string): string => text.replace(/line \d+|^took "[^"]*"/, "");
  if (!notes.some((other) => kind(other) === kind(note))) notes.push(note);
}

/** The `lines` of rows that follow one another. */
export function countFrom(first: number, count: number): number[] {
  const numbers = new Array<number>(count);
  for (let at = 0; at < count; at++) numbers[at] = first + at;
  return numbers;
}

export function columnName(written: string, position: number): string {
  return written.trim() || `column${position + 1}`;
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
