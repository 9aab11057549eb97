// From a table to series of prices, oldest first. The first rows settle the columns; the rest stream by.
import { parseNumeral } from "../read/numeral.js";
import { plainName, quote, readBlocks, type Block, type ReadOptions, type Table } from "../read/table.js";
import { Collector } from "./collect.js";
import { askForTicker, tickerKey, unknownName } from "./columns/choose.js";
import { isSeriesName, listed, rankIn, SYMBOL_NAMES } from "./columns/names.js";
import { planSeries, type PriceOptions } from "./columns/plan.js";
import { surveyColumns, type Column } from "./columns/survey.js";
import { DAY, type DateOrder } from "./date.js";
import { isMonotonic } from "./dates/timeline.js";
import { atNextMidnight, zoneClock } from "./dates/zones.js";
import { Conflict, inOrder, reverse, type Rows } from "./order.js";

export type { PriceOptions };

type Open = (options: ReadOptions) => Promise<Table>;

export interface Prices extends Rows {
  column: string;
  /** What else `column` could have asked for. */
  numericColumns: string[];
  /** By line, why a value is unreadable. */
  causes: Map<number, string>;
  dateOrder?: DateOrder;
  /** What `lines` counts. */
  unit: Table["unit"];
  notes: string[];
}

/** Enough to see past the years in which one column of a long file is still empty. */
const SAMPLE_CELLS = 200_000;

async function takeSample(blocks: AsyncGenerator<Block>, width: number): Promise<Block[]> {
  const sample: Block[] = [];
  for (let cells = 0; cells < SAMPLE_CELLS;) {
    const next = await blocks.next();
    if (next.done) break;
    cells += width * sample[sample.push(next.value) - 1].lines.length;
  }
  if (sample.length === 0) throw new Error("the file has no rows of data");
  return sample;
}

function datedRows({ values, lines, timeline, source }: Collector, table: Table, notes: string[]): Rows {
  const found = timeline!.finish((row) => `${table.unit} ${lines.items[row]}`);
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

/** With a column named, tickers that follow one another in time are one series under several names. */
function mustAskForTicker(
  { tickers, tickerChanges, source }: Collector,
  asked: string | undefined,
  rows?: Rows,
): boolean {
  if (source.ticker !== undefined || tickers.size < 2) return false;
  if (!rows) return true;
  if (rankIn(SYMBOL_NAMES, [source.symbols!.heading]) > 0) return false;
  return (
    asked === undefined || tickerChanges >= tickers.size || !rows.times || !isMonotonic(Float64Array.from(rows.lines))
  );
}

function finish(
  collector: Collector,
  table: Table,
  all: Column[],
  asked: string | undefined,
  options: PriceOptions,
): Omit<Prices, "numericColumns"> {
  const { source, tickers, skipped, values, lines, withUnit, causes } = collector;
  const ticker = [...tickers].find((name) => tickerKey(name) === source.ticker);
  if (source.ticker !== undefined && values.length === 0 && !ticker) throw unknownName(asked!, all, [...tickers]);
  if (values.length === 0) throw collector.remark ? collector.refusal() : new Error("the file has no rows of data");
  const column = ticker ? `${ticker} ${source.column.name}` : source.column.name;
  const notes = [
    ...table.notes,
    ...source.notes,
    ...collector.notes,
    ...(source.why ? [`the column is ${column}, ${source.why}`] : []),
  ];
  if (withUnit) {
    const divisor = 10 ** -(parseNumeral(withUnit)?.unit ?? 0);
    notes.push(
      `cells such as ${quote(withUnit)} were divided by ${divisor}, so give costs and read levels on that scale`,
    );
  }
  if (skipped) notes.push(`rows skipped as not data: ${skipped.rows}, the first at ${table.unit} ${skipped.line}`);

  let rows: Rows | undefined = { values: values.items, lines: lines.items, times: null, instants: null };
  try {
    if (source.dates) rows = datedRows(collector, table, notes);
    else if (options.rowOrder === "newest-first") reverse(rows);
    else if (!options.rowOrder) notes.push("there are no dates, so the rows are taken as oldest first");
  } catch (error) {
    if (!(error instanceof Conflict && mustAskForTicker(collector, asked))) throw error;
    rows = undefined;
  }
  if (!rows || mustAskForTicker(collector, asked, rows)) {
    throw askForTicker([...tickers].map((name) => (asked === undefined ? name : `${name} ${source.column.name}`)));
  }
  if (!ticker && tickers.size > 1 && rankIn(SYMBOL_NAMES, [source.symbols!.heading]) < Infinity) {
    notes.push(`the rows of ${listed([...tickers])} were joined into one series; --column chooses one`);
  }
  return { ...rows, column, causes, dateOrder: options.dateOrder, unit: table.unit, notes };
}

/**
 * One series for each of `asked`, from one reading of the file. `open` gets the options that let the reader find the
 * header of a price file. Several that are left undefined stand for the file's series, if it has just as many.
 */
export async function readSeveralPrices(
  open: Open,
  asked: (string | undefined)[],
  options: PriceOptions,
): Promise<Prices[]> {
  const names = [...asked, options.dateColumn].flatMap((name) => (name === undefined ? [] : plainName(name)));
  const table = await open({ isKnownName: (name) => isSeriesName(name) || names.includes(plainName(name)) });
  const blocks = readBlocks(table);
  const sample = await takeSample(blocks, table.columns.length);
  const survey = surveyColumns(table, sample);
  const { sources, choices } = planSeries(survey, asked, options);
  const collectors = sources.map((source) => new Collector(source, table.unit, options.dateOrder));
  let { headerRows } = survey;
  function read(block: Block): void {
    for (const collector of collectors) collector.read(block, headerRows);
    headerRows = Math.max(headerRows - block.lines.length, 0);
  }
  sample.splice(0).forEach(read);
  for await (const block of blocks) read(block);
  return collectors.map((collector, at) => ({
    ...finish(collector, table, survey.columns, asked[at], options),
    numericColumns: [...(collector.source.ticker === undefined ? [] : collector.tickers), ...choices],
  }));
}

export async function readPrices(open: Open, options: PriceOptions = {}): Promise<Prices> {
  return (await readSeveralPrices(open, [options.column], options))[0];
}
