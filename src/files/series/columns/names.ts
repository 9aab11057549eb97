// What the columns of price files are called. The patterns are for `plainName`, and each list has the best first.
import { plainName } from "../../read/table.js";

export const DATE_NAMES = [
  /^(dates?|datetime|timestamp|observationdate|tradedate|timeperiod|datum|fecha|дата|(交易)?日期|日付|날짜|일자)$/,
  /^date|(?<!up)date$/,
  /^(time|day|week|month|quarter|year|period|opentime|unix(time|timestamp)?|epoch|ts|yyyymm(dd)?|时间|時間)$/,
];
export const CLOSE_NAMES = [
  /^(close|closing|closeprice|closingprice|closelast|pxlast|schlusskurs|收盘价?|收盤價?|終値|종가)$/,
  /^(?!.*(adj|prev)).*close$/,
  /^adj(usted)?close$/,
  /^(last|lastprice|settle|settlement|price|prc|obsvalue|value|cierre|último|clôture|dernier|zuletzt|chiusura|fechamento)$/,
];
/** The first can hold nothing but tickers. */
export const SYMBOL_NAMES = [
  /^(ticker|symbol|sym|tic|tscode|security|instrument|isin|ric|cusip|permno|(股票|证券)?代码)$/,
  /^(code|name|id|uniqueid|secid|series(id|name|code)?|asset|pair|stock|company|variable)$/,
];
/** Dates that describe a row and are not its place in time. */
export const OTHER_DATE =
  /settle|deliver|expir|matur|pay|record|div|updat|release|announce|valuedate|prev|next|high|low/;
export const CLOCK_NAME =
  /^((trade|bar|local|utc|gmt)?time|hour(ending)?|minute|hhmm(ss)?|uhrzeit|zeit|hora|heure|время|时间|時刻)\d*$/;
/** Fields of a bar, which are never part of a longer name: Open is not Open Interest. */
export const FIELD_NAME = /^(open|high|low|close|last|price|value|volume|rate)$/;

export const isUnnamed = (heading: string): boolean => /^(column\d+|unnamed: \d+|index)$/i.test(heading);

/** The position of the first pattern that one of the names matches, or Infinity. */
export function rankIn(patterns: RegExp[], names: string[]): number {
  const rank = patterns.findIndex((pattern) => names.some((name) => pattern.test(plainName(name))));
  return rank < 0 ? Infinity : rank;
}

/** Those of the least rank, unless none has any. */
export function bestRanked<Item>(items: Item[], rank: (item: Item) => number): Item[] {
  const ranks = items.map(rank);
  const best = Math.min(...ranks);
  return items.filter((_, at) => ranks[at] === best && best < Infinity);
}

export function isSeriesName(name: string): boolean {
  return rankIn([...DATE_NAMES, ...CLOSE_NAMES], [name]) < Infinity;
}

export function wordsOf(text: string): string[] {
  return (
    text
      .normalize("NFKC")
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? []
  );
}

const NAMES_SHOWN = 40;

export function listed(names: string[]): string {
  return names.slice(0, NAMES_SHOWN).join(", ") + (names.length > NAMES_SHOWN ? ", …" : "");
}
