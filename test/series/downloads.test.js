// Files in the layouts of real downloads, with invented numbers, and further files of the same kinds.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { openPrices, openSeveralPrices } from "../../src/cli/calibration/open-prices.js";
import { selectSeries } from "../../src/files/series/index.js";
import { businessDays, described, everyDays, iso, read } from "./helpers.js";

const fixture = (name) => fileURLToPath(new URL(`../fixtures/prices/${name}`, import.meta.url));
const open = async (name, flags = {}) => described(selectSeries(await openPrices(fixture(name), flags), flags));
const EXPECTED = readFileSync(fixture("expected.jsonl"), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

test.each(EXPECTED)("$file", async ({ file, flags: [, column], observations, stepsPerYear, from, to, last }) => {
  const { values, dates, dt } = await open(file, { column });
  expect([values.length, dates[0].slice(0, 10), dates.at(-1).slice(0, 10), values.at(-1)]).toEqual([
    observations,
    from,
    to,
    last,
  ]);
  expect(1 / dt).toBeCloseTo(stepsPerYear, 6);
  // As a browser reads it.
  if (!file.endsWith(".parquet")) expect((await read(readFileSync(fixture(file)), { column })).values).toEqual(values);
});

test("percentages are divided by 100 with a note", async () => {
  expect(await open("pct-values.csv")).toMatchObject({
    values: expect.arrayContaining([0.1994]),
    said: expect.stringMatching(/"19.94%" were divided by 100/),
  });
});

test.each(["yf-multi.csv", "long-format.csv", "side-by-side.csv"])(
  "%s lists its tickers, and gives both for a pair",
  async (file) => {
    await expect(open(file)).rejects.toMatchObject({ option: "column", choices: ["AAA", "BBB"] });
    await expect(open(file, { column: "CCC" })).rejects.toThrow(/"CCC".*AAA.*BBB/);
    const pair = await openSeveralPrices(fixture(file), [undefined, undefined], {});
    expect(pair.map((prices) => selectSeries(prices).values.at(-1))).toEqual([55.05, 19.94]);
  },
);

const DAYS = businessDays(28).map(iso);
const WEEKS = everyDays(7, 20).map(iso);
/** BBB's close is 2.5, 3.5, … in every layout below; no other column's is. */
const CLOSES = DAYS.map((_, row) => row + 2.5);
const table = (top, line) => [...top, ...DAYS.map((day, row) => line(day, CLOSES[row], 100 + ((row * 7) % 11), row))];

describe("--column BBB is its close", () => {
  test.each([
    [
      "tickers above fields",
      table(
        ["Ticker,AAA,AAA,BBB,BBB", "Price,Open,Close,Open,Close", "Date,,,,"],
        (d, c, x) => `${d},${x},${x},${x},${c}`,
      ),
    ],
    [
      "two rows and no name for the dates",
      table([",Close,Close,Open,Open", ",AAA,BBB,AAA,BBB"], (d, c, x) => `${d},${x},${c},${x},${x}`),
    ],
    ["tickers alone above the dates' name", table(["Ticker,AAA,BBB", "Date,,"], (d, c, x) => `${d},${x},${c}`)],
    [
      "merged cells over three rows",
      table(
        [
          ",AAA US Equity,,BBB US Equity,",
          ",Last Price,Volume,Last Price,Volume",
          "Dates,PX_LAST,PX_VOLUME,PX_LAST,PX_VOLUME",
        ],
        (d, c, x) => `${d},${x},${x},${c},${x}`,
      ),
    ],
    [
      "blocks under their tickers",
      table(["AAA Index,,,BBB Index,", "Date,PX_LAST,,Date,PX_LAST"], (d, c, x, i) => `${WEEKS[i]},${x},,${d},${c}`),
    ],
    ["blocks with numbered headings", table(["Date,AAA,Date.1,BBB"], (d, c, x, i) => `${WEEKS[i]},${x},${d},${c}`)],
    [
      "dates named after their tickers",
      table(["AAA date,BBB date,AAA,BBB"], (d, c, x, i) => `${WEEKS[i]},${d},${x},${c}`),
    ],
    ["dates after their prices", table(["AAA,Date,BBB,Date"], (d, c, x, i) => `${x},${WEEKS[i]},${c},${d}`)],
    [
      "a longer series beside it",
      [...table(["Date,AAA,Date,BBB"], (d, c, x, i) => `${WEEKS[i]},${x},${d},${c}`), "2023-05-22,1.5,,"],
    ],
    ["an expiry among the columns", table(["Date,Open,Expiry,BBB"], (d, c, x) => `${d},${x},2023-06-16,${c}`)],
    [
      "prefixes",
      table(["Index,AAA.Open,AAA.Close,BBB.Open,BBB.Close,BBB.Adjusted"], (d, c, x) => `${d},${x},${x},${x},${c},${x}`),
    ],
    [
      "day numbers under three rows",
      table(
        ["Price,Close,Close", "Ticker,AAA,BBB", "Date,,"],
        (d, c, x) => `${Date.parse(d) / 864e5 + 25_569},${x},${c}`,
      ),
    ],
    ["suffixes", table(["Date,Open_BBB,Close_AAA,Close_BBB,Close_BBBX"], (d, c, x) => `${d},${x},${x},${c},${x}`)],
    [
      "tuples",
      table([`Date,"('Close', 'AAA')","('Close', 'BBB')","('Low', 'BBB')"`], (d, c, x) => `${d},${x},${c},${x}`),
    ],
    ["a symbol column first", table(["symbol,date,open,close"], (d, c, x) => `AAA,${d},${x},${x}\nbbb,${d},${x},${c}`)],
    ["a symbol column of any name", table(["d,t,p"], (d, c, x) => `${d},AAA,${x}\n${d},BBB,${c}`)],
    ["a symbol column and no header", table([], (d, c, x) => `${d},AAA,${x}\n${d},BBB,${c}`)],
    [
      "JSON Lines",
      table([], (date, close, x) =>
        ["AAA", "BBB"].map((ticker, i) => JSON.stringify({ date, ticker, close: i ? close : x })).join("\n"),
      ),
    ],
    [
      "one ticker that starts far down",
      table(["date,ticker,close", ...Array(80_000).fill("2020-01-02,AAA,1")], (d, c) => `${d},BBB,${c}`),
    ],
  ])("with %s", async (_, lines) => {
    expect(await read(lines, { column: "BBB" })).toMatchObject({ values: CLOSES, dates: DAYS, dt: 1 / 252 });
  });
});

test.each([
  [
    "BBB Open",
    table(
      ["Price,Open,Open,Close,Close", "Ticker,AAA,BBB,AAA,BBB", "Date,,,,"],
      (d, c, x) => `${d},${x},${c},${x},${x}`,
    ),
  ],
  ["BBB open", table(["date,ticker,open,close"], (d, c, x) => `${d},AAA,${x},${x}\n${d},BBB,${c},${x}`)],
  ["LOW", table(["date,ticker,low,close"], (d, c, x) => `${d},HD,${x},${x}\n${d},LOW,${x},${c}`)],
  ["10107", table(["PERMNO,date,PRC"], (d, c, x) => `14593,${d},${x}\n10107,${d},${c}`)],
  ["close", table(["date,symbol,close"], (d, c, _, row) => `${d},${row < 9 ? "OLD" : "NEW"},${c}`)],
])("--column %s", async (column, lines) => expect((await read(lines, { column })).values).toEqual(CLOSES));

test("tickers are never mixed without a word", async () => {
  const stacked = table(["date,symbol,close"], (d, c, _, row) => `${d},${row < 9 ? "AAA" : "BBB"},${c}`);
  await expect(read(stacked)).rejects.toMatchObject({ choices: ["AAA", "BBB"] });
  expect((await read(stacked, { column: "close" })).said).toMatch(/AAA, BBB were joined/);
  const alternating = table(["date,symbol,close"], (d, c, _, row) => `${d},${row % 2 ? "BBB" : "AAA"},${c}`);
  await expect(read(alternating, { column: "close" })).rejects.toMatchObject({ choices: ["AAA close", "BBB close"] });
});

test("a column of flags is no column of tickers, and a late one of numbers is seen", async () => {
  expect(
    (await read(table(["date,x,flag"], (d, c, _, row) => `${d},${c},${row % 3 ? "final" : "draft"}`))).values,
  ).toEqual(CLOSES);
  const late = ["date,a,b", ...everyDays(1, 9000).map((time, row) => `${iso(time)},1.5,${row < 8000 ? "" : 2.5}`)];
  await expect(read(late)).rejects.toMatchObject({ choices: ["a", "b"] });
});

test("a total or another spelling is no second ticker", async () => {
  const lines = table(
    ["ticker,date,close"],
    (d, c, _, row) => `${row ? "AAA" : "aaa"},${d.replaceAll("-", "")}.0,${c}`,
  );
  expect(await read([...lines, "Total,Total,240"])).toMatchObject({ values: CLOSES, dates: DAYS });
});

test.each([
  ["prices that rise like years", table(["Date,Gold"], (d, _, __, row) => `${d},${(1900 + 2.5 * row).toFixed(2)}`)],
  ["amounts that rise like Unix time", table(["Date,M2"], (d, _, __, row) => `${d},${1.5e9 + 1e6 * row}`)],
  [
    "a date of settlement",
    table(["Date,Open,Settlement Date,Close"], (d, c, x, row) => `${d},${x},${WEEKS[row]},${c}`),
  ],
])("%s are not the dates", async (_, lines) => expect((await read(lines)).dates).toEqual(DAYS));

test("a series past the limit of rows is refused", async () => {
  await expect(read(Buffer.from(`x\n${"1\n".repeat(2_000_001)}`))).rejects.toThrow(/limit of 2000000 rows/);
});
