// Which column holds the prices, and in a file of several tickers which rows.
import { plainName, quote } from "../../read/table.js";
import { SeriesQuestion } from "../question.js";
import { bestRanked, CLOSE_NAMES, FIELD_NAME, listed, rankIn, SYMBOL_NAMES, wordsOf } from "./names.js";
import type { Column } from "./survey.js";

export interface Choice {
  column: Column;
  /** The column that says whose row each is. */
  symbols?: Column;
  /** In lower case. Only its rows are read. */
  ticker?: string;
  why?: string;
}

const TAKEN_AS_CLOSE = "taken as the close; --column chooses another";

/** A leading apostrophe keeps a spreadsheet from dropping the zeros of a code. */
export const tickerKey = (text: string): string => text.normalize("NFKC").replace(/^'/, "").toLowerCase();

export function askForTicker(tickers: string[]): SeriesQuestion {
  return new SeriesQuestion(
    `the file has several tickers (${listed(tickers)}); choose one with --column`,
    "column",
    tickers,
  );
}

export function unknownName(name: string, columns: Column[], tickers: string[] = []): Error {
  const known = `the columns are ${listed(columns.map((column) => column.name))}`;
  if (tickers.length === 0) return new Error(`--column: no column is called ${quote(name)}; ${known}`);
  return new Error(
    `--column: no column or ticker is called ${quote(name)}; the tickers are ${listed(tickers)}, and ${known}`,
  );
}

/** The likeliest first. A code of digits counts if it is named as one. */
export function symbolColumns(columns: Column[]): Column[] {
  const distinct = ({ texts }: Column): number => new Set(texts).size;
  const rank = (column: Column): number => {
    const named = rankIn(SYMBOL_NAMES, [column.heading]);
    return named === 0 ? 0 : Math.min(named, 2) + (distinct(column) > 1 ? 0 : 2);
  };
  const mayHoldSymbols = (column: Column): boolean => {
    const named = rankIn(SYMBOL_NAMES, [column.heading]);
    const repeats = distinct(column) <= column.texts.length / 2;
    return column.holds === "text"
      ? repeats || named === 0
      : column.holds === "numbers" && repeats && named < 2 && column.texts.every((text) => /^\d*$/.test(text));
  };
  return columns.filter(mayHoldSymbols).sort((a, b) => rank(a) - rank(b));
}

/** The best by the names of a close, once the words of `ticker` are taken out of them. */
export function closesAmong(columns: Column[], ticker = ""): Column[] {
  const words = wordsOf(ticker);
  const field = (label: string): string =>
    wordsOf(label)
      .filter((word) => !words.includes(word))
      .join("");
  const by = (spell: (label: string) => string): Column[] =>
    bestRanked(columns, ({ labels }) => rankIn(CLOSE_NAMES, labels.map(spell)));
  const plain = by(field);
  // Failing that, without a unit, as in "Close (USD)".
  return plain.length > 0 ? plain : by((label) => field(label.replace(/[(（[][^(（[]*$/, "")));
}

function oneOf(columns: Column[], ticker?: string): Choice {
  if (columns.length === 1)
    return { column: columns[0], why: ticker === undefined ? "the only numeric one" : `the only one of ${ticker}` };
  const closes = closesAmong(columns, ticker);
  if (closes.length === 1) return { column: closes[0], why: TAKEN_AS_CLOSE };
  const tickers = closes.map(({ labels }) =>
    labels.find((label) => closes.every((other) => other.labels === labels || !other.labels.includes(label))),
  );
  if (closes.length > 1 && tickers.every((label) => label !== undefined && !/^column\d+$/.test(label)))
    throw askForTicker(tickers as string[]);
  const names = (closes.length > 1 ? closes : columns).map(({ name }) => name);
  throw new SeriesQuestion(`several columns are numeric (${listed(names)}); choose one with --column`, "column", names);
}

function byDefault(all: Column[], numeric: Column[]): Choice {
  // Even if it is empty or garbled: that must be reported, not answered with the volume.
  const named = all.filter(({ heading }) => rankIn(CLOSE_NAMES, [heading]) === 0);
  if (named.length === 1) return { column: named[0], why: TAKEN_AS_CLOSE };
  const nested = all.find(({ texts }) => /^\[\s*[{[]/.test(texts[0] ?? ""));
  const remedy = nested ? `; if the rows are under ${quote(nested.name)}, jq '.${nested.name}' takes them out` : "";
  if (numeric.length === 0)
    throw new Error(`no column holds prices; the columns are ${listed(all.map(({ name }) => name))}${remedy}`);
  return oneOf(numeric);
}

/** `asked` is a column, a ticker, or both with a space between. `numeric` are the columns that may hold prices. */
export function choosePrices(all: Column[], numeric: Column[], asked: string | undefined): Choice {
  const candidates = symbolColumns(all);
  if (asked === undefined) return { ...byDefault(all, numeric), symbols: candidates[0] };

  const byLabel = (matches: (label: string) => boolean): Choice | undefined => {
    const named = all.filter(({ name }) => matches(name));
    if (named.length === 1) return { column: named[0], symbols: candidates[0] };
    const labelled = numeric.filter(({ labels, titles }) => [...labels, ...titles].some(matches));
    return labelled.length > 0 ? { ...oneOf(labelled, asked), symbols: candidates[0] } : undefined;
  };
  const holding = (matches: (text: string) => boolean): Column | undefined =>
    candidates.find(({ texts }) => texts.some(matches));
  const bySymbol = (symbols: Column | undefined): Choice | undefined =>
    symbols && { ...byDefault(all, numeric), symbols, ticker: tickerKey(asked) };
  const byWords = (): Choice | undefined => {
    const words = wordsOf(asked);
    const hasAll = ({ labels, titles }: Column): boolean =>
      words.every((word) => wordsOf([...labels, ...titles].join(" ")).includes(word));
    const found = words.length === 0 || FIELD_NAME.test(plainName(asked)) ? [] : numeric.filter(hasAll);
    return found.length > 0 ? { ...oneOf(found, asked), symbols: candidates[0] } : undefined;
  };
  const byBoth = (): Choice | undefined => {
    const [column] = bestRanked(numeric, ({ name }) =>
      asked.toLowerCase().endsWith(` ${name.toLowerCase()}`) ? -name.length : Infinity,
    );
    const ticker = column && tickerKey(asked.slice(0, -column.name.length - 1));
    return (
      column &&
      candidates[0] && { column, symbols: holding((text) => tickerKey(text) === ticker) ?? candidates[0], ticker }
    );
  };
  // LOW is a ticker and low a column, so the exact spellings come first. A ticker may also start below the first rows.
  const choice =
    byLabel((label) => label === asked) ??
    bySymbol(holding((text) => text === asked)) ??
    byLabel((label) => plainName(asked) !== "" && plainName(label) === plainName(asked)) ??
    bySymbol(holding((text) => tickerKey(text) === tickerKey(asked))) ??
    byWords() ??
    byBoth() ??
    bySymbol(candidates[0]);
  if (!choice) throw unknownName(asked, all);
  return choice;
}
