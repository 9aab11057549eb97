// Reads and fits price files with the command line's reader. It runs in a worker.
import type { Fit, ModelName, PairFit } from "../../browser.js";
import { fitJoined, fitSeries, joinOnDates, type Pair } from "../../files/fitted/index.js";
import { readTable } from "../../files/read/read.js";
import type { ReadOptions } from "../../files/read/table.js";
import {
  readSeveralPrices,
  selectPeriod,
  SeriesQuestion,
  withTimeStep,
  type PriceOptions,
  type Prices,
  type Series as FileSeries,
} from "../../files/series/index.js";
import { messageOf } from "../dom.js";
import { outlineOf, type Series } from "../trading.js";

const MAX_FILE_BYTES = 50e6;
const PAIR_MODEL = "ou";

export interface ReadRequest {
  /** Names `files`, of which there are one or two. */
  id: string;
  files: File[];
  layout: PriceOptions & Pick<ReadOptions, "decimal" | "sheet" | "encoding">;
  against?: string;
  period: { from?: string; to?: string };
  dt?: number;
  force: boolean;
  model: ModelName;
  /** Whether `model` was chosen for a pair. A new pair starts with OU, since a spread may be negative. */
  wasPair: boolean;
}

/** As far as the reading got. */
export interface Reading {
  model: ModelName;
  isPair: boolean;
  isForced?: boolean;
  /** For "Column" and "Against". */
  choices: (readonly string[])[];
  /** The two series of a file that has just two, and no close. */
  found?: readonly string[];
  /** The prices, or a fitted pair's spread. */
  series?: Series;
  legs?: { column: string; values: Float64Array }[];
  fit?: Fit | Omit<PairFit, "spread">;
  /** All that was assumed. */
  notes: string[];
  refusal?: { message: string; option?: SeriesQuestion["option"]; leg: number };
}

/** A new period or model needs no second reading. */
let last: { key: string; prices: Prices[] } | undefined;

async function readFile(file: File, asked: (string | undefined)[], { layout }: ReadRequest): Promise<Prices[]> {
  if (file.size > MAX_FILE_BYTES) {
    throw new Error(`the file is over ${MAX_FILE_BYTES / 1e6} MB; fit it with the command line`);
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  const { decimal, sheet, encoding } = layout;
  return readSeveralPrices((options) => readTable(bytes, { ...options, decimal, sheet, encoding }), asked, layout);
}

async function readAll(request: ReadRequest, reading: Reading): Promise<Prices[]> {
  const { files, against, layout } = request;
  const asked = [layout.column, against];
  const prices: Prices[] = [];
  try {
    if (files.length === 1) return await readFile(files[0], against === undefined ? [layout.column] : asked, request);
    for (const [leg, file] of files.entries()) {
      prices.push(...(await readFile(file, [asked[leg]], request)));
      reading.choices[leg] = prices[leg].numericColumns;
    }
    return prices;
  } catch (error) {
    const leg = prices.length;
    if (error instanceof SeriesQuestion && error.option === "column") {
      reading.choices[leg] = error.choices;
      if (files.length === 1 && error.choices.length === 2 && asked.every((name) => name === undefined)) {
        reading.found = error.choices;
        reading.notes.push("the two series are taken as a pair; to fit one alone, set --against to None");
        return readFile(files[0], [...error.choices], request);
      }
    }
    reading.refusal = { message: `${files.length > 1 ? `${files[leg].name}: ` : ""}${messageOf(error)}`, leg };
    throw error;
  }
}

function pairOf(prices: Prices[], { files, period, dt }: ReadRequest): Pair {
  const periods = prices.map((leg) => selectPeriod(leg, period));
  const isAlike = periods[0].column.toLowerCase() === periods[1].column.toLowerCase();
  if (isAlike && files.length === 1)
    throw new Error(`both sides of the pair are ${periods[0].column}; choose two columns`);
  // Two files often both call their column Close, so a file's name stands in.
  const [first, second] = periods.map((leg, at) => (isAlike ? { ...leg, column: files[at].name } : leg));
  return joinOnDates(first, second, dt);
}

const plain = ({ dt, times }: FileSeries, label: string, values: Float64Array): Series => ({
  label,
  values,
  dt,
  times,
  outline: outlineOf(values),
});

function fitPrices(prices: Prices[], request: ReadRequest, reading: Reading): void {
  const choices = { model: request.model, force: request.force };
  if (!reading.isPair) {
    const series = withTimeStep(selectPeriod(prices[0], request.period), request.dt);
    Object.assign(reading, { series: plain(series, series.column, series.values), notes: series.notes });
    reading.fit = fitSeries(series, choices);
    return;
  }
  const pair = pairOf(prices, request);
  reading.notes.push(...pair.notes);
  reading.legs = [pair.first, pair.second].map(({ column, values }) => ({ column, values }));
  const { spread, ...fit } = fitJoined(pair, choices);
  reading.fit = fit;
  reading.series = plain(pair.first, `Spread of ${pair.first.column} against ${pair.second.column}`, spread);
}

export async function read(request: ReadRequest): Promise<Reading> {
  const { id, files, layout, against, model, wasPair } = request;
  const reading: Reading = { model, isPair: files.length > 1 || against !== undefined, choices: [], notes: [] };
  const modelToFit = (): ModelName => (reading.isPair && !wasPair ? PAIR_MODEL : model);
  try {
    const key = JSON.stringify([id, layout, against]);
    const prices = last?.key === key ? last.prices : await readAll(request, reading);
    if (!reading.found) last = { key, prices };
    reading.choices = reading.found ? [reading.found, reading.found] : prices.map((leg) => leg.numericColumns);
    reading.isPair = prices.length > 1;
    fitPrices(prices, { ...request, model: modelToFit() }, reading);
  } catch (error) {
    const option = error instanceof SeriesQuestion ? error.option : undefined;
    reading.refusal = { message: messageOf(error), leg: 0, ...reading.refusal, option };
  }
  return { ...reading, model: modelToFit(), isForced: request.force };
}
