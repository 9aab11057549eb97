// From lines to the cells of CSV records.
import Papa from "papaparse";
import { MAX_LINE_LENGTH } from "../limits.js";
import { countLineEnds, linesOf, type Lines } from "../text/lines.js";

export interface Records {
  rows: string[][];
  /** Where each starts. */
  lines: number[];
  /** The record that ended the run early: its quote is still open, or is closed in the middle of a cell. */
  broken?: { line: number; isOpen: boolean };
}

/** Where a quoted cell starts, where its quote opens after any spaces, and where that closes; −1 if it does not. */
type Quoted = [start: number, open: number, close: number];

/** A quote in the middle of a cell, as in `5" pipe`, opens nothing. */
function quotedCells(text: string, delimiter: string): Quoted[] {
  const found: Quoted[] = [];
  for (let open = text.indexOf('"'); open >= 0;) {
    let start = open;
    while (delimiter !== " " && text[start - 1] === " ") start--;
    let close = open;
    if (text[start - 1] === delimiter || open === 0 || text[open - 1] === "\n") {
      close = text.indexOf('"', open + 1);
      while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
      found.push([start, open, close]);
    }
    open = close < 0 ? -1 : text.indexOf('"', close + 1);
  }
  return found;
}

/** To the library a quote opens a cell only as its first character, so the space in `a, "b, c"` has to go. */
function withoutSpaceBeforeQuotes(text: string, delimiter: string): string {
  if (!text.includes(' "')) return text;
  let [kept, from] = ["", 0];
  for (const [start, open] of quotedCells(text, delimiter)) [kept, from] = [kept + text.slice(from, start), open];
  return kept + text.slice(from);
}

/** A space as the delimiter stands for any run of spaces, as in aligned columns. */
export function splitRecords({ text, line }: Pick<Lines, "text" | "line">, delimiter: string): Records {
  const { data, errors } = Papa.parse<string[]>(withoutSpaceBeforeQuotes(text, delimiter), {
    delimiter,
    newline: "\n",
  });
  // What follows the last line end is no record.
  data.length = errors[0]?.row ?? Math.max(data.length - 1, 0);
  const mayHoldLineEnds = text.includes('"') && data.length !== countLineEnds(text);
  const lines = data.map((row) => {
    const start = line++;
    if (mayHoldLineEnds) for (const cell of row) line += countLineEnds(cell);
    return start;
  });
  let rows = delimiter === " " ? data.map((row) => row.filter((cell) => cell !== "")) : data;
  // A workbook's line break inside a cell comes as a CR, so that it does not count as a row.
  if (text.includes("\r")) rows = rows.map((row) => row.map((cell) => cell.replaceAll("\r", "\n")));
  return { rows, lines, broken: errors[0] && { line, isOpen: errors[0].code === "MissingQuotes" } };
}

/** Of a run that ends where a record does. */
export function readRecords(lines: Lines, delimiter: string): Records {
  const records = splitRecords(lines, delimiter);
  if (!records.broken) return records;
  throw new Error(
    `line ${records.broken.line} has a quoted cell that is not closed at its end; a quote inside one is written twice ("")`,
  );
}

/** Where the record starts whose quote is still open at the end of the text, or else the text's length. */
function endOfWholeRecords(text: string, delimiter: string): number {
  const cells = quotedCells(text, delimiter);
  if (cells.at(-1)?.[2] !== -1) return text.length;
  let lineEnd = text.length;
  for (const [start, , close] of cells.reverse()) {
    if (close < 0 || lineEnd < close) lineEnd = start === 0 ? -1 : text.lastIndexOf("\n", start - 1);
    else break;
  }
  return lineEnd + 1;
}

/** Cuts the runs anew, so that none ends inside a quoted cell. */
export async function* inWholeRecords(runs: AsyncIterable<Lines>, delimiter: string): AsyncGenerator<Lines> {
  let open: Lines | undefined;
  for await (const run of runs) {
    const lines = open ? linesOf(open.text + run.text, open.line) : run;
    const end = endOfWholeRecords(lines.text, delimiter);
    const whole = end === lines.size ? lines : linesOf(lines.text.slice(0, end), lines.line);
    if (end > 0) yield whole;
    open = end === lines.size ? undefined : linesOf(lines.text.slice(end), lines.line + whole.rows);
    if (open && open.size > MAX_LINE_LENGTH) {
      throw new RangeError(`line ${open.line} opens a quote that is not closed within ${MAX_LINE_LENGTH} characters`);
    }
  }
  if (open) throw new Error(`line ${open.line} opens a quote that is never closed`);
}

/** The lines from number `first` on. */
export function linesFrom({ text, line }: Lines, first: number): Lines {
  let at = 0;
  for (; line < first && at < text.length; line++) at = text.indexOf("\n", at) + 1;
  return linesOf(text.slice(at), line);
}
