// The models, the optional fields and the long run on the command line.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { solve, solveGrid, solveLongRun } from "../../dist/index.js";
import { queryColumns } from "../write/duckdb.js";
import { scratchDirectory } from "../write/scratch.js";
import { cli, expectFailure } from "./run.js";

const FLAGS = "--model ou --mu 8 --theta 0 --sigma 0.3 --rate 5% --cost 0.02";
const OU = { model: "ou", mu: 8, theta: 0, sigma: 0.3, rate: 0.05, entryCost: 0.02, exitCost: 0.02 };

describe("solve", () => {
  test("--json is the library's result, and a value may be negative", () => {
    const { stdout } = cli(`solve ${FLAGS} --theta -1e-2 --entry-rate 25bp --stop-loss -.3 --spot=-0.1 --json`);
    expect(JSON.parse(stdout)).toEqual(solve({ ...OU, theta: -0.01, entryRate: 0.0025, stopLoss: -0.3, spot: -0.1 }));
  });

  test("with a stop-loss it gives the intervals to buy in", () => {
    const { stdout } = cli(`solve ${FLAGS} --stop-loss -0.4`);
    const { entryFloor, entry, switchEntryFloor, switchEntry } = solve({ ...OU, stopLoss: -0.4 });
    const shown = /Buy between +(\S+) and (\S+) +(\S+) and (\S+)\n/.exec(stdout).slice(1).map(Number);
    expect(shown).toEqual([entryFloor, entry, switchEntryFloor, switchEntry].map((x) => Number(x.toPrecision(6))));
    expect(stdout).toMatch(/Stopped out at or below +-0.4 +-0.4/);
    expect(stdout).not.toMatch(/narrow/);
  });

  test.each([
    [-0.4, "wait +wait", "stopped out +stopped out"],
    [-0.399, "wait +wait", "hold +hold"],
    [-0.25, "enter now +enter now", "hold +hold"],
    [0.1, "wait +wait", "hold +exit now"],
  ])("at %d, with a stop at -0.4", (spot, flat, holding) => {
    const { stdout } = cli(`solve ${FLAGS} --stop-loss -0.4 --spot ${spot}`);
    expect(stdout).toMatch(new RegExp(`If flat +${flat}\nIf holding +${holding}\n`));
  });

  test.each([
    ["--stop-loss 0.1", /so high that holding never pays/],
    ["--stop-loss -0.02", /risk of being stopped out/],
    ["--model xou --entry-cost 5", /no price is cheap enough/],
    ["--model cir --theta 1 --entry-cost 5", /no entry level repays the entry cost/],
  ])("says why %s never enters", (flags, reason) => {
    const [regime] = cli(`solve ${FLAGS} ${flags}`).stdout.split("\n");
    expect(regime).toMatch(/^Regime: never-enter/);
    expect(regime).toMatch(reason);
  });

  test("says when daily prices would jump over an interval, and shows enough digits to see it", () => {
    const { stdout } = cli(`solve ${FLAGS} --theta 1000 --rate 1e-6 --stop-loss 999.8`);
    const [floor, entry] = /Buy between +(\S+) and (\S+)/.exec(stdout).slice(1).map(Number);
    const exact = solve({ ...OU, theta: 1000, rate: 1e-6, stopLoss: 999.8 });
    expect((entry - floor) / (exact.entry - exact.entryFloor)).toBeCloseTo(1, 1);
    // 0.3 / sqrt(252)
    expect(stdout).toMatch(/one round trip is narrow: .* daily move of 0.0189\b.*jump over it/s);
    expect(stdout).not.toMatch(/repeated trading is narrow/);
  });
});

test("long-run gives Bertram's example, in words and as the library does", () => {
  const line = "long-run --model ou --mu 180.967 --theta 0 --sigma 0.1538 --cost 5bp";
  expect(cli(line).stdout).toMatch(/Enter at or below +-0.004715.*Profit in a unit of time +0.492358\n/s);
  const parameters = { model: "ou", mu: 180.967, theta: 0, sigma: 0.1538, entryCost: 5e-4, exitCost: 5e-4 };
  expect(JSON.parse(cli(`${line} --json`).stdout)).toEqual(solveLongRun(parameters));
});

describe("grid", () => {
  const GRID = `grid ${FLAGS} --theta -0.1:0.1:3 --entry-rate 1%,2% --stop-loss none,-0.4,0.5 --spot -0.2`;
  const theta = { from: -0.1, to: 0.1, count: 3 };
  const axes = { ...OU, theta, entryRate: [0.01, 0.02], stopLoss: [-Infinity, -0.4, 0.5], spot: -0.2 };
  const cells = (column) => Array.from(column, (x) => (Number.isFinite(x) ? x : null));

  test.each(["csv", "jsonl", "parquet"])("records the model and every field in %s", async (format) => {
    const out = join(scratchDirectory(), `grid.${format}`);
    expect(cli(`${GRID} --out`, out)).toMatchObject({ status: 0, stderr: "" });
    const columns = await queryColumns(`SELECT * FROM '${out}'`);
    expect(Object.keys(columns).join(" ")).toBe(
      "mu theta sigma rate entryRate entryCost exitCost stopLoss spot model status entry exit switchEntry switchExit " +
        "entryFloor switchEntryFloor entryValue exitValue switchEntryValue switchExitValue",
    );
    const grid = solveGrid(axes);
    for (const name of Object.keys(columns).slice(11)) expect(columns[name], name).toEqual(cells(grid[name]));
    expect(columns.model).toEqual(Array(18).fill("ou"));
    expect(columns.stopLoss).toEqual(Array(6).fill([null, -0.4, 0.5]).flat());
  });

  test("does not record cir", () =>
    expect(cli(`grid ${FLAGS} --model cir --theta 1`).stdout).toMatch(
      /^mu,theta,sigma,rate,entryCost,exitCost,status,/,
    ));

  test("shards make up the whole", () => {
    const rows = (more) => cli(`${GRID} --format jsonl${more}`).stdout;
    expect(rows(" --shard 1/2") + rows(" --shard 2/2")).toBe(rows(""));
  });

  test("--json is the library's result", () =>
    expect(JSON.parse(cli(`${GRID} --json`).stdout).entryFloor).toEqual(cells(solveGrid(axes).entryFloor)));

  test("a bad row's reason is that of its model", () => {
    const { status, stderr } = cli(`grid ${FLAGS} --theta -1 --sigma 0.3,-1 --stop-loss none`);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/1 invalid; the first is row 2: sigma must be/)]);
  });

  test.each([
    ["--model xou --stop-loss 1,2", /--stop-loss is not offered for the xou model/],
    ["--model cir --theta 1 --stop-loss -2:-1:3", /--stop-loss must be finite and > 0; got -1/],
    ["--stop-loss -2:-1:3:log", /log scale/],
  ])("refuses %s", (flags, message) => expectFailure(cli(`grid ${FLAGS} ${flags}`), message));
});
