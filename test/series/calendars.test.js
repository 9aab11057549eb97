// Dates as numbers, time zones, and the step that the dates show.
import { describe, expect, test } from "vitest";
import { zoneClock } from "../../src/files/series/dates/zones.js";
import { businessDays, dated, DAY, everyDays, HOUR, iso, MINUTE, read, stamp } from "./helpers.js";

const DAYS = businessDays(56);
const MONTHS = Array.from({ length: 30 }, (_, i) => Date.UTC(2008, i));
const digits = (time) => stamp(time).replace(/\D/g, "");
const month = (time) => new Date(time).getUTCMonth();

describe("newest first under a heading that says nothing", () => {
  test.each([
    ["YYYYMM", MONTHS, (time) => digits(time).slice(0, 6)],
    ["YYYY.MM without October's zero", MONTHS, (time) => Number(iso(time).slice(0, 7).replace("-", "."))],
    ["fractions of a year", MONTHS, (time) => (new Date(time).getUTCFullYear() + month(time) / 12).toFixed(3)],
    ["years", MONTHS.map((_, i) => Date.UTC(1990 + i, 0)), (time) => iso(time).slice(0, 4)],
    ["ISO weeks", everyDays(7, 20), (_, row) => `2023-W${String(row + 1).padStart(2, "0")}`],
    ["YYYYMMDDHHMMSS", DAYS, digits],
    ["DDMMYYYY", DAYS, (time) => iso(time).split("-").reverse().join("")],
    ["day numbers", DAYS, (time) => time / DAY + 25_569],
    ["seconds", DAYS, (time) => time / 1000],
    ["microseconds", DAYS, (time) => `${time}000`],
    ["nanoseconds", DAYS, (time) => `${time}000000`],
    ["milliseconds around 1970", MONTHS.map((_, i) => Date.UTC(1969, i)), (time) => time],
    [
      "French months",
      MONTHS,
      (time) => new Date(time).toLocaleDateString("fr", { dateStyle: "medium", timeZone: "UTC" }),
    ],
    [
      "Portuguese months",
      MONTHS,
      (time) => new Date(time).toLocaleDateString("pt", { dateStyle: "long", timeZone: "UTC" }),
    ],
  ])("%s", async (_, times, spell) => {
    const rows = times.map((time, row) => `${spell(time, row)},${10.5 + ((row * 7) % 11)}`);
    expect(await read([",rate", ...rows.reverse()])).toMatchObject({ dates: times.map(iso), column: "rate" });
  });

  test.each([
    ["unknown words", (row) => `tammi ${2000 + row}`],
    ["a falling count", (row) => row],
    ["numbered weeks", (row) => `wk ${row + 1}`],
  ])("%s are asked about, and the answer works", async (_, spell) => {
    const rows = [3.5, 1.5, 4.5, 2.5, 6.5, 5.5].map((value, row) => `${spell(row)},${value}`);
    expect((await read(["k,x", ...rows], { dt: 1 })).values[0]).toBe(3.5);
    await expect(read(["k,x", ...rows.reverse()], { dt: 1 })).rejects.toThrow(/--row-order newest-first/);
    expect((await read(["k,x", ...rows], { dt: 1, rowOrder: "newest-first" })).values[0]).toBe(3.5);
  });
});

test("whole prices that look like years or day numbers stay prices", async () => {
  const lines = ["a,b", ...[1990, 1995, 1993, 2001, 1999, 2003].map((year) => `${year},${year * 20}`)];
  expect(await read(lines, { column: "b", dt: 1 })).toMatchObject({ dates: null });
});

/** Bars at these minutes of each day. */
const bars = (days, minutes) => days.flatMap((day) => minutes.map((minute) => day + minute * MINUTE));
const every = (step, from, to) => Array.from({ length: (to - from) / step }, (_, i) => from + i * step);
const ALL_HOURS = every(60, 0, 1440);

test.each([
  [
    "HHMMSS without first zeros",
    "date,time,close",
    (time) => `${digits(time).slice(0, 8)},${Number(digits(time).slice(8))},1.5`,
  ],
  ["HHMM", "date,time,close", (time) => `${iso(time)},${digits(time).slice(8, 12)},1.5`],
  ["hours", "date,hour,close", (time) => `${iso(time)},${new Date(time).getUTCHours()},1.5`],
  ["no header", "", (time) => `${iso(time).replaceAll("-", ".")},${stamp(time).slice(11, 16)},1.5`],
  ["one cell", "when;close", (time) => `${digits(time).replace(/^\d{8}/, "$& ")};1.5`],
])("a time of day as %s", async (_, header, line) => {
  const times = bars(everyDays(1, 3), ALL_HOURS);
  expect([...(await read([header, ...times.map(line)])).times]).toEqual(times);
});

