// Layouts in which the wrong dates, or none, would give a wrong step or turn time round.
import { describe, expect, test } from "vitest";
import { businessDays, DAY, everyDays, HOUR, iso, MINUTE, read, stamp } from "./helpers.js";

const DAYS = businessDays(70);
const WEEKS = everyDays(7, DAYS.length);
const MONTHS = DAYS.map((_, row) => Date.UTC(2008, row));
const BARS = businessDays(21).flatMap((day) => [9, 10, 11, 12].map((hour) => day + hour * HOUR));

const price = (row) => 20.5 + ((row * 7) % 11);
const digits = (time) => stamp(time).replace(/\D/g, "");
const table = (header, times, line) => [header, ...times.map((time, row) => line(time, price(row), row))];
const newestFirst = ([header, ...rows]) => [header, ...rows.reverse()];

async function expectSeries(lines, options, times, stepsAYear) {
  const series = await read(lines, options);
  expect([...series.times]).toEqual(times);
  expect(series.values).toEqual(times.map((_, row) => price(row)));
  expect(1 / series.dt).toBeCloseTo(stepsAYear, 6);
}

describe("a weekly series beside a daily one", () => {
  const beside = (header, between) =>
    table(header, WEEKS, (week, p, row) => `${iso(DAYS[row])},${between},${iso(week)},${p}`);

  test.each([
    ["Date,Open,High,AAA,Week,BBB", "1.5,2.5,3.5"],
    ["Date,AAA,Volume,,Week ending,BBB", "1.5,300,"],
  ])("has its own dates under %s", (header, between) =>
    expectSeries(beside(header, between), { column: "BBB" }, WEEKS, 52),
  );

  test("does not borrow dates where its own cannot be read", async () => {
    const lines = table("Date,AAA,Date,BBB", DAYS, (day, p, row) => `${iso(day)},1.5,wk${row} FY,${p}`);
    await expect(read(lines, { column: "BBB" })).rejects.toThrow(/"wk0 FY" is not a date/);
  });
});

test.each(["Value Date", "Time of high", "Previous date"])("%s is not the start of another series", (name) => {
  const lines = table(`Date,Open,${name},Close`, DAYS, (day, p) => `${iso(day)},1.5,${iso(day + 2 * DAY)},${p}`);
  return expectSeries(lines, {}, DAYS, 252);
});

describe("without dates that can be read, newest first is never taken for oldest first", () => {
  const arabic = (text) => text.replace(/\d/g, (digit) => String.fromCharCode(0x660 + Number(digit)));
  test.each([
    ["Unix time, last", table("rate,stamp", DAYS, (day, p) => `${p},${day / 1000}`)],
    ["Julian days", table("jd,rate", DAYS, (day, p) => `${day / DAY + 2_440_587.5},${p}`)],
    ["years and months", table("Jahr,Monat,rate", MONTHS, (month, p) => `${iso(month).slice(0, 7).split("-")},${p}`)],
    ["the days of one year", table("yr,mo,dy,rate", DAYS, (day, p) => `${iso(day).split("-")},${p}`)],
    ["other digits", table("when,rate", DAYS, (day, p) => `${arabic(iso(day))},${p}`)],
    [
      "no year",
      table(
        "when,rate",
        businessDays(90),
        (day, p) => `${new Date(day).toUTCString().replace(/^\w+, (\d+) (\w+).*/, "$2 $1")},${p}`,
      ),
    ],
  ])("%s", async (_, lines) => {
    const options = { column: "rate", dt: 0.01 };
    await expect(read(newestFirst(lines), options)).rejects.toThrow(/--row-order newest-first/);
    const { values } = await read(newestFirst(lines), { ...options, rowOrder: "newest-first" });
    expect(values).toEqual(lines.slice(1).map((_, row) => price(row)));
  });

  test("but a count of days to expiry says nothing", async () => {
    const lines = table("rate,days left", DAYS, (_, p, row) => `${p},${90 - row}`);
    expect((await read(lines, { column: "rate", dt: 0.01 })).values[1]).toBe(price(1));
  });
});

test("YYYYMM is found in any column, under any name", () => {
  const lines = table("series,rate,obs", MONTHS, (month, p) => `X,${p},${digits(month).slice(0, 6)}`);
  return expectSeries(newestFirst(lines), {}, MONTHS, 12);
});

