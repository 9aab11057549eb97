// From lines to the cells of CSV records.
import Papa from "papaparse";
import { countLineEnds, type Lines } from "./decode.js";
import { MAX_LINE_LENGTH } from "./limits.js";

export interface Records {
  rows: string[][];
  /** Where each starts. */
  lines: number[];
  /** The record that ended the run early: its quote is still open, or is closed in the middle of a cell. */
  broken?: { line: number; isOpen: boolean };
}

/** A quote opens a cell only as its first character, so the space in `a, "b, c"` has to go. */
function withoutSpaceBeforeQuotes(text: string, delimiter: string): string {
  if (!text.includes(`${delimiter} "`) || delimiter === " ") return text;
  return text.replace(/"[^"]*"|(?<! ) +(?=")/g, (match, at: number) =>
    match[0] === " " && text[at - 1] === delimiter ? "" : match,
  );
}

/** A space as the delimiter stands for any run of spaces, as in aligned columns. */
export function splitRecords({ text, line }: Lines, delimiter: string): Records {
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
  const rows = delimiter === " " ? data.map((row) => row.filter((cell) => cell !== "")) : data;
  return { rows, lines, broken: errors[0] && { line, isOpen: errors[0].code === "MissingQuotes" } };
}

/** The lines from number `first` on. */
export function linesFrom({ text, line }: Lines, first: number): Lines {
  let at = 0;
  for (; line < first; line++) at = text.indexOf("\n", at) + 1;
  return { text: text.slice(at), line };
}

export async function* readRecords(runs: AsyncIterable<Lines>, delimiter: string): AsyncGenerator<Records> {
  let open: Lines | undefined;
  for await (const run of runs) {
    const lines = open ? { text: open.text + run.text, line: open.line } : run;
    const records = splitRecords(lines, delimiter);
    const { broken } = records;
    if (broken && !broken.isOpen) {
      throw new Error(
        `line ${broken.line} has a quoted cell that is not closed at its end; a quote inside one is written twice ("")`,
      );
    }
    open = broken && linesFrom(lines, broken.line);
    if (open && open.text.length > MAX_LINE_LENGTH) {
      throw new RangeError(`line ${open.line} opens a quote that is not closed within ${MAX_LINE_LENGTH} characters`);
    }
    if (records.rows.length > 0) yield records;
  }
  if (open) throw new Error(`line ${open.line} opens a quote that is never closed`);
}