describe("steps in a year", () => {
  const sundayEvenings = bars(everyDays(1, 56), ALL_HOURS).filter(
    (time) => new Date(time + 2 * HOUR).getUTCDay() % 6 !== 0,
  );
  test.each([
    ["five minutes, round the clock", 105_120, bars(everyDays(1, 9), every(5, 0, 1440))],
    [
      "four hours, round the clock, with a few missing",
      2190,
      bars(everyDays(1, 60), every(240, 0, 1440)).filter((_, i) => i % 100 !== 9),
    ],
    ["hours of an exchange", 7 * 252, bars(DAYS, every(60, 570, 990))],
    ["the same with a holiday", 7 * 252, bars(DAYS.toSpliced(10, 1), every(60, 570, 990))],
    ["five minutes, for two days", 78 * 252, bars(DAYS.slice(0, 2), every(5, 570, 960)).slice(0, 150)],
    ["half hours over a weekend", 13 * 252, bars(DAYS.slice(3, 7), every(30, 570, 960)).slice(4)],
    ["a break for lunch", 4 * 252, bars(DAYS, [630, 690, 840, 900])],
    ["a session across midnight", 6 * 252, bars(DAYS, every(60, 1320, 1680))],
    ["open and close", 2 * 252, bars(DAYS, [570, 960])],
    ["currencies, from Sunday evening", 24 * 258, sundayEvenings],
    ["Monday to Saturday", 313, everyDays(1, 70).filter((time) => new Date(time).getUTCDay() !== 0)],
  ])("%s: %d", async (_, perYear, times) => {
    const { dt, said } = await read(dated(times.map(stamp)));
    expect(1 / dt).toBeCloseTo(perYear, 6);
    expect(said).not.toMatch(/add up/);
  });

  test("are advised from the file itself where they cannot be inferred", async () => {
    await expect(read(dated(everyDays(3, 20).map(iso)))).rejects.toThrow(/--dt 1\/122$/);
    const trades = Array.from(
      { length: 400 },
      (_, i) => Date.UTC(2023, 0, 2) + Math.round(600 * (i + 0.45 * Math.sin(i * i))) * 1000,
    );
    await expect(read(dated(trades.map(stamp)))).rejects.toThrow(/no usual calendar.*--dt 1\/52\d\d\d$/);
    await expect(read(dated(bars(DAYS.slice(0, 1), every(1, 570, 960)).map(stamp)))).rejects.toThrow(
      /1\/525600 if.*1\/98280 if/,
    );
  });

  test("that are given are checked against the dates", async () => {
    const said = async (times, dt) => (await read(dated(times.map(stamp)), { dt })).said;
    expect(await said(bars(everyDays(1, 9), ALL_HOURS), 1 / 252)).toMatch(
      /--dt is 1\/252, but the dates are 1 hour apart.*1\/8760/,
    );
    expect(await said(everyDays(7, 20), 1 / 252)).toMatch(/the dates are weeks, which makes it 1\/52/);
    expect(await said(DAYS, 1 / 260)).not.toMatch(/--dt/);
    const withHole = [...DAYS, ...DAYS.map((time) => time + 3640 * DAY)];
    expect(await said(withHole, 1 / 252)).toMatch(/the longest is 3587 days, after 2023-02-24/);
    await expect(read(dated(withHole.map(iso)))).rejects.toThrow(/--to 2023-02-24 or --from 2032-12-20.*--dt 1\/252/);
  });
});

describe("time zones", () => {
  test.each([
    ["Asia/Tokyo", "2023-01-01T15:00Z", "2023-01-02T00:00Z"],
    ["America/New_York", "2023-03-12T06:59Z", "2023-03-12T01:59Z"],
    ["America/New_York", "2023-03-12T07:00Z", "2023-03-12T03:00Z"],
    ["-03:30", "2023-01-01T03:30Z", "2023-01-01T00:00Z"],
  ])("in %s, %s is %s", (zone, instant, local) => expect(zoneClock(zone)(Date.parse(instant))).toBe(Date.parse(local)));

  test("Tokyo's midnights in UTC are moved to their days, and New York's closes are not", async () => {
    const inUtc = (hours) => read(dated(DAYS.map((time) => new Date(time + hours * HOUR).toISOString())));
    expect((await inUtc(-9)).dates).toEqual(DAYS.map(iso));
    expect([...(await inUtc(21)).instants]).toEqual(DAYS);
  });

  test("the hour that comes twice keeps its order", async () => {
    const times = ["00:00-04:00", "01:00-04:00", "01:00-05:00", "02:00-05:00"].map((time) => `2023-11-05 ${time}`);
    expect(await read(dated(times))).toMatchObject({ values: [10.5, 11.5, 12.5, 13.5], dt: 1 / 8760 });
  });
});
