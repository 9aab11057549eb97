// Finds the delimiter and the header of a CSV file from its first lines.
import { MAX_COLUMNS, MAX_HEADER_LINE } from "../limits.js";
import { isNumeral } from "../numeral.js";
import type { ReadOptions } from "../table.js";
import type { Lines } from "../text/lines.js";
import { splitRecords } from "./records.js";

export interface Layout {
  delimiter: string;
  /** Where the header is, or else the first row. */
  line: number;
  hasHeader: boolean;
}

interface Row {
  line: number;
  width: number;
  /** The cells that are not blank, trimmed. */
  filled: string[];
  /** Whether some, and all, of those are numbers or dates. */
  hasValue: boolean;
  isAllValues: boolean;
  /** Whether it has a date near its start, and another value. */
  isDated: boolean;
  /** Whether only the first cell is blank, as above a column of dates that has no name. */
  lacksCorner: boolean;
}

/** In the order that breaks ties. A comma comes late, since it may be a decimal mark. */
const DELIMITERS = ["\t", ";", "|", ",", " "];
const DATE =
  /^(\d{1,4}([-/. ])\w{1,9}\2\d{1,4}|\d{4}[-/ ]?[QM]?\d\d?|[a-z]{3,9}[- ]\d\d?,? ?\d{2,4})([T ][\w:.+ -]+)?$/i;
/** Details above a header can look like data, but not for this many rows on end. */
const SURELY_DATA = 5;

export function isComment(cells: string[]): boolean {
  return cells.length === 1 ? /^(#(?!N\/A|[A-Z/0]+[!?])|```)/.test(cells[0]) : cells[0].startsWith("# ");
}

function mostCommon(values: number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] >= best[1] ? entry : best), [0, 0])[0];
}

/** Whether list `a` comes after `b`, the first difference deciding. */
function outranks(a: number[], b: number[]): boolean {
  const at = a.findIndex((value, index) => value !== b[index]);
  return at >= 0 && a[at] > b[at];
}

function sampleRows(lines: string[], delimiter: string): Row[] {
  // A title such as `"Rates" desk` would swallow the lines below it.
  const isMisquoted = (text: string): boolean => splitRecords({ text, line: 1 }, delimiter).broken?.isOpen === false;
  const text = lines.map((line) => (line.includes('"') && isMisquoted(`${line}\n`) ? "\n" : `${line}\n`)).join("");
  const records = splitRecords({ text, line: 1 }, delimiter);
  return records.rows.flatMap((row, index) => {
    const cells = delimiter === " " && row[0] === "#" ? row.slice(1) : row;
    const filled = cells
      .slice(0, MAX_COLUMNS)
      .map((cell) => cell.trim())
      .filter((cell) => cell !== "");
    if (filled.length === 0) return [];
    const values = filled.filter((cell) => isNumeral(cell) || DATE.test(cell)).length;
    return {
      line: records.lines[index],
      width: cells.length,
      filled,
      hasValue: values > 0,
      isAllValues: values === filled.length,
      isDated: values > 1 && filled.slice(0, 2).some((cell) => DATE.test(cell) || /^\d{8,}$/.test(cell)),
      lacksCorner: cells[0].trim() === "" && filled.length === cells.length - 1,
    };
  });
}

/**
 * The header is the row above the data with the most known names, then their width, then the most cells. Of equals it is the first if
 * it has known names, as units come below it, and otherwise the last, as titles come above it.
 */
function findHeader(rows: Row[], width: number, options: ReadOptions): { header?: Row; known: number } {
  let header: Row | undefined;
  let best = [0, 0, 0, 0];
  let dataRun = 0;
  let isBelowData = false;
  for (const row of rows) {
    if (row.line > MAX_HEADER_LINE || row.filled.join() === header?.filled.join()) break;
    const names = new Set(row.filled.filter((cell) => options.isKnownName?.(cell))).size;
    // A date, a ticker that was asked for, and a price.
    const known = names === 1 && row.isDated ? 0 : names;
    const isFull = row.filled.length >= width / 2 && row.width >= Math.min(width, 2);
    // Data can hold known names too: MU, CB and R are tickers.
    if (row.hasValue && best[0] >= 1 && !header!.hasValue && row.width === header!.width) break;
    if (known === 0 && row.hasValue && isFull) {
      isBelowData ||= row.isAllValues;
      if (++dataRun === SURELY_DATA) break;
      continue;
    }
    dataRun = 0;
    if (known === 0 && (!isFull || isBelowData)) continue;
    // `rate,0.05` among the details of an export has a known name too.
    const rank = [
      row.hasValue ? known - 0.5 : known,
      Number(row.width === width),
      row.filled.length,
      Number(row.lacksCorner),
    ];
    if (known > 0 ? outranks(rank, best) : !outranks(best, rank)) [header, best] = [row, rank];
  }
  return { header, known: best[0] };
}

function tryDelimiter(lines: string[], delimiter: string, options: ReadOptions): { layout: Layout; rank: number[] } {
  const rows = sampleRows(lines, delimiter);
  const withValues = rows.filter((row) => row.hasValue);
  const width = mostCommon((withValues.length > 0 ? withValues : rows).map((row) => row.width));
  const { header, known } = findHeader(rows, width, options);
  const top = header ?? rows.find((row) => row.hasValue && row.width === width) ?? rows[0];
  if (!top) return { layout: { delimiter, line: 1, hasHeader: false }, rank: [-1] };
  const below = rows.filter((row) => row.line > top.line);
  const mostly = (test: (row: Row) => boolean): boolean => below.filter(test).length >= below.length / 2;
  const fits = mostly((row) => row.width === top.width);
  const splits = fits && top.width > 1;
  const hasValues = withValues.length > 0;
  const isHeaded = header !== undefined && fits && hasValues && mostly((row) => row.hasValue);
  // Spaces also split titles and names such as "entry cost", so they count only if they split the rows too.
  const names = fits || delimiter !== " " ? known : 0;
  const rank = [names, isHeaded && splits, isHeaded, hasValues, splits, top.width > 1].map(Number);
  return { layout: { delimiter, line: top.line, hasHeader: header !== undefined }, rank };
}

export function findLayout(sample: Lines, options: ReadOptions): Layout {
  const lines = sample.text.split("\n", 2 * MAX_HEADER_LINE);
  // Excel's way to declare a delimiter.
  const declared = /^"?sep=(.)"?\s*$/i.exec(lines[0])?.[1];
  if (declared) lines[0] = "";
  const given = options.delimiter ?? declared;
  return (given ? [given] : DELIMITERS)
    .map((delimiter) => tryDelimiter(lines, delimiter, options))
    .reduce((best, next) => (outranks(next.rank, best.rank) ? next : best)).layout;
}
