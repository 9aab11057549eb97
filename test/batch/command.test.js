import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli, CLI, expectFailure } from "../cli/run.js";
import { levelError, readCases, valueError } from "../reference/score.mjs";
import { queryColumns } from "../write/duckdb.js";
import { scratchDirectory } from "../write/scratch.js";
import { batch, batchRows } from "./run.js";

const FIELDS = ["mu", "theta", "sigma", "rate", "entryCost", "exitCost", "spot"];
const REST = "--theta 0.2 --sigma 0.3 --rate 0.05 --cost 0.001";
const cases = readCases(new URL("../reference/cases.jsonl", import.meta.url)).filter((row) => row.family === "desk");

test("the oracle's rows come back right and in order", () => {
  const lines = cases.map((row, id) => [`00${id}`, ...FIELDS.map((name) => row[name])].join());
  const { status, rows, stderr } = batchRows(`id,${FIELDS}\n${lines.join("\n")}`);
  expect(rows.map(({ id }) => id)).toEqual(cases.map((_, id) => `00${id}`));
  cases.forEach((want, at) => {
    expect(rows[at]).toMatchObject({ status: want.enters ? "trade" : "never-enter", reason: null });
    expect(Math.max(levelError(want, rows[at]), valueError(want, rows[at]))).toBeLessThanOrEqual(1);
  });
  expect(status).toBe(0);
  expect(stderr).toMatch(/^cir-timing: 150 rows: \d+ trade.*\n$/);
});

test("a German spreadsheet gives the bytes that a clean file does", () => {
  const clean = batch("name,mu,theta,sigma,rate,entryCost,exitCost\nÖl €,0.2,0.2,0.3,0.05,0.001,0.005\n");
  const saved =
    "Bestand;;\r\n\r\nname;c_s;\xB5;THETA; Sigma ;r (%);Entry Cost\r\n\xD6l \x80;0,5%;0,2;0,2;30 %;5;0,001\r\n";
  expect(batch(Buffer.from(saved, "latin1"))).toMatchObject({ status: 0, stdout: clean.stdout });
  // The paper's Figure 2.
  expect(clean.stdout).toMatch(/\nÖl €,0.2,0.2,0.3,0.05,0.001,0.005,trade,0.0373\d+,0.4316\d+,/);
});

test("each bad row gets its reason and its line, and leaves its neighbours alone", () => {
  const input = 'name,mu,spot\nA,0.2,0.1\n\nB,-1,x\nC,,0.1\nD,0,2,0.1\nE,"1,234",0.1\nF,1e-9,0.1\nA,0.2,0.1\n';
  const { status, rows, stderr } = batchRows(input, REST);
  expect(rows.slice(1, -1).map((row) => [row.name, row.status, row.exit, row.reason])).toEqual([
    ["B", "invalid", null, 'spot: "x" is not a number; mu must be finite and > 0; got -1'],
    ["C", "invalid", null, "mu is missing"],
    ["D", "invalid", null, expect.stringMatching(/^4 cells where the table has 3/)],
    ["E", "invalid", null, expect.stringMatching(/^mu: "1,234" is ambiguous/)],
    ["F", "unsupported", null, expect.stringMatching(/rate\/mu/)],
  ]);
  expect(rows[0].status).toBe("trade");
  expect(rows[6]).toEqual(rows[0]);
  expect(stderr).toMatch(/line 5: invalid: mu is missing\n[^]*7 rows: 2 trade, 4 invalid, 1 unsupported\n$/);
  expect(status).toBe(2);
});

test("a row without a spot has levels and no values", () => {
  const { status, rows } = batchRows("mu,spot\n0.2,\n0.2,0.1\n0.2,x\n", REST);
  expect(rows[0]).toMatchObject({ spot: null, status: "trade", exit: rows[1].exit, exitValue: null, reason: null });
  expect([rows[1].exitValue > 0, rows[2].status, status]).toEqual([true, "invalid", 2]);
});

test("a row of totals is not solved, but a ticker called TOTAL is", () => {
  const { rows } = batchRows("name,mu\nA,0.25\nB,0.5\nTOTAL,0.25\nC,1\nTotal,2\n", REST);
  expect(rows.map(({ status }) => status)).toEqual(["trade", "trade", "trade", "trade", "invalid"]);
});

