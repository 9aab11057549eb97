import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { backtest, fit, sensitivities, simulate, solve, tradeStatistics } from "../../dist/index.js";
import { cli, expectFailure } from "../cli/run.js";
import {
  dates,
  dt,
  file,
  folder,
  json,
  MODEL,
  MODEL_FLAGS,
  modelOf,
  prices,
  split,
  TERM_FLAGS,
  TERMS,
} from "./weekly.js";

describe("backtest", () => {
  test.each([
    [`backtest ${TERM_FLAGS} --mu 3`, /missing --theta, --sigma/],
    [`backtest ${TERM_FLAGS} ${MODEL_FLAGS} --fit-to 2009`, /take the place of a fit/],
    [`backtest ${TERM_FLAGS} --fit-to 2030`, /no value after 2030/],
    [`backtest ${TERM_FLAGS} --side short --policy single`, /--side short is for repeated trading/],
    [`backtest ${TERM_FLAGS} --side both --stop-loss 0.1`, /--side both is not offered with --stop-loss/],
    [`backtest ${TERM_FLAGS} --policy switching --entry-rate 0.1`, /--entry-rate is for one round trip/],
  ])("%s fails", (line, message) => {
    expectFailure(cli(line, file), message);
  });

  test("fits on one period and trades on the next", () => {
    const solution = solve({ ...modelOf(fit(prices.slice(0, split), { dt })), ...TERMS });
    const want = backtest(prices.slice(split), solution, { policy: "switching", dt, ...TERMS });
    const result = json(`backtest --fit-to 2009 ${TERM_FLAGS}`, file);
    expect(result).toMatchObject({ inSample: false, solution, switching: want });
    expect(result.switching.trades[0].entryDate).toBe(dates[split + want.trades[0].entryIndex]);
  });

  test("fits the model that it is given, and marks the stopped trades", () => {
    const terms = { ...TERMS, model: "ou", entryRate: 0.1, stopLoss: 0.1 };
    const solution = solve({ ...modelOf(fit(prices, { dt, model: "ou" })), ...terms });
    const line = `backtest --model ou ${TERM_FLAGS} --entry-rate 0.1 --stop-loss 0.1`;
    const [single, switching] = ["single", "switching"].map((policy) =>
      backtest(prices, solution, { policy, dt, ...terms }),
    );
    expect(json(line, file)).toMatchObject({ parameters: terms, solution, single, switching });
    const stops = switching.trades.filter((trade) => trade.stopped).length;
    expect(cli(line, file).stdout).toMatch(
      new RegExp(`model ou[^]*enter between .* stop out at or below 0.1\\n.*\\(${stops} stopped out\\)`),
    );
  });

  test("warns of prices that the model cannot reach, and of a narrow entry interval", () => {
    const spread = join(folder, "spread.csv");
    writeFileSync(spread, "value\n0.1\n-0.1\n0.3\n");
    const line = `backtest --dt 1/252 ${MODEL_FLAGS} ${TERM_FLAGS}`;
    expect(cli(line, spread).stderr).toMatch(/warning: 1 of the prices traded are not >= 0.*--model ou/);
    const { stdout } = cli(`${line} --model ou --stop-loss -0.1`, spread);
    expect(stdout.match(/The entry interval for .* is narrow/g)).toEqual([
      "The entry interval for one round trip is narrow",
    ]);
  });

  test("trades both sides, repeatedly", () => {
    const line = `backtest ${MODEL_FLAGS} ${TERM_FLAGS} --side both`;
    const result = json(line, file);
    expect(result.switching).toMatchObject(
      backtest(prices, solve({ ...MODEL, ...TERMS }), { policy: "switching", side: "both", dt, ...TERMS }),
    );
    expect(result).not.toHaveProperty("single");
    expect(cli(line, file).stdout).toMatch(/go long at or below .*, go short at or above[^]*\nshort +20\d\d-/);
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

test("simulate, stats and sensitivities take a model, an entry rate and a stop-loss", () => {
  const spread = { model: "ou", mu: 8, theta: -0.1, sigma: 0.3 };
  const process = "--model ou --mu 8 --theta -0.1 --sigma 0.3";
  const last = simulate(spread, { dt: 1 / 252, steps: 2, seed: 1 })[2];
  expect(cli(`simulate ${process} --steps 2`).stdout.trim().split(",").at(-1)).toBe(String(last));

  const parameters = { ...spread, ...TERMS, entryRate: 0.1, stopLoss: -0.3 };
  const flags = `${process} ${TERM_FLAGS} --entry-rate 0.1 --stop-loss -0.3`;
  expect(json(`stats ${flags}`)).toEqual(tradeStatistics(parameters));
  expect(json(`sensitivities ${flags}`)).toEqual(sensitivities(parameters));
  expect(cli(`stats ${flags}`).stdout).toMatch(/Chance of being stopped out +0\.\d+ +0\.\d+/);
  expect(cli(`sensitivities ${flags}`).stdout).toMatch(
    /switchEntryFloor[^]*per unit of entryRate[^]*per unit of stopLoss/,
  );
  expectFailure(cli(`stats ${flags} --model xou`), /--stop-loss is not offered for the xou model/);
});

test("stats and sensitivities print the library's results, infinities included", () => {
  const free = { ...MODEL, rate: 0.05, entryCost: 0, exitCost: 0 };
  expect(json(`stats ${MODEL_FLAGS} --rate 0.05 --cost 0`)).toEqual(tradeStatistics(free));
  expect(json(`sensitivities ${MODEL_FLAGS} --rate 0.05 --cost 0`)).toEqual(sensitivities(free));
  expect(cli(`stats ${MODEL_FLAGS} ${TERM_FLAGS}`).stdout).toMatch(/Round trips a year, if repeated +\d/);
  expect(cli(`stats ${MODEL_FLAGS} --rate 0.05 --cost 1`).stdout).toMatch(/never-enter/);
  expect(cli(`sensitivities ${MODEL_FLAGS} --rate 0.05 --cost 1`).stdout).toMatch(/per unit of theta +never +\d/);
});
