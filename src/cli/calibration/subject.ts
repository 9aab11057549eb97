// What `fit` and `walk-forward` work on: one series, two columns of one file, or two files.
import { basename } from "node:path";
import { joinOnDates, type Pair } from "../../files/fitted/index.js";
import { selectPeriod, selectSeries, type Period, type Series } from "../../files/series/index.js";
import { printRemarks } from "../print.js";
import type { SubjectFlags } from "./flags.js";
import { openPrices, openSeveralPrices } from "./open-prices.js";
import { describeSeries, summariseSeries, type SeriesSummary } from "./report.js";

export interface Subject {
  /** For a pair, the first. */
  series: Series;
  pair?: Pair;
}

/** Two files often both call their column Close, so a file's name stands in. */
function titlesOf(files: readonly string[], columns: readonly string[]): readonly string[] {
  if (columns[0].toLowerCase() !== columns[1].toLowerCase()) return columns;
  const names = files.map((file) => (file === "-" ? "standard input" : basename(file)));
  return (names[0] === names[1] ? files : names).map((name, leg) => `${columns[leg]} of ${name}`);
}

async function openPair(file: string, secondFile: string | undefined, flags: SubjectFlags): Promise<Pair> {
  const { column, against, from, to, dt } = flags;
  if (file === "-" && secondFile === "-") {
    throw new Error("standard input can be read only once; for two of its columns, give --column and --against");
  }
  const inFile = async (name: string, wanted?: string): Promise<Period> => {
    try {
      return selectPeriod(await openPrices(name, { ...flags, column: wanted }), { from, to });
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      const message = name === secondFile ? error.message.replace(/--column\b/g, "--against") : error.message;
      throw new Error(message.includes(name) ? message : `${name}: ${message}`, { cause: error });
    }
  };
  if (secondFile === undefined) {
    const both = await openSeveralPrices(file, [column, against], flags);
    const [first, second] = both.map((prices) => selectPeriod(prices, { from, to }));
    if (first.column === second.column) {
      throw new Error(`both sides of the pair are ${first.column}; name two columns with --column and --against`);
    }
    return joinOnDates(first, second, dt);
  }
  const [first, second] = [await inFile(file, column), await inFile(secondFile, against ?? column)];
  const titles = titlesOf([file, secondFile], [first.column, second.column]);
  return joinOnDates({ ...first, column: titles[0] }, { ...second, column: titles[1] }, dt);
}

export const isPair = (secondFile: string | undefined, { against }: SubjectFlags): boolean =>
  (secondFile ?? against) !== undefined;

/** Reads the prices, and says what it assumed. */
export async function openSubject(file: string, secondFile: string | undefined, flags: SubjectFlags): Promise<Subject> {
  const pair = isPair(secondFile, flags) ? await openPair(file, secondFile, flags) : undefined;
  const series = pair?.first ?? selectSeries(await openPrices(file, flags), flags);
  printRemarks("note", (pair ?? series).notes);
  return { series, pair };
}

export function describeSubject({ series, pair }: Subject): string {
  return describeSeries(pair ? { ...series, column: `${series.column} against ${pair.second.column}` } : series);
}

export function summariseSubject({
  series,
  pair,
}: Subject): SeriesSummary & { against?: string; datesDropped?: Pair["dropped"] } {
  const summary = summariseSeries(series);
  if (!pair) return summary;
  return {
    ...summary,
    missing: series.missing + pair.second.missing,
    against: pair.second.column,
    datesDropped: pair.dropped,
  };
}
