// What each column is called and what it holds, judged from the first rows.
import { joinArrays } from "../../arrays.js";
import { numberStyles, type NumberStyle } from "../../read/numbers.js";
import { isNumeral, withoutNumber } from "../../read/numeral.js";
import type { Block, Cell, Table } from "../../read/table.js";
import { filled, holdsDates, holdsNumbers, mostly, type Content } from "./content.js";
import { DATE_NAMES, isUnnamed, rankIn, SYMBOL_NAMES } from "./names.js";

export interface Column {
  index: number;
  /** The reader's name for it. */
  heading: string;
  /** Its heading, and the cells of further header rows that tell it from other columns, such as a ticker. */
  labels: string[];
  /** What those rows say of all columns alike. */
  titles: string[];
  /** Unique, and on one line. */
  name: string;
  /** The first rows below all header rows, trimmed. */
  texts: string[];
  holds: Content;
}

export interface Survey {
  columns: Column[];
  /** How many rows under the header belong to it. */
  headerRows: number;
  styleOf(column: number): NumberStyle;
}

/** Details can take many rows, but the name of the dates is in one of the first. */
const [FEW_HEADER_ROWS, MOST_HEADER_ROWS] = [3, 50];

/** A table that went through floats writes the date 20240131, or the code 10107, with ".0". */
export function cellText(cell: Cell): string {
  const text = String(cell ?? "").trim();
  return text.endsWith(".0") && /^\d+\.0$/.test(text) ? text.slice(0, -2) : text;
}

/** Where headings repeat or are missing, the labels tell the columns apart, and failing that a number does. */
function uniqueNames(columns: Pick<Column, "heading" | "labels">[]): string[] {
  const countOf = (name: string, names: string[]): number => names.filter((other) => other === name).length;
  const headings = columns.map(({ heading }) => heading);
  const names = columns.map(({ heading, labels }) => {
    const others = labels.filter((label) => label !== heading).slice(0, 2);
    const parts =
      isUnnamed(heading) && others.length > 0
        ? others
        : countOf(heading, headings) > 1
          ? [...others, heading]
          : [heading];
    return parts.join(" ").replace(/[\s\p{Cc}]+/gu, " ");
  });
  return names.map((name, at) =>
    countOf(name, names) > 1 ? `${name} ${countOf(name, names.slice(0, at + 1))}` : name,
  );
}

/** Where a format has one row of names, pandas writes several as "('Close', 'BBB')". */
function tupleItems(heading: string): string[] {
  return /^\('.*'\)$/.test(heading) ? heading.slice(2, -2).split("', '").filter(Boolean) : [];
}

const isWord = (text: string): boolean => !isNumeral(text) && withoutNumber(text) !== null;

/** The rows before the first that has a date and a value. Without dates, those that are all words. */
function countHeaderRows(texts: string[][], areDates: boolean[]): number {
  const isData = (row: number): boolean => {
    const cells = texts.map((column) => column[row] ?? "");
    const values = cells.filter((text, at) => text !== "" && !areDates[at]);
    const hasDate = cells.some((text, at) => areDates[at] && /^\W?\d|\d\d\W*$/.test(text));
    if (cells.some((text, at) => areDates[at] && /^\d+[-/.]\w+[-/.]\d/.test(text))) return true;
    return (hasDate || !areDates.includes(true)) && !(values.length > 1 && values.every(isWord));
  };
  const length = Math.min(MOST_HEADER_ROWS, texts[0].length);
  return Math.max(Array.from({ length }, (_, row) => isData(row)).indexOf(true), 0);
}

export function surveyColumns(table: Table, blocks: Block[]): Survey {
  const cells = table.columns.map((_, column) => joinArrays(blocks.map((block) => block.cells(column))));
  const texts = cells.map((column) => column.map(cellText));
  const areDates = table.columns.map(({ name, above = [] }, at) => {
    const below = texts[at].slice(0, FEW_HEADER_ROWS).filter(isWord);
    return holdsDates(texts[at], [name, ...above.slice(-1), ...below], at === 0);
  });
  const headerRows = table.hasHeader ? countHeaderRows(texts, areDates) : 0;

  const styleOf = numberStyles(table, { cells: (column) => cells[column].slice(headerRows) });
  const holds = texts.map((column, at) =>
    areDates[at] ? "dates" : holdsNumbers(column.slice(headerRows), styleOf(at)),
  );
  // Something must be the series, even if it looks like years.
  const last = holds.length - 1;
  if (
    !holds.includes("numbers") &&
    rankIn(DATE_NAMES, [table.columns[last].name]) > 1 &&
    mostly(filled(texts[last]), isNumeral)
  )
    holds[last] = "numbers";
  const said = table.columns.map(({ above = [] }, at) => [...above, ...texts[at].slice(0, headerRows)]);
  const ofValues = said.filter((_, at) => holds[at] !== "dates" && rankIn(SYMBOL_NAMES, [table.columns[at].name]) > 0);
  const varies = said[0].map((_, row) => ofValues.some((other) => other[row] !== ofValues[0][row]));
  const headings = table.columns.map(({ name }) => name);
  // A heading that is merged over its tickers is saved in the first of their columns.
  for (let at = 1; at < headings.length; at++) {
    const isUnder = headerRows > 0 && texts[at][0] !== "" && !areDates[at] && holds[at - 1] === "numbers";
    if (isUnder && isUnnamed(headings[at])) headings[at] = headings[at - 1];
  }
  const columns = headings.map((heading, index) => {
    const own = (isVaried: boolean): string[] => said[index].filter((text, row) => text && varies[row] === isVaried);
    return {
      index,
      heading,
      labels: [...tupleItems(heading), heading, ...own(true)],
      titles: own(false),
      texts: texts[index].slice(headerRows),
      holds: holds[index],
    };
  });
  const names = uniqueNames(columns);
  return { columns: columns.map((column, at) => ({ ...column, name: names[at] })), headerRows, styleOf };
}
