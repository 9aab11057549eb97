import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { solveGrid } from "../../dist/index.js";
import { queryColumns } from "../write/duckdb.js";
import { scratchDirectory } from "../write/scratch.js";
import { cli, expectFailure } from "./run.js";

const FIXED = { theta: 0.2, sigma: 0.3, rate: 0.05, entryCost: 0.001, exitCost: 0.001 };
const GRID = "grid --theta 0.2 --sigma 0.3 --rate 0.05 --cost 0.001";

// Enough rows for workers and for two row groups, in both regimes.
const LARGE = `${GRID} --mu 0.1:2:30 --entry-cost 0.001,1 --exit-cost 1e-4:1e-2:40:log --spot 0:1:28`;
const LARGE_AXES = {
  ...FIXED,
  mu: { from: 0.1, to: 2, count: 30 },
  entryCost: [0.001, 1],
  exitCost: { from: 1e-4, to: 1e-2, count: 40, scale: "log" },
  spot: { from: 0, to: 1, count: 28 },
};

/** The library's result as the columns of a table. */
function expectedColumns(axesGiven) {
  const { axes, shape, length, status, ...numbers } = solveGrid(axesGiven);
  const column = (value) => Array.from({ length }, (_, row) => value(row));
  const inputs = Object.entries(axes).map(([name, points], field) => {
    const repeats = shape.slice(field + 1).reduce((product, size) => product * size, 1);
    return [name, column((row) => points[Math.floor(row / repeats) % points.length])];
  });
  return [
    ...inputs,
    ["status", column((row) => ["trade", "never-enter", "invalid", "unsupported"][status[row]])],
    ...Object.entries(numbers).map(([name, x]) => [name, column((row) => (Number.isNaN(x[row]) ? null : x[row]))]),
  ];
}

async function expectTable(source, expected) {
  const actual = await queryColumns(`select * from ${source}`);
  expect(Object.keys(actual)).toEqual(expected.map(([name]) => name));
  for (const [name, column] of expected) {
    const firstWrongRow = column.findIndex((value, row) => !Object.is(value, actual[name][row]));
    expect([name, actual[name].length, firstWrongRow]).toEqual([name, column.length, -1]);
  }
}

describe.each(["csv", "jsonl", "parquet"])("%s", (format) => {
  test("DuckDB reads back the library's result", async () => {
    const out = join(scratchDirectory(), `grid.${format}`);
    expect(cli(`${LARGE} --threads 2 --out`, out)).toMatchObject({ status: 0, stdout: "", stderr: "" });
    await expectTable(`'${out}'`, expectedColumns(LARGE_AXES));
  });

  test("the shards together are the whole run, though some are empty", async () => {
    const directory = scratchDirectory();
    for (const k of [1, 2, 3]) cli(`${GRID} --mu 0.2,1 --shard ${k}/3 --out`, join(directory, `part-${k}.${format}`));
    const source = `read_${format.replace("jsonl", "json")}('${directory}/part-[23].${format}')`;
    await expectTable(source, expectedColumns({ ...FIXED, mu: [0.2, 1] }));
    expect(readFileSync(join(directory, `part-1.${format}`), "latin1")).not.toContain("0.2");
  });
});

test("the bytes depend neither on the threads nor on the shards", () => {
  const [header, ...rows] = cli(`${LARGE} --threads 3`).stdout.split(/(?<=\n)/);
  const shards = [1, 2].map((k) => cli(`${LARGE} --threads 1 --shard ${k}/2`).stdout);
  expect(shards[0] === header + rows.slice(0, 33_600).join("")).toBe(true);
  expect(shards[1] === header + rows.slice(33_600).join("")).toBe(true);
});

test("shards that start and end inside the runs of every axis", async () => {
  const directory = scratchDirectory();
  const line = `${GRID} --mu 0.2,1 --sigma 0.2,0.3,0.4 --spot 0:1:301`;
  for (const k of [1, 2, 3, 4, 5]) cli(`${line} --shard ${k}/5 --out`, join(directory, `part-${k}.parquet`));
  const axes = { ...FIXED, mu: [0.2, 1], sigma: [0.2, 0.3, 0.4], spot: { from: 0, to: 1, count: 301 } };
  await expectTable(`'${directory}/part-*.parquet'`, expectedColumns(axes));
});

test("an axis too long to code", async () => {
  const out = join(scratchDirectory(), "grid.parquet");
  cli(`${GRID} --mu 0.2 --spot 0:1:17000 --out`, out);
  await expectTable(`'${out}'`, expectedColumns({ ...FIXED, mu: 0.2, spot: { from: 0, to: 1, count: 17_000 } }));
});

test("--format overrides the extension", () => {
  const out = join(scratchDirectory(), "grid.csv");
  cli(`${GRID} --mu 0.2 --format jsonl --out`, out);
  expect(JSON.parse(readFileSync(out, "utf8"))).toMatchObject({ mu: 0.2, status: "trade" });
});

test("--json is the library's result", () => {
  const result = solveGrid({ ...FIXED, mu: [0.2, 1], entryCost: [0.001, 1] });
  const expected = JSON.stringify(result, (_, value) => (ArrayBuffer.isView(value) ? [...value] : value));
  expect(cli(`${GRID} --mu 0.2,1 --entry-cost 0.001,1 --json`).stdout).toBe(`${expected}\n`);
});

test("bad rows are written, counted and explained, and have their own exit code", () => {
  const { status, stdout, stderr } = cli(`${GRID} --mu 0.2,0,1e-30`);
  expect(stdout).toMatch(/,trade,.*\n0\.0,.*,invalid,,,,\n1e-30,.*,unsupported,,,,\n$/);
  expect(stderr).toMatch(/^cir-timing: .*1 invalid, 1 unsupported.*row 2: mu must be finite and > 0; got 0\n$/);
  expect(status).toBe(2);
});

test.each([
  ["--mu -1,-2", /--mu must be finite and > 0; got -1/],
  ["--mu 0.1:2:0.1", /count must be a whole number/],
  ["--mu 0:2:5:log", /log scale/],
  ["--mu 1:2:1e8", /limit for an axis is 10000000/],
  ["--mu 1:2:1e6 --cost 0:1:1e6", /2\^53/],
  ["--mu 1:2:1e4 --cost 0:1:1e3 --format parquet", /10000000000 rows.*--shard/],
  ["--mu 1:2:1e4 --cost 0:1:1e3 --json", /too large to hold/],
  ["--mu 1 --threads 5000", /--threads.*1024/],
  ["--mu 1 --format xlsx", /csv, jsonl, parquet/],
  ["--mu 1 --json --shard 1/2", /cannot be used with/],
])("%s is refused", (flags, message) => expectFailure(cli(`${GRID} ${flags}`), message));