test("passed-through text cannot become a formula, and a number keeps its form", () => {
  const { stdout } = batch('{"=a":"=1+1","b":"@x","c":-7,"id":12345678901234567891,"mu":0.2}', REST);
  expect(stdout).toMatch(/^'=a,b,c,id,mu,.*\n'=1\+1,'@x,-7,12345678901234567891,0.2,/);
});

test("a header alone gives a header alone", () => {
  const header = "mu,theta,sigma,rate,entryCost,exitCost,status,entry,exit,switchEntry,switchExit,reason\n";
  expect(batch("mu\n", REST)).toMatchObject({ status: 0, stdout: header });
});

test.each(["csv", "jsonl", "parquet"])("batch reads the %s that grid and batch write", async (format) => {
  const directory = scratchDirectory();
  const [grid, first, second] = ["grid", "first", "second"].map((name) => join(directory, `${name}.${format}`));
  cli("grid --mu 0.1:2:7 --theta 0.2 --sigma 0.1:0.5:3 --rate 0.05 --cost 0.001,0.3 --spot 0.15 --out", grid);
  expect(batch("", "--out", first, grid).status).toBe(0);
  expect(batch(readFileSync(first), "--out", second).status).toBe(0);
  expect(readFileSync(second)).toEqual(readFileSync(first));
  const columns = await queryColumns(`SELECT * FROM '${grid}'`);
  expect(new Set(columns.status)).toEqual(new Set(["trade", "never-enter"]));
  expect(await queryColumns(`SELECT * EXCLUDE reason FROM '${first}'`)).toEqual(columns);
});

test("a long table keeps its order, and its bits whatever the threads", () => {
  const lines = Array.from(
    { length: 21_000 },
    (_, id) => `${id},${"pad".repeat(9)},${id % 7 ? 0.2 + id * 1e-6 : "x"}\n`,
  );
  const [one, three] = [1, 3].map((threads) => batch(`id,pad,mu\n${lines.join("")}`, `${REST} --threads ${threads}`));
  expect(three.stdout === one.stdout).toBe(true);
  const rows = three.stdout.split("\n").slice(1, -1);
  expect(rows.filter((row, id) => row.startsWith(`${id},`) && row.includes("invalid") === !(id % 7))).toHaveLength(
    21_000,
  );
  expect(three.stderr).toMatch(/and 2,990 more.*\n.*21,000 rows: 18,000 trade, 3,000 invalid\n$/);
});

test("results flow before the input ends, and a reader that leaves ends the run quietly", async () => {
  const child = spawn(process.execPath, [CLI, "batch", ...REST.split(" ")]);
  let stderr = "";
  child.stderr.on("data", (text) => (stderr += text));
  child.stdin.on("error", () => {}).write(`mu\n${"0.2000000000000000\n".repeat(20_000)}`);
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect([(await once(child, "close"))[0], stderr]).toEqual([0, ""]);
});

test("a fault late in the input leaves the old output as it was", () => {
  const directory = scratchDirectory();
  const out = join(directory, "out.csv");
  writeFileSync(out, "old");
  expectFailure(batch(`name,mu\n${"A,\n".repeat(50_000)}"B,1\n`, `${REST} --out`, out), /line 50002 opens a quote/);
  expect([readdirSync(directory), readFileSync(out, "utf8")]).toEqual([["out.csv"], "old"]);
});

test.each([
  ["", "absent.csv", /cannot read absent.csv: no such file/],
  ["", "test", /cannot read test: it is a directory/],
  ["", "--out absent/out.csv", /cannot write absent\/out.csv/],
  ["", "--rate -1", /--rate must be/],
  ["", "--encoding klingon", /Expected an encoding/],
  ["0.2,0.3\n", REST, /no header/],
  ["mu,spot\n1/yr,%\n0.2,15\n", REST, /line 2 gives spot the unit "%".*"spot \(%\)"/],
])("%j with %s fails", (input, flags, message) => expectFailure(batch(input, flags), message));

test("text late in a passed-through column of doubles is refused, not dropped", () => {
  const { status, stderr } = batch(`${'{"id":1,"mu":0}\n'.repeat(9000)}{"id":"x","mu":1}`, `${REST} --format parquet`);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/line 9001 has "x" in "id"/)]);
});
