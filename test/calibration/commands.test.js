import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, describe, expect, test } from "vitest";
import { backtest, fit, sensitivities, simulate, solve, tradeStatistics } from "../../dist/index.js";
import { cli, expectFailure } from "../cli/run.js";
import { readRows, relativeError } from "./reference.js";

const DATA = fileURLToPath(new URL("../../../shared/data/", import.meta.url));
const MODEL = { mu: 3, theta: 0.2, sigma: 0.3 };
const TERMS = { rate: 0.05, entryCost: 0.002, exitCost: 0.002 };
const MODEL_FLAGS = "--mu 3 --theta 0.2 --sigma 0.3";
const TERM_FLAGS = "--rate 0.05 --cost 0.002";

const folder = mkdtempSync(join(tmpdir(), "calibration-"));
afterAll(() => rmSync(folder, { recursive: true }));

// Twenty years of Fridays.
const dt = 1 / 52;
const prices = simulate(MODEL, { dt, steps: 1040, seed: 1 });
const dates = [...prices].map((_, i) => new Date(Date.UTC(2000, 0, 7 + 7 * i)).toISOString().slice(0, 10));
const split = dates.findIndex((date) => date >= "2010");
const file = join(folder, "weekly.csv");
writeFileSync(file, ["Date,Close", ...dates.map((date, i) => `${date},${prices[i]}`)].join("\n"));

function json(line, ...more) {
  const { status, stdout, stderr } = cli(`${line} --json`, ...more);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

const modelOf = ({ mu, theta, sigma }) => ({ mu, theta, sigma });

describe("fit", () => {
  test("prints the library's fit, with the levels and the action at the last price", () => {
    const fitted = fit(prices, { dt });
    const spot = prices.at(-1);
    const solution = solve({ ...modelOf(fitted), ...TERMS, spot });
    const result = json(`fit ${TERM_FLAGS}`, file);
    expect(result).toMatchObject({ ...fitted, spot, solution, series: { column: "Close", from: "2000-01-07", dt } });
    expect(result.actions.switching.flat).toBe(spot <= solution.switchEntry ? "enter now" : "wait");
    expect(result.intervals.exit.low).toBeLessThan(solution.exit);
    expect(result.intervals.exit.high).toBeGreaterThan(solution.exit);
  });

  test("reports in words, and says what it assumed on standard error", () => {
    const { stdout, stderr } = cli(`fit --to 2009 ${TERM_FLAGS}`, file);
    expect(stdout).toMatch(
      /Fitted to 521 observations of Close, 2000-01-07 to 2009-12-25[^]*Half-life[^]*If flat[^]*90% range/,
    );
    expect(stderr).toMatch(/the column is Close[^]*dt is 1\/52 year/);
  });

  test.each([
    ["fit --rate 0.05", /missing --entry-cost, --exit-cost/],
    ["fit --dt 1/0", /Expected a time > 0/],
    ["fit --column Open", /no column is called "Open"/],
    [`backtest ${TERM_FLAGS} --mu 3`, /missing --theta, --sigma/],
    [`backtest ${TERM_FLAGS} ${MODEL_FLAGS} --fit-to 2009`, /take the place of a fit/],
    [`backtest ${TERM_FLAGS} --fit-to 2030`, /no value after 2030/],
  ])("%s fails", (line, message) => {
    expectFailure(cli(line, file), message);
  });
});

describe("backtest", () => {
  test("fits on one period and trades on the next", () => {
    const solution = solve({ ...modelOf(fit(prices.slice(0, split), { dt })), ...TERMS });
    const want = backtest(prices.slice(split), solution, { policy: "switching", dt, ...TERMS });
    const result = json(`backtest --fit-to 2009 ${TERM_FLAGS}`, file);
    expect(result).toMatchObject({ inSample: false, solution, switching: want });
    expect(result.switching.trades[0].entryDate).toBe(dates[split + want.trades[0].entryIndex]);
  });

  test("says which period each assumption is about", () => {
    const { stderr } = cli(`backtest --fit-to 2009 ${TERM_FLAGS}`, file);
    expect(stderr).toMatch(/^note: the column is Close.*\nnote: fitted period: dt is.*\nnote: traded period: dt is/);
  });

  test.each([
    ["--policy single", /In-sample/],
    ["--fit-to 2012 --from 2010", /In-sample/],
    ["--fit-from 2010 --to 2009", /In-sample/],
    ["--fit-to 2009 --from 2015", /Out-of-sample/],
    [MODEL_FLAGS, /on the given mu 3, theta 0.2, sigma 0.3/],
  ])("says where its parameters came from with %s", (flags, message) => {
    expect(cli(`backtest ${TERM_FLAGS} ${flags}`, file).stdout).toMatch(message);
  });
});

describe("simulate", () => {
  test("gives each path the next seed", () => {
    const paths = [7, 8].map((seed) => simulate({ ...MODEL, spot: 0.1 }, { dt: 0.5, steps: 3, seed }));
    const rows = [0, 1, 2, 3].map((i) => `${(i / 2).toFixed(1)},${paths[0][i]},${paths[1][i]}\n`);
    const { stdout } = cli(`simulate ${MODEL_FLAGS} --spot 0.1 --dt 1/2 --steps 3 --seed 7 --paths 2`);
    expect(stdout).toBe(`time,value1,value2\n${rows.join("")}`);
  });

  test("writes a file that fit reads back", () => {
    const out = join(folder, "path.parquet");
    cli(`simulate ${MODEL_FLAGS} --dt 1/52 --steps 1040 --out`, out);
    expect(json("fit --dt 1/52", out)).toMatchObject(fit(prices, { dt }));
  });
});

test("stats and sensitivities print the library's results, infinities included", () => {
  const free = { ...MODEL, rate: 0.05, entryCost: 0, exitCost: 0 };
  expect(json(`stats ${MODEL_FLAGS} --rate 0.05 --cost 0`)).toEqual(tradeStatistics(free));
  expect(json(`sensitivities ${MODEL_FLAGS} --rate 0.05 --cost 0`)).toEqual(sensitivities(free));
  expect(cli(`stats ${MODEL_FLAGS} ${TERM_FLAGS}`).stdout).toMatch(/Round trips a year, if repeated +\d/);
  expect(cli(`stats ${MODEL_FLAGS} --rate 0.05 --cost 1`).stdout).toMatch(/never-enter/);
  expect(cli(`sensitivities ${MODEL_FLAGS} --rate 0.05 --cost 1`).stdout).toMatch(/per unit of theta +never +\d/);
});

describe.skipIf(!existsSync(DATA))("on market data", () => {
  test.each(readRows("market-fits.jsonl"))("fit matches SciPy on $file", (want) => {
    const got = json(`fit --from ${want.from} --to ${want.to}`, join(DATA, want.file));
    expect(got.series).toMatchObject({ column: want.column, observations: want.n, dt: 1 / 252 });
    expect(Math.abs(got.logLikelihood - want.logLikelihood)).toBeLessThan(1e-6);
    for (const name of ["mu", "theta", "sigma"]) expect(relativeError(got[name], want[name])).toBeLessThan(1e-5);
  });

  test("fit names the first zero bill rate by its date", () => {
    const { status, stderr } = cli("fit", join(DATA, "tbill-3m-daily.csv"));
    expect(status).toBe(1);
    expect(stderr).toMatch(/DTB3 is 0 on 2008-12-10.*--to 2008-12-09 or --from 2020-03-27/);
  });
});
