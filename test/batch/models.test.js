import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli, expectFailure } from "../cli/run.js";
import { queryColumns } from "../write/duckdb.js";
import { scratchDirectory } from "../write/scratch.js";
import { batch, batchRows } from "./run.js";

// The row of the C++ peer's tests, and Leung and Li's without a stop; the levels are those of the 200-bit solver.
const BOOK = "name,Model,Stop Loss,theta\nA,ou,0.05,0.3\nB,OU,,0\n";
const REST = "--mu 8 --sigma 0.3 --rate 0.05 --cost 0.02";

test("a model and a stop-loss pass through until their flags ask, and a note names each flag", () => {
  const { rows, stderr } = batchRows(`${BOOK.split("\nB")[0]}\n`, REST);
  expect(rows[0]).toMatchObject({ Model: "ou", "Stop Loss": "0.05" });
  expect(Object.keys(rows[0])).toEqual(expect.not.arrayContaining(["model", "stopLoss", "entryFloor"]));
  expect(stderr).toMatch(/"Model" through.* --model .*\n.*"Stop Loss" through.* --stop-loss /);
});

test.each(["--model --stop-loss", "--model ou --stop-loss", "--model --stop-loss -1"])(
  "%s reads the stops; an empty cell is none",
  (flags) => {
    const { status, rows } = batchRows(BOOK, `${REST} ${flags}`);
    expect(rows[0]).toMatchObject({ model: "ou", stopLoss: 0.05, exit: expect.closeTo(0.450895, 6) });
    expect(rows[1]).toMatchObject({
      stopLoss: null,
      entryFloor: null,
      entry: expect.closeTo(-0.180224, 6),
      exit: expect.closeTo(0.198355, 6),
    });
    expect(status).toBe(0);
  },
);

test("flags fill the new fields, and an empty entry rate is the rate", () => {
  const { rows } = batchRows(
    "theta,entry_rate\n0.3,\n0.3,0.05\n0.3,2\n",
    `${REST} --model ou --stop-loss -0.5 --entry-rate`,
  );
  expect(rows.map(({ stopLoss }) => stopLoss)).toEqual([-0.5, -0.5, -0.5]);
  expect({ ...rows[0], entryRate: 0.05 }).toEqual(rows[1]);
  // An impatient buyer accepts a higher price.
  expect(rows[2].entry).toBeGreaterThan(rows[1].entry);
});

const GRIDS = {
  csv: "--model ou --theta -0.1,0.3 --stop-loss none,-0.4,0.5 --entry-rate 0.02,0.1 --spot -0.05",
  jsonl: "--model xou --theta -1,1 --entry-rate 0.02 --spot 2",
  parquet: "--theta 0.3 --stop-loss 0.05,none",
};

test.each(Object.entries(GRIDS))("our own %s is read back as it was solved, with no flag", async (format, axes) => {
  const [grid, first, second] = ["grid", "first", "second"].map((name) =>
    join(scratchDirectory(), `${name}.${format}`),
  );
  expect(cli(`grid ${REST} ${axes} --out`, grid).status).toBe(0);
  expect(batch("", "--out", first, grid).status).toBe(0);
  expect(batch(readFileSync(first), "--out", second).stderr).not.toMatch(/passed/);
  expect(readFileSync(second)).toEqual(readFileSync(first));
  const columns = await queryColumns(`SELECT * FROM '${grid}'`);
  expect(columns).toHaveProperty("entryFloor");
  expect(await queryColumns(`SELECT * EXCLUDE reason FROM '${first}'`)).toEqual(columns);
});

test("an unreadable stop does not come back as no stop", () => {
  const first = batch("theta,stop loss\n0.3,tight\n", `${REST} --stop-loss`);
  expect(batchRows(first.stdout).rows[0]).toMatchObject({
    status: "invalid",
    reason: 'stopLoss: "tight" is not a number',
  });
});

const SOLVED_AS_OU =
  "mu,theta,sigma,rate,entryCost,exitCost,model,status,entry,exit,switchEntry,switchExit\n1,1,1,1,0,0,ou,,,,,\n";

test.each([
  [BOOK, `${REST} --model xou --stop-loss`, /stopLoss is not offered for the xou model/],
  ["theta\n0.3\n", `${REST} --stop-loss`, /no column for stopLoss.*give --stop-loss a value/],
  ["theta\n0.3\n", `${REST} --stop-loss -1`, /--stop-loss must be finite and > 0/],
  ["", `${REST} --stop-loss book.csv`, /put the file before the flag/],
  [`${BOOK}C,cir,,1\n`, `${REST} --model`, /line 4 has the model "cir", and the first has ou/],
  ["model,theta\nvasicek,1\n", `${REST} --model`, /"vasicek"; the models are cir, ou, xou/],
  [SOLVED_AS_OU, "--model cir", /solved as ou; to solve it with --model cir, remove/],
])("%j with %s fails", (input, flags, message) => {
  const run = batch(input, flags);
  expectFailure({ ...run, stderr: run.stderr.replace(/^.* through unread.*\n/gm, "") }, message);
});
