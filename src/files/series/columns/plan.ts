// Where each series that was asked for is in the table.
import type { NumberStyle } from "../../read/numbers.js";
import { parseNumeral } from "../../read/numeral.js";
import { quote } from "../../read/table.js";
import type { DateOrder, RowOrder } from "../date.js";
import { choosePrices, closesAmong, symbolColumns, type Choice } from "./choose.js";
import { filled } from "./content.js";
import { findDates, type DateSource } from "./dates.js";
import type { Column, Survey } from "./survey.js";
import { checkOldestFirst, simulatedStep } from "./undated.js";

export interface PriceOptions {
  /** A column, a ticker, or both with a space between. */
  column?: string;
  dateColumn?: string;
  dateOrder?: DateOrder;
  /** In place of dates. */
  rowOrder?: RowOrder;
}

export interface Source extends Choice {
  dates?: DateSource;
  style: NumberStyle;
  notes: string[];
}

/** So many cells such as 42,342 are no slip of the finger. */
const FEWEST_GROUPED = 5;

/** Row numbers, as pandas and R write them, in either direction. */
function countsRows({ texts }: Column): boolean {
  const [first, step] = [Number(texts[0]), Number(texts[1]) - Number(texts[0])];
  const isCount =
    texts.length > 2 && Math.abs(step) === 1 && texts.every((text, row) => Number(text) === first + step * row);
  return isCount && [0, 1].includes(step > 0 ? first : Number(texts.at(-1)));
}

/** Where the other columns show the decimal mark, prices that all have the other before three digits are thousands. */
function withThousands(style: NumberStyle, { texts, name }: Column, notes: string[]): NumberStyle {
  const other = style.mark === "." ? "," : ".";
  const grouped = filled(texts).filter((text) => text.includes(other) && parseNumeral(text)?.marks.length === 2);
  if (style.isGrouped || style.isSettled || style.basis !== "shown" || grouped.length < FEWEST_GROUPED) return style;
  notes.push(
    `took ${quote(grouped[0])} in ${quote(name)} to have thousands, as the other columns have the decimal mark "${style.mark}" (see --decimal)`,
  );
  return { ...style, isGrouped: true, isSettled: true };
}

/** The names of the file's series. */
function seriesNames(all: Column[], numeric: Column[]): string[] {
  const tickers = [...new Set(symbolColumns(all)[0]?.texts.filter(Boolean))];
  const closes = closesAmong(numeric);
  return tickers.length > 1 ? tickers : (closes.length > 0 ? closes : numeric).map(({ name }) => name);
}

export function planSeries(
  { columns, styleOf }: Survey,
  asked: (string | undefined)[],
  options: PriceOptions,
): { sources: Source[]; choices: string[]; step?: number } {
  const step = simulatedStep(columns);
  const taken = [...(findDates(columns, options.dateColumn)?.columns ?? []), ...symbolColumns(columns)];
  if (step) taken.push(columns[0]);
  const numeric = columns.filter(
    (column) => column.holds === "numbers" && !taken.includes(column) && !countsRows(column),
  );
  const own = asked.length > 1 && asked.every((name) => name === undefined) ? seriesNames(columns, numeric) : [];

  const sources = (own.length === asked.length ? own : asked).map((name): Source => {
    const choice = choosePrices(columns, numeric, name);
    const { column } = choice;
    const dates = options.rowOrder ? undefined : findDates(columns, options.dateColumn, column);
    if (!dates && !options.rowOrder) checkOldestFirst(columns, column);
    const notes: string[] = [];
    const firstDates = columns.find(({ holds }) => holds === "dates");
    if (dates && options.dateColumn === undefined && firstDates && dates.columns[0].index !== firstDates.index) {
      notes.push(`the dates are those of ${dates.columns[0].name}; --date-column chooses others`);
    }
    return { ...choice, dates, style: withThousands(styleOf(column.index), column, notes), notes };
  });
  return { sources, choices: numeric.map(({ name }) => name), step };
}
