import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fit, fitPair, solve, walkForward, walkForwardPair } from "../../dist/index.js";
import { folder, json, TERM_FLAGS, TERMS } from "../analysis/weekly.js";
import { cli } from "../cli/run.js";
import { pairOf } from "./series.js";

const dt = 1 / 365;
const [first, second] = pairOf(0.7, 900);
const dates = [...first].map((_, i) => new Date(Date.UTC(2020, 0, 1 + i)).toISOString().slice(0, 10));

function write(name, header, rows) {
  writeFileSync(join(folder, name), [header, ...rows].join("\n"));
  return join(folder, name);
}
const closes = (name, prices, keeps = () => true) =>
  write(
    name,
    "Date,Close",
    dates.map((date, i) => `${date},${prices[i]}`).filter((_, i) => keeps(i)),
  );
const both = write(
  "both.csv",
  "Date,A,B",
  dates.map((date, i) => `${date},${first[i]},${second[i]}`),
);

describe("fit", () => {
  test("takes two columns, and gives the hedge, the holdings, the levels and the action", () => {
    const { spread, ...fitted } = fitPair(first, second, { dt });
    const solution = solve({ ...fitted, ...TERMS, spot: spread.at(-1) });
    const result = json(`fit --column A --against B ${TERM_FLAGS}`, both);
    expect(result).toMatchObject({ ...fitted, solution, series: { column: "A", against: "B" } });
    expect(result.valueIntervals.switchEntryValue.fitted).toBe(solution.switchEntryValue);
    expect(cli(`fit --column A --against B ${TERM_FLAGS}`, both).stdout).toMatch(
      /go long 0\.0125 of A and short 0\.01\d+ of B[^]*costs are money for that unit[^]*If flat[^]*overstate[^]*90% range/,
    );
  });

  test("says why a spread below zero has no use for the one-round-trip levels", () => {
    const [a, b] = pairOf(1.5, 900, 3, { sigma: 0.05 });
    const rows = dates.map((date, i) => `${date},${a[i]},${b[i]}`);
    const words = (file) => cli("fit --column A --against B --rate 0.05 --cost 0.001", file).stdout;
    expect(words(write("below.csv", "Date,A,B", rows))).toMatch(/hedge +1\.5[^]*exit is out of reach/);
    expect(words(both)).not.toContain("out of reach");
  });

  test("joins two files on their dates, and counts those dropped", () => {
    const [inFirst, inSecond] = [(i) => i % 100 !== 50, (i) => i >= 20 && i !== 333];
    const files = [closes("a.csv", first, inFirst), closes("b.csv", second, inSecond)];
    const { hedge, mu } = fitPair(
      ...[first, second].map((prices) => prices.filter((_, i) => inFirst(i) && inSecond(i))),
      { dt },
    );
    const { stdout, stderr } = cli("fit --json", ...files);
    expect(JSON.parse(stdout)).toMatchObject({
      hedge,
      mu,
      series: { from: dates[20], datesDropped: { first: 21, second: 9 } },
    });
    expect(stderr).toContain("dates dropped: 30 (21 only in Close of a.csv, 9 only in Close of b.csv)");
  });

  test("names a bad tick by its asset and date, after the join", () => {
    const files = [closes("c.csv", first, (i) => i > 9), closes("d.csv", second.with(400, 10 * second[400]))];
    expect(cli("fit --force", ...files).stderr).toContain(`Close of d.csv on ${dates[400]} (line 402) is an outlier`);
  });

  test("compares the models that suit a series, and goes on with the likeliest", () => {
    const spread = fitPair(first, second, { dt }).spread;
    const fits = ["cir", "ou", "xou"].map((model) => fit(spread, { dt, model }));
    const result = json("fit --compare", closes("spread.csv", spread));
    expect(result.comparison.map((row) => row.fit)).toEqual(fits);
    expect(result.logLikelihood).toBe(Math.max(...fits.map((fitted) => fitted.logLikelihood)));
    const signed = closes(
      "signed.csv",
      spread.map((value) => value - 0.3),
    );
    expect(cli("fit --compare", signed).stdout).toMatch(/No cir fit: Close on 2020.*\n.*\nOnly ou suits/);
    expect(cli("fit", signed).stderr).toMatch(
      /Close is \S+ on 2020-01-\d\d.*cir needs values above zero.*pass --model ou/,
    );
  });

  test("says in words that a level has no bound", () => {
    const { stdout } = cli(`fit --column A --against B --to 2020-01-25 --force ${TERM_FLAGS}`, both);
    expect(stdout).toContain("The data cannot bound every level");
    expect(stdout).not.toMatch(/Infinity|NaN/);
  });

  test.each([
    [
      "no common date",
      () => [closes("e.csv", first, (i) => i < 99), closes("f.csv", second, (i) => i > 99)],
      /no date in common/,
    ],
    ["one column twice", () => [both, "--column", "A", "--against", "a"], /both sides of the pair are A/],
    ["dates on one side", () => [closes("g.csv", first), write("h.csv", "B", second)], /only Close has dates/],
    ["an unclear second file", () => [closes("i.csv", first), both], /both\.csv: .*--against/],
    [
      "holes that would shift undated rows",
      () => [
        write(
          "j.csv",
          "A,B",
          [...first].map((a, i) => `${i === 5 ? "" : a},${i === 9 ? "" : second[i]}`),
        ),
        "--column",
        "A",
        "--against",
        "B",
        "--dt",
        "1",
      ],
      /cannot be lined up/,
    ],
  ])("refuses %s", (_, args, message) => {
    expect(cli("fit", ...args())).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
  });
});

describe("walk-forward", () => {
  const options = { dt, window: 300, every: 30, ...TERMS };
  const flags = `walk-forward --window 300 --every 30 ${TERM_FLAGS}`;

  test("prints the library's result for a pair, with dates", () => {
    const { equity, ...want } = walkForwardPair(first, second, { ...options, stopDeviations: 4 });
    const result = json(`${flags} --column A --against B --stop-deviations 4`, both);
    expect(result).toMatchObject({ ...want, equity: [...equity] });
    expect(result.trades[0].entryDate).toBe(dates[want.trades[0].entryIndex]);
  });

  test("reports one series in words, with its refusals and rules", () => {
    const { refits, trades } = walkForward(second, { ...options, model: "xou" });
    const { stdout, stderr } = cli(`${flags} --column B --model xou`, both);
    expect(stdout).toMatch(
      new RegExp(`Promised[^]*Round trips +${trades.length} [^]*Time in the market[^]*Worst drawdown[^]*At a refit`),
    );
    expect(stderr).toContain(`${refits.filter(({ refusal }) => refusal).length} of ${refits.length} fits were refused`);
  });

  test("sends a series with a zero to ou, whatever the last refusal was", () => {
    expect(cli(flags, closes("zero.csv", second.with(100, 0))).stderr).toContain(
      `${dates[100]}; --model ou takes them`,
    );
  });

  test("names flags, not options", () => {
    expect(cli(`${flags} --column A --against B --stop-loss 0.2`, both).stderr).toMatch(
      /--stop-loss has no.*--stop-deviations/,
    );
  });
});
