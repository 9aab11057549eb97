import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatTime, localTime, parseDate } from "../../src/files/series/date.js";
import { findNotation } from "../../src/files/series/dates/notation.js";
import { businessDays, dated, DAY, everyDays, iso, monthEnds, read } from "./helpers.js";

describe("dates", () => {
  test.each([
    ...["2024-02-29", "2024/2/29", "2024.02.29", "20240229", "29/02/2024", "29.2.2024", "29-Feb-2024", "29FEB2024"]
      .concat(["Feb 29, 2024", "Thursday, February 29th, 2024", "2024-Feb-29", "2024年2月29日", "45351", "1709164800"])
      .concat(["1709164800000", "2024-02-29T00:00:00.000Z", "2024-02-29 00:00:00-05:00", "29/02/2024 12:00 AM"])
      .map((text) => [text, "2024-02-29"]),
    ...["2024-04", "202404", "2024M04", "Apr 2024", "04/2024", "2024Q2", "2024-Q2", "Q2 2024"].map((text) => [
      text,
      "2024-04-01",
    ]),
    ["Sept 3, 2024", "2024-09-03"],
    ["2024-02-29 4:05:06 PM", "2024-02-29T16:05:06"],
    ["1954", "1954-01-01"],
  ])("reads %s", (text, want) => {
    expect(formatTime(localTime(findNotation([text]).read(text, "dmy")))).toBe(want);
  });

  test.each(["2023-02-29", "2024-13-01", "31/04/2024", "900102", "12.5", "Total", "", "2024-01-01 25:00"])(
    "refuses %j",
    (text) => {
      expect(parseDate(text, "dmy")).toBeUndefined();
    },
  );

  test("any run of days comes back from each numeric spelling, in either direction", async () => {
    const spellings = [
      ([y, m, d]) => `${d}/${m}/${y}`,
      ([y, m, d]) => `${Number(m)}/${Number(d)}/${y}`,
      ([y, m, d]) => `${m}/${d}/${y.slice(2)}`,
      ([y, m, d]) => `${d}.${m}.${y.slice(2)}`,
    ];
    const start = fc.integer({ min: 0, max: 19_000 });
    const property = fc.asyncProperty(
      start,
      fc.constantFrom(...spellings),
      fc.boolean(),
      async (first, spell, reverse) => {
        const dates = Array.from({ length: 70 }, (_, i) => iso((first + i) * DAY));
        const [header, ...rows] = dated(dates.map((date) => spell(date.split("-"))));
        const series = await read([header, ...(reverse ? rows.reverse() : rows)]);
        expect(series.dates).toEqual(dates);
        expect(series.values[0]).toBe(10.5);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test("asks when day and month are ambiguous, and takes the answer", async () => {
    const lines = dated(["01/02/2024", "01/03/2024", "01/04/2024"]);
    await expect(read(lines)).rejects.toMatchObject({
      option: "dateOrder",
      choices: ["dmy", "mdy"],
      message: expect.stringMatching(/line 2.*2024-02-01 \(--date-order dmy\) or 2024-01-02/),
    });
    expect(await read(lines, { dateOrder: "dmy" })).toMatchObject({ dt: 1 / 12 });
    expect(await read(lines, { dateOrder: "mdy" })).toMatchObject({ dt: 1 / 252 });
  });

  test("carries two-digit years across a century", async () => {
    const years = Array.from({ length: 71 }, (_, i) => 1954 + i);
    const { dates, said } = await read(dated(years.map((year) => `31-Dec-${String(year).slice(2)}`)));
    expect(dates).toEqual(years.map((year) => `${year}-12-31`));
    expect(said).toMatch(/years have two digits/);
  });

  test("joins dates that span columns", async () => {
    expect((await read(["Year,Month,Rate", "2023,12,1.5", "2024,1,1.6"])).dates).toEqual(["2023-12-01", "2024-01-01"]);
    const bars = ["Date,Time,Close", "2024-01-02,09:31,1.6", "2024-01-02,09:30,1.5"];
    expect((await read(bars, { dt: 1e-5 })).values).toEqual([1.5, 1.6]);
  });
});

describe("dt", () => {
  test.each([
    [252, businessDays(60).filter((_, i) => i !== 10)],
    [365, everyDays(1, 60)],
    [52, everyDays(7, 20)],
    [26, everyDays(14, 20)],
    [12, monthEnds(1)],
    [4, monthEnds(3)],
    [2, monthEnds(6)],
    [1, monthEnds(12)],
  ])("is 1/%d", async (perYear, times) => {
    expect((await read(dated(times.map(iso)))).dt).toBe(1 / perYear);
  });

  test("reports a hole", async () => {
    const { said } = await read(
      dated(
        businessDays(200)
          .filter((_, i) => i < 50 || i >= 60)
          .map(iso),
      ),
    );
    expect(said).toMatch(/unusual gaps.*: 1 \(the longest is 17 days, after 2023-03-10\)/);
  });

  test.each([
    ["no dates", ["price", "1.5", "1.6", "1.7"]],
    ["several observations a day", dated(["2024-01-02 10:00", "2024-01-02 11:00", "2024-01-02 12:00"])],
    ["no usual calendar", dated(everyDays(3, 20).map(iso))],
    ["unevenly spaced", dated([...monthEnds(1), ...businessDays(200)].map(iso))],
  ])("is asked for with %s", async (why, lines) => {
    await expect(read(lines)).rejects.toMatchObject({ option: "dt", message: expect.stringContaining(why) });
    expect((await read(lines, { dt: 0.5 })).dt).toBe(0.5);
  });
});

describe("columns and rows", () => {
  const withHeader = (header) => [header, "2024-01-02,1.5,2.5,3.5", "2024-01-03,1.6,2.6,3.6"];

  test.each([
    ["Date,Open,Close,Adj Close", {}, 2.5],
    ["Date,Close/Last,Open,High", {}, 1.5],
    ["Date,VIX Open,Prev Close,VIX Close", {}, 3.5],
    ["Date,Price,Open,Volume", {}, 1.5],
    ["Date,Open,Close,Adj Close", { column: "adj_close" }, 3.5],
  ])("chooses from %s given %o", async (header, options, first) => {
    expect((await read(withHeader(header), options)).values[0]).toBe(first);
  });

  test("asks among equals, and lists the columns for an unknown name", async () => {
    const lines = withHeader("Date,DGS2,DGS5,DGS10");
    await expect(read(lines)).rejects.toMatchObject({ option: "column", choices: ["DGS2", "DGS5", "DGS10"] });
    await expect(read(lines, { column: "DGS7" })).rejects.toThrow(
      /no column is called "DGS7"; the columns are Date, DGS2/,
    );
  });

  test.each([
    ["row numbers and a ticker", [",day,ticker,iv", "0,2024-01-02,X,1.5", "1,2024-01-03,X,2.5", "2,2024-01-04,X,3.5"]],
    ["no header", ["2024-01-02,1.5", "2024-01-03,2.5", "2024-01-04,3.5"]],
    [
      "three header rows",
      ["Price,Close,Volume", "Ticker,^VIX,^VIX", "Date,,", "2024-01-02,1.5,0", "2024-01-03,2.5,0", "2024-01-04,3.5,0"],
    ],
    [
      "a total and a source",
      ["date,x", "2024-01-02,1.5", "2024-01-03,2.5", "2024-01-04,3.5", "Total,7.5", "Source 2024"],
    ],
    ["disorder and a repeat", ["date,x", "2024-01-03,2.5", "2024-01-02,1.5", "2024-01-04,3.5", "2024-01-03,2.5"]],
    ["decimal commas", ["Datum;Kurs", "31.01.2024;3,5", "30.01.2024;2,5", "29.01.2024;1,5"]],
    ["JSON Lines", [2, 3, 4].map((day) => JSON.stringify({ date: `2024-01-0${day}`, close: day - 0.5 }))],
  ])("reads a file with %s", async (_, lines) => {
    expect(await read(lines)).toMatchObject({ values: [1.5, 2.5, 3.5], dt: 1 / 252 });
  });

  test("drops and counts missing values", async () => {
    const cells = ["1.5", ".", "2.5", "3.5", "", "4.5", "NA", "5.5", "6.5", "7.5", "8.5", "9.5", "9.5"];
    const series = await read(["date,x", ...cells.map((cell, i) => `${iso(businessDays(20)[i])},${cell}`)]);
    expect(series).toMatchObject({ values: [1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5, 8.5, 9.5, 9.5], missing: 3 });
    expect(series.said).toMatch(/missing values dropped: 3/);
    expect(series.said).toMatch(/the steps add up to only 82% of the time/);
  });

  test.each([
    [["date,x", "2024-01-02,1.5", "2024-01-03,oops", "2024-01-04,2"], /line 3, x: "oops" is not a number/],
    [["date,x", "2024-01-02,1.5", "2024-01-03,2", "2024-01-32,2"], /line 4: "2024-01-32" is not a date/],
    [["date,x", "2024-01-02,1.5", "Total,2", "2024-01-04,2"], /line 3: "Total" is not a date/],
    [["date,x", "2024-01-02,1.5", "2024-01-03,2", ",2"], /line 4: "" is not a date/],
    [["date,x", "2 tammi 2024,1.5", "3 tammi 2024,2"], /line 2: "2 tammi 2024" is not a date.*--row-order/],
    [["date,x", "2024-01-02,1.5", "2024-01-02,2"], /lines 2 and 3 give different values for 2024-01-02/],
    [["date,close,volume", "2024-01-02,,10", "2024-01-03,,20"], /close has no value/],
    [['{"date":"2024-01-02","x":1.5}', '{"date":"2024-01-03","x":1.6,}'], /line 2: .*JSON/],
    [["date,ticker", "2024-01-02,X"], /no column holds prices/],
  ])("refuses %j", async (lines, message) => {
    await expect(read(lines)).rejects.toThrow(message);
  });
});

describe("periods", () => {
  const lines = dated(everyDays(1, 400).map(iso));
  const ends = async (options) => (await read(lines, options)).dates.filter((_, i, all) => i % (all.length - 1) === 0);

  test("include both ends, and the whole of a month or year", async () => {
    expect(await ends({ from: "2023-03-05", to: "2023-04-07" })).toEqual(["2023-03-05", "2023-04-07"]);
    expect(await ends({ from: "2023-02", to: "2023-02" })).toEqual(["2023-02-01", "2023-02-28"]);
    expect(await ends({ after: "2023Q3", to: "2023" })).toEqual(["2023-10-01", "2023-12-31"]);
  });

  test("are refused when unclear or empty", async () => {
    await expect(ends({ from: "03/04/2023" })).rejects.toThrow(/"03\/04\/2023" is ambiguous/);
    await expect(ends({ to: "soon" })).rejects.toThrow(/"soon" is not a date/);
    await expect(ends({ from: "2030" })).rejects.toThrow(
      /no value from 2030; the file runs from 2023-01-02 to 2024-02-05/,
    );
    await expect(read(["x", "1.5", "2.5"], { to: "2020" })).rejects.toThrow(/a period needs dates/);
  });
});
