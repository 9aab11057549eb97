// What passes through `batch` comes out as it went in.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { CLI, expectFailure } from "../cli/run.js";
import { queryColumns } from "../write/duckdb.js";
import { scratchDirectory } from "../write/scratch.js";
import { batch, batchRows } from "./run.js";

const REST = "--theta 0.2 --sigma 0.3 --rate 0.05 --cost 0.001";
const fixture = (name) => fileURLToPath(new URL(`../fixtures/tables/${name}`, import.meta.url));
const scratch = (name) => join(scratchDirectory(), name);

/** By DuckDB: each column's type, and its cells as text. */
async function contents(path, columns) {
  const from = `SELECT ${columns} FROM '${path}'`;
  const types = await queryColumns(`SELECT column_name, column_type FROM (DESCRIBE ${from})`);
  return [types, await queryColumns(`SELECT COLUMNS(*)::VARCHAR FROM (${from})`)];
}

async function expectSameInParquet(input, columns, flags = REST) {
  const out = scratch("out.parquet");
  expect(batch("", flags, input, "--out", out).status).toBe(0);
  expect(await contents(out, columns)).toEqual(await contents(input, columns));
}

test("a quoted cell keeps its space after a stray quote", () => {
  expect(batchRows("", REST, fixture("stray-quote.csv")).rows.map(({ name }) => name)).toEqual([
    '5" pipe',
    'Smith, "Bob"',
  ]);
});

test.each([
  ["ids.parquet", "id"],
  ["ids-null-group.parquet", "id"],
  // Arrow, unlike DuckDB, gives integers a logical type.
  ["arrow-integers.parquet", "i8, u8, i16, u16, i32, u32, i64, u64, list"],
  ["nested.parquet", "s, l, j, js, t"],
])("the columns of %s keep their types and digits in Parquet", (name, columns) =>
  expectSameInParquet(fixture(name), columns),
);

test.each(["V1", "V2"])("so does each of DuckDB's types in format %s, over row groups and threads", async (version) => {
  const types = [
    ...[
      "i::TINYINT",
      "range",
      "range::UBIGINT + 9223372036854775808",
      "i::UINTEGER",
      "(i / 7)::FLOAT",
      "IF(i = 3, 'nan'::DOUBLE, i)",
      "i % 2 = 0",
    ],
    ...[
      "(i / 7)::DECIMAL(4, 2)",
      "(range / 7)::DECIMAL(38, 9)",
      "DATE '1960-01-01' + i::INT",
      "make_timestamp(range)::TIMESTAMPTZ",
    ],
    ...["'é' || range", "repeat('long text ', i % 5)", "md5(i::TEXT)::UUID", "encode('x' || i)", "to_days(i::INT)"],
    ...["range(i % 4)", "[[i, NULL], NULL, []]", "{'a': i, 'b': ['x' || i]}", "MAP {i: 'v'}"],
  ];
  const columns = types.flatMap((value, at) => [
    `${value} AS full${at}`,
    `IF(range % 11 = 0, NULL, ${value}) AS holed${at}`,
  ]);
  const input = scratch("in.parquet");
  const rows = `SELECT 0.2::DOUBLE AS mu, ${columns} FROM (SELECT range, range % 100 AS i FROM range(13000))`;
  await queryColumns(`COPY (${rows}) TO '${input}' (ROW_GROUP_SIZE 6144, PARQUET_VERSION ${version})`);
  await expectSameInParquet(input, "COLUMNS('^(full|holed)')", `${REST} --threads 2`);
});

test("and their digits in text", () => {
  expect(batch("", `${REST} --format jsonl`, fixture("ids-null-group.parquet")).stdout).toMatch(
    /^\{"id":7,.*\n\{"id":null,/,
  );
  const [{ s, l, js, t }] = batchRows("", REST, fixture("nested.parquet")).rows;
  expect({ s, l, js, t }).toEqual({
    s: { big: "12345678901234567890.123456789", ts: "2024-01-02T03:04:05.678912", d: "2024-01-02", n: "NaN" },
    l: ["12345678901234567890.12"],
    js: "abc",
    t: "24:00:00",
  });
  expect(batch("", REST, fixture("nested.parquet")).stdout).toContain('""id"":12345678901234567890}');
});

test("JSON's values come out of JSON Lines as they were written", () => {
  const members = '"id":7,"long":12345678901234567891,"x":1.10,"ok":true,"n":{"a":[1e400]},"s":"\\u00e9"';
  expect(batch(gzipSync(`[{${members},"mu":0.2}]`), `${REST} --format jsonl`).stdout).toContain(
    `{${members},"mu":0.2,`,
  );
  expect(batch(`{${members},"mu":0.2}`, REST).stdout).toContain("\n7,12345678901234567891,1.10,true,");
});

test("a page that fails its checksum is refused", () => {
  expectFailure(batch("", REST, fixture("flipped-bit.parquet")), /"mu" from row 1.*fails its checksum/);
});

test("a row with too many cells keeps them in its reason, and is not rewritten in place", () => {
  const table = 'name,mu\nA,0.2\nB,0.2,"x, y",z\n';
  expect(batchRows(table, REST).rows[1].reason).toMatch(/the row is: B,0.2,"x, y",z$/);
  const file = scratch("a.csv");
  writeFileSync(file, table);
  expectFailure(batch("", REST, file, "--out", file), /line 3: 4 cells .* give --out another file/);
  expect(readFileSync(file, "utf8")).toBe(table);
  writeFileSync(file, "name,mu\nA,0.2\n");
  expect(batch("", REST, file, "--out", file).status).toBe(0);
  expect(readFileSync(file, "utf8")).toMatch(/\nA,0.2,.*,trade,/);
});

test.each(['"$2" >> "$2"', '< "$2" >> "$2"', '"$2" --out /dev/fd/3 3>> "$2"'])("batch %s is refused", (redirection) => {
  const file = scratch("a.csv");
  writeFileSync(file, "mu\n0.2\n");
  const run = spawnSync("sh", ["-c", `"$0" "$1" batch ${REST} ${redirection}`, process.execPath, CLI, file], {
    encoding: "utf8",
  });
  expectFailure(run, /redirected into the file that is being read/);
  expect(readFileSync(file, "utf8")).toBe("mu\n0.2\n");
});

test("a decimal mark that a late row settles, and a total far down, give the same bytes on any threads", () => {
  const whole = (rows) => "padding to make a long line\t1\n".repeat(rows);
  const table = `name\tmu\n${whole(10_000)}B\t0,5\n${whole(10_000)}C\t1.234\nD\t1,500\n${whole(10_000)}Total\t30002\n`;
  const [one, ...more] = [1, 2, 3].map((threads) => batch(table, `${REST} --threads ${threads}`));
  for (const run of more) expect([run.stdout === one.stdout, run.stderr]).toEqual([true, one.stderr]);
  expect(one.stderr).toMatch(/line 20003: invalid: mu: "1.234" is ambiguous.*\n.*line 30005: invalid: a row of totals/);
  expect(one.stdout).toContain("\nD,1.5,");
});
