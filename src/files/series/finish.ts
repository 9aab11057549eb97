// From the rows that were collected to one series, oldest first, with all that was assumed.
import { parseNumeral } from "../read/numeral.js";
import { quote, type Table } from "../read/table.js";
import type { Collector } from "./collect.js";
import { askForTicker, unknownName } from "./columns/choose.js";
import { listed, rankIn, SYMBOL_NAMES } from "./columns/names.js";
import type { PriceOptions } from "./columns/plan.js";
import type { Column } from "./columns/survey.js";
import { DAY, type DateOrder } from "./date.js";
import { isMonotonic } from "./dates/timeline.js";
import { atNextMidnight, zoneClock } from "./dates/zones.js";
import { Conflict, inOrder, reverse, type Rows } from "./order.js";

export interface Prices extends Rows {
  column: string;
  /** What else `column` could have asked for. */
  numericColumns: string[];
  /** By line, why a value is unreadable. */
  causes: Map<number, string>;
  dateOrder?: DateOrder;
  /** In years, where a table without dates states it. */
  step?: number;
  /** What `lines` counts. */
  unit: Table["unit"];
  notes: string[];
}

function datedRows({ values, lines, dataRows, source }: Collector, table: Table, notes: string[]): Rows {
  const found = dataRows.timeline!.finish((row) => `${table.unit} ${lines.items[row]}`);
  notes.push(...found.notes);
  const { zone } = table.columns[source.dates!.columns[0].index];
  const toLocal = zone && found.isUtc && !/^(etc\/)?utc$|^\+00:?00$/i.test(zone) ? zoneClock(zone) : undefined;
  if (toLocal) notes.push(`dates are in the file's time zone, ${zone}`);
  const times = toLocal ? found.instants.map(toLocal) : found.times;
  const rows = inOrder(
    { values: values.items, lines: lines.items, times, instants: found.instants },
    table.unit,
    notes,
  );

  const moved = toLocal ? undefined : atNextMidnight(rows.times!, found.isUtc);
  if (moved) notes.push("times late in the day were taken as the next day's midnight in a time zone to the east");
  const final = moved ?? rows.times!;
  const isDaily = final.every((time, row) => row === 0 || Math.floor(time / DAY) > Math.floor(final[row - 1] / DAY));
  return {
    ...rows,
    times: final,
    instants: isDaily ? final.map((time) => Math.floor(time / DAY) * DAY) : rows.instants,
  };
}

function orderedRows(collector: Collector, table: Table, { rowOrder }: PriceOptions, notes: string[]): Rows {
  if (collector.source.dates) return datedRows(collector, table, notes);
  if (!rowOrder) notes.push("there are no dates, so the rows are taken as oldest first");
  const rows = { values: collector.values.items, lines: collector.lines.items, times: null, instants: null };
  return rowOrder === "newest-first" ? reverse(rows) : rows;
}

/**
 * For rows of several symbols. Those of a column that is named for tickers are one series only if a column was asked
 * for and they follow one another in time. Any other column may hold flags, so its rows are unless they conflict.
 */
function rowsOfOneSeries(collector: Collector, table: Table, options: PriceOptions, notes: string[]): Rows {
  const { tickers, source } = collector;
  const { names } = tickers;
  const question = askForTicker(
    names.map((name) => (options.column === undefined ? name : `${name} ${source.column.name}`)),
  );
  const rank = rankIn(SYMBOL_NAMES, [source.symbols!.heading]);
  if (rank === 0 && (options.column === undefined || tickers.changes >= names.length || !source.dates)) throw question;
  let rows: Rows;
  try {
    rows = orderedRows(collector, table, options, notes);
  } catch (error) {
    throw error instanceof Conflict ? question : error;
  }
  if (rank === 0 && !isMonotonic(Float64Array.from(rows.lines))) throw question;
  if (rank < Infinity) notes.push(`the rows of ${listed(names)} were joined into one series; --column chooses one`);
  return rows;
}

function readingNotes(
  { source, notes, withUnit, skipped, dataRows }: Collector,
  { unit }: Table,
  column: string,
): string[] {
  const divisor = withUnit && 10 ** -(parseNumeral(withUnit)?.unit ?? 0);
  return [
    ...source.notes,
    ...notes,
    source.why && `the column is ${column}, ${source.why}`,
    withUnit &&
      `cells such as ${quote(withUnit)} were divided by ${divisor}, so give costs and read levels on that scale`,
    dataRows.secondTable && `read the first table only: another starts at ${unit} ${dataRows.secondTable}`,
    skipped && `rows skipped as not data: ${skipped.rows}, the first at ${unit} ${skipped.line}`,
  ].filter((note) => typeof note === "string");
}

export function finishSeries(
  collector: Collector,
  table: Table,
  all: Column[],
  options: PriceOptions,
): Omit<Prices, "numericColumns"> {
  const { source, tickers, values, causes, dataRows } = collector;
  const ticker = tickers.nameOf(source.ticker);
  if (source.ticker !== undefined && !ticker) throw unknownName(options.column!, all, tickers.names);
  if (values.length === 0) throw dataRows.refusal() ?? new Error("the file has no rows of data");
  const column = ticker ? `${ticker} ${source.column.name}` : source.column.name;
  const notes = [...table.notes, ...readingNotes(collector, table, column)];
  const rows = (!ticker && tickers.names.length > 1 ? rowsOfOneSeries : orderedRows)(collector, table, options, notes);
  return { ...rows, column, causes, dateOrder: options.dateOrder, unit: table.unit, notes };
}
