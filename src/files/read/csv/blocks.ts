// From a run of CSV records to a block of cells.
import { addNote, quote, type Block, type Cell, type Decode } from "../table.js";
import type { Lines } from "../text/lines.js";
import { isComment } from "./layout.js";
import { readRecords } from "./records.js";

/** How the cells of a record become a row. */
export interface CsvRecipe {
  format: "csv";
  delimiter: string;
  /** Trimmed; "" where a column has no name. */
  header: string[];
  /** The positions of the columns, and of those that had neither a name nor a value and are left out. */
  kept: number[];
  unused: number[];
  /** A second cell count that is right, where the header and the rows differ only in delimiters at their ends. */
  otherWidth?: number;
  /** Spaces around the names show that spaces around cells are layout and not text. */
  isPadded: boolean;
}

export const isBlank = (cell: string | undefined): boolean => !cell || cell.trim() === "";

export function recordText(cells: string[], delimiter: string): string {
  const needsQuotes = (cell: string): boolean => cell.includes(delimiter) || /["\r\n]/.test(cell);
  return cells.map((cell) => (needsQuotes(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(delimiter);
}

/** A missing or extra cell shifts the rest into the wrong columns, so no such row is padded or cut to fit. */
function rowFault(row: string[], { delimiter, header, unused, otherWidth }: CsvRecipe): string | undefined {
  if (row.length !== header.length && (row.length !== otherWidth || !row.slice(header.length).every(isBlank))) {
    const hint = delimiter === "," && row.length > header.length ? "; a cell with a comma in it needs quotes" : "";
    return `${row.length} ${row.length === 1 ? "cell" : "cells"} where the table has ${header.length}${hint}`;
  }
  const stray = unused.find((at) => !isBlank(row[at]));
  return stray === undefined ? undefined : `${quote(row[stray])} is in column ${stray + 1}, which has no name`;
}

export function csvDecoder(recipe: CsvRecipe): Decode {
  const { delimiter, header, kept, isPadded } = recipe;
  const lastName = kept.at(-1)!;
  const repeatsHeader = (row: string[]): boolean =>
    row[lastName]?.trim() === header[lastName] && row.every((cell, at) => cell.trim() === (header[at] ?? ""));

  return (part, notes) => {
    const records = readRecords(part as Lines, delimiter);
    const rows: string[][] = [];
    const cells = (column: number): Cell[] =>
      rows.map((row) => (isPadded ? row[kept[column]]?.trim() : row[kept[column]]) ?? "");
    const block: Block = { lines: [], faults: new Map(), cells };
    records.rows.forEach((row, index) => {
      if (row.every(isBlank)) return;
      const line = records.lines[index];
      const skip = (kind: string): void => addNote(notes, `skipped ${kind} on line ${line}, and any later one`);
      const reason = rowFault(row, recipe);
      if ((reason || row.length === 1) && isComment(row)) return skip("a comment");
      if (repeatsHeader(row)) return skip("a repeat of the header");
      if (reason) block.faults.set(rows.length, { reason, text: recordText(row, delimiter) });
      block.lines.push(line);
      rows.push(row);
    });
    return block;
  };
}
