// From a table to series of prices. The first rows settle the columns; the rest stream by.
import { plainName, readBlocks, type Block, type ReadOptions, type Table } from "../read/table.js";
import { Collector } from "./collect.js";
import { isSeriesName } from "./columns/names.js";
import { planSeries, type PriceOptions } from "./columns/plan.js";
import { surveyColumns } from "./columns/survey.js";
import { finishSeries, type Prices } from "./finish.js";

export type { PriceOptions, Prices };

type Open = (options: ReadOptions) => Promise<Table>;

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
  const { sources, choices, step } = planSeries(survey, asked, options);
  const collectors = sources.map((source) => new Collector(source, table.unit, options.dateOrder));
  let { headerRows } = survey;
  function read(block: Block): void {
    for (const collector of collectors) collector.read(block, headerRows);
    headerRows = Math.max(headerRows - block.lines.length, 0);
  }
  sample.splice(0).forEach(read);
  for await (const block of blocks) read(block);
  return collectors.map((collector, at) => ({
    ...finishSeries(collector, table, survey.columns, { ...options, column: asked[at] }),
    numericColumns: [...(collector.source.ticker === undefined ? [] : collector.tickers.names), ...choices],
    step,
  }));
}

export async function readPrices(open: Open, options: PriceOptions = {}): Promise<Prices> {
  return (await readSeveralPrices(open, [options.column], options))[0];
}