test.each([
  ["TradeDate,TradeTime", (d) => `${d.slice(0, 8)},${Number(d.slice(8))}`],
  ["date,time", (d) => `${d.slice(0, 8)},${Number(d.slice(8))}000`],
  ["date,time", (d) => `${d.slice(0, 8)},${d}000`],
  ["<DATE>,<TIME>", (d) => `${d.slice(2, 8)},${d.slice(8)}`],
  ["date,timestamp", (_, time) => `${iso(time)},${time / 1000}`],
  ["date", (_, time) => `${stamp(time)} US/Eastern`],
  ["date", (_, time) => `${stamp(time)}+01:00[Europe/Paris]`],
])("bars under %s, spelling %#", (header, spell) => {
  const lines = table(`${header},close`, BARS, (time, p) => `${spell(digits(time), time)},${p}`);
  return expectSeries(lines, {}, BARS, 4 * 252);
});

test("minutes from midnight that have lost their zeros are not years", () => {
  const times = Array.from({ length: 2000 }, (_, row) => DAYS[0] + row * MINUTE);
  const lines = table("date,time,close", times, (time, p) => `${iso(time)},${Number(digits(time).slice(8))},${p}`);
  return expectSeries(lines, {}, times, 525_600);
});

test("hour 24 ends its day", () => {
  const times = Array.from({ length: 72 }, (_, row) => DAYS[0] + (row + 1) * HOUR);
  const lines = table("Date,Hour Ending,Price", times, (time, p, row) => `${iso(time - 1)},${(row % 24) + 1},${p}`);
  return expectSeries(lines, {}, times, 8760);
});

test("a weekday in brackets, and a unit after the close, are passed over", () =>
  expectSeries(
    table("日付,始値(円),終値(円)", DAYS, (day, p) => `${iso(day)}(月),1.5,${p}`),
    {},
    DAYS,
    252,
  ));

test("a row without a value gives way to another of its date, but hides no conflict", async () => {
  const lines = table("Date,Close", DAYS, (day, p) => `${iso(day)},\n${iso(day)},${p}\n${iso(day)},#NA`);
  await expectSeries(lines, {}, DAYS, 252);
  await expect(read([...lines, `${iso(DAYS.at(-1))},1.5`])).rejects.toThrow(/give different values/);
});

test("a name on every row does not outvote a header in GBK", async () => {
  const header = Buffer.from("cab1bce42cbcf2b3c62cbfaac5ccbcdb2ccad5c5ccbcdb", "hex").toString("latin1");
  const lines = table(header, DAYS, (day, p) => `${iso(day)},\xc6\xbd\xb0\xb2,1.5,${p}`);
  expect((await read(Buffer.from(lines.join("\n"), "latin1"))).column).toBe("收盘价");
});

test("rows under a key of one JSON object are pointed out", async () => {
  const line = JSON.stringify({ symbol: "BBB", historical: [{ date: "2023-01-02", close: 1.5 }] });
  await expect(read([line])).rejects.toThrow(/jq '.historical'/);
});

test("the times that simulate writes give dt, but a count or an uneven column does not", async () => {
  const timed = (time) => table("time,value", DAYS, (_, p, row) => `${time(row)},${p}`);
  expect(await read(timed((row) => row / 52))).toMatchObject({ dt: 1 / 52, said: expect.stringMatching(/in years/) });
  expect(
    (
      await read(
        timed((row) => row / 52),
        { dt: 2 },
      )
    ).dt,
  ).toBe(2);
  for (const time of [(row) => row, (row) => row ** 2 / 52])
    await expect(read(timed(time))).rejects.toMatchObject({ option: "dt" });
});

test("dates that need no order may come before those that do", () => {
  const spell = (day, row) => (row < 5 ? iso(day) : iso(day).split("-").reverse().join("/"));
  return expectSeries(
    table("Date,Close", DAYS, (day, p, row) => `${spell(day, row)},${p}`),
    {},
    DAYS,
    252,
  );
});

test("the step of a long series is found from a sample, whatever the rows in a day", async () => {
  const times = businessDays(31_000).flatMap((day) => [10, 11, 12].map((hour) => day + hour * HOUR));
  expect(times.length).toBeGreaterThan(2 ** 16);
  expect((await read(table("date,close", times, (time, p) => `${stamp(time)},${p}`))).dt).toBe(1 / 756);
});

test.each([
  ["merged over its tickers", "Price,Close,,Open,\nTicker,AAA,BBB,AAA,BBB\nDate,,,,"],
  [
    "in a tuple",
    ["Date', '", "Close', 'AAA", "Close', 'BBB", "Open', 'AAA", "Open', 'BBB"].map((name) => `"('${name}')"`).join(),
  ],
])("a field %s is that of each", async (_, header) => {
  const lines = table(header, DAYS, (day, p) => `${iso(day)},1.5,${p},2.5,3.5`);
  await expectSeries(lines, { column: "BBB" }, DAYS, 252);
  await expect(read(lines)).rejects.toMatchObject({ choices: ["AAA", "BBB"] });
});
