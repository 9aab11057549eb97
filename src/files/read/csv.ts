// From CSV records to a table.
import type { Lines } from "./decode.js";
import { findLayout, isComment } from "./layout.js";
import { checkColumnCount } from "./limits.js";
import { linesFrom, readRecords, type Records } from "./records.js";
import { prepend, takeFirst } from "./streams.js";
import { emptyBlock, quote, type Block, type ReadOptions, type Table } from "./table.js";

/** How the cells of a record become a row. */
interface Shape {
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

const isBlank = (cell: string | undefined): boolean => !cell || cell.trim() === "";

function findShape(top: string[], rows: string[][], delimiter: string): Shape {
  const header = top.map((name) => name.trim());
  const filledRows = rows.filter((row) => !row.every(isBlank) && !isComment(row));
  const isUsed = (at: number): boolean =>
    header[at] !== "" || filledRows.some((row) => row.length <= header.length && !isBlank(row[at]));
  const positions = header.map((_, at) => at);
  const kept = positions.filter(isUsed);
  const width = filledRows[0]?.length;
  const fitsWidth = (row: string[]): boolean => row.length === width && row.slice(header.length).every(isBlank);
  const isRegular = width > kept.at(-1)! && filledRows.filter(fitsWidth).length > 0.9 * filledRows.length;
  // Where no number has a point, the extra cell may come from a decimal comma that lacks quotes.
  const mayBeSplit = delimiter === "," && width > header.length && !rows.some((row) => /\d\.\d/.test(row.join()));
  return {
    header,
    kept,
    unused: positions.filter((at) => !kept.includes(at)),
    otherWidth: isRegular && !mayBeSplit ? width : undefined,
    isPadded: top.some((name, at) => name !== header[at]),
  };
}

/** A missing or extra cell shifts the rest into the wrong columns, so no such row is padded or cut to fit. */
function rowFault(row: string[], { header, unused, otherWidth }: Shape, delimiter: string): string | undefined {
  if (row.length !== header.length && (row.length !== otherWidth || !row.slice(header.length).every(isBlank))) {
    const hint = delimiter === "," && row.length > header.length ? "; a cell with a comma in it needs quotes" : "";
    return `${row.length} ${row.length === 1 ? "cell" : "cells"} where the table has ${header.length}${hint}`;
  }
  const stray = unused.find((at) => !isBlank(row[at]));
  return stray === undefined ? undefined : `${quote(row[stray])} is in column ${stray + 1}, which has no name`;
}

async function* toBlocks(
  runs: AsyncIterable<Records>,
  shape: Shape,
  delimiter: string,
  notes: string[],
): AsyncGenerator<Block> {
  const { header, kept, isPadded } = shape;
  const noted = new Set<string>();
  function noteSkipped(kind: string, line: number): void {
    if (!noted.has(kind)) notes.push(`skipped ${kind} on line ${line}, and any later one`);
    noted.add(kind);
  }
  const lastName = kept.at(-1)!;
  const repeatsHeader = (row: string[]): boolean =>
    row[lastName]?.trim() === header[lastName] && row.every((cell, at) => cell.trim() === (header[at] ?? ""));

  for await (const { rows, lines } of runs) {
    const block = emptyBlock(kept.length);
    rows.forEach((row, index) => {
      if (row.every(isBlank)) return;
      const fault = rowFault(row, shape, delimiter);
      if ((fault || row.length === 1) && isComment(row)) return noteSkipped("a comment", lines[index]);
      if (repeatsHeader(row)) return noteSkipped("a repeat of the header", lines[index]);
      if (fault) block.faults.set(block.lines.length, fault);
      block.lines.push(lines[index]);
      for (let column = 0; column < kept.length; column++) {
        const cell = row[kept[column]] ?? "";
        block.columns[column].push(isPadded ? cell.trim() : cell);
      }
    });
    if (block.lines.length > 0) yield block;
  }
}

export async function readCsv(
  sample: Lines,
  rest: AsyncIterable<Lines>,
  options: ReadOptions,
  notes: string[],
): Promise<Table> {
  const { delimiter, line, hasHeader } = findLayout(sample, options);
  const body = linesFrom(sample, line);
  if (sample.text.slice(0, -body.text.length).replace(/^"?sep=.*|[\s,;|]/gi, "") !== "") {
    notes.push(`skipped the text above line ${line}, where the table starts`);
  }
  // numpy.savetxt writes its header as a comment.
  if (hasHeader && delimiter === " ") body.text = body.text.replace(/^ *# /, "");

  const runs = readRecords(prepend(body, rest), delimiter);
  const first = (await takeFirst(runs))!;
  checkColumnCount(first.rows[0].length, `line ${line}`);
  const top = hasHeader ? first.rows.shift()! : first.rows[0].map(() => "");
  if (hasHeader) first.lines.shift();
  const shape = findShape(top, first.rows, delimiter);
  if (shape.kept.length === 0) throw new Error("the file is empty");
  if (shape.otherWidth! > top.length) notes.push(`ignored the empty cells past the last column of line ${line}`);

  const isCommaSeparated = delimiter === ",";
  return {
    names: shape.kept.map((at) => shape.header[at] || `column${at + 1}`),
    numeric: shape.kept.map(() => false),
    hasHeader,
    unit: "line",
    decimal: { mark: delimiter === ";" ? "," : ".", basis: isCommaSeparated ? "format" : "guess" },
    notes,
    blocks: toBlocks(prepend(first, runs), shape, delimiter, notes),
  };
}
