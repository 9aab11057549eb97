import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openTable } from "../../src/files/read/open.js";
import { queryColumns } from "../write/duckdb.js";
import { scratchDirectory } from "../write/scratch.js";
import { collect, read } from "./helpers.js";

async function written(query, settings = "") {
  const path = join(scratchDirectory(), "table.data");
  await queryColumns(`COPY (${query}) TO '${path}' (FORMAT parquet${settings})`);
  return path;
}

const TYPES = [
  ["0.3", 0.3],
  ["0.1::DOUBLE", 0.1],
  ["0.1::FLOAT", Math.fround(0.1)],
  ["-7::TINYINT", -7],
  ["4000000000::UINTEGER", 4e9],
  ["7::BIGINT", 7],
  ["9007199254740993::BIGINT", "9007199254740993"],
  ["18446744073709551615::UBIGINT", "18446744073709551615"],
  ["0.05::DECIMAL(18, 3)", "0.05"],
  ["-12345678901234567890.120::DECIMAL(38, 3)", "-12345678901234567890.12"],
  ["100::DECIMAL(38, 0)", "100"],
  ["true", "true"],
  ["'é'", "é"],
  ["'a'::ENUM('a', 'b')", "a"],
  ["'\\xFF'::BLOB", "0xff"],
  ["DATE '1954-01-04'", "1954-01-04"],
  ["TIMESTAMP '1969-12-31 23:59:59.000001'", "1969-12-31T23:59:59.000001"],
  ["TIMESTAMP_NS '2024-01-02 03:04:05.123456789'", "2024-01-02T03:04:05.123456789"],
  ["TIMESTAMPTZ '2024-01-02 03:00:00+02'", "2024-01-02T01:00:00Z"],
  ["TIME '01:02:03.5'", "01:02:03.5"],
  ["INTERVAL '1 month 2 days 3 seconds'", "P1M2DT3S"],
  ["'00112233-4455-6677-8899-aabbccddeeff'::UUID", "00112233-4455-6677-8899-aabbccddeeff"],
  ["[1::BIGINT, 2]", "[1,2]"],
  ["{'a': 'x'}", '{"a":"x"}'],
];

test("each of DuckDB's types keeps its value, and its nulls", async () => {
  const columns = TYPES.map(([literal], at) => `CASE WHEN range = 0 THEN ${literal} END AS c${at}`);
  const table = await collect(await openTable(await written(`SELECT ${columns} FROM range(2)`)));
  expect(table.rows).toEqual([TYPES.map(([, cell]) => cell), TYPES.map(() => null)]);
});

test.each(["uncompressed", "snappy", "gzip", "zstd", "brotli", "lz4"])("row groups in %s", async (codec) => {
  const query = "SELECT range / 7 AS x, 'T' || range % 3 AS name, NULL::TEXT AS nothing FROM range(5000)";
  const path = await written(query, `, COMPRESSION ${codec}, ROW_GROUP_SIZE 2048`);
  const { rows, lines } = await collect(await openTable(path));
  expect(rows).toEqual(Array.from({ length: 5000 }, (_, row) => [row / 7, `T${row % 3}`, null]));
  expect(lines.at(-1)).toBe(5000);
});

test("a file that is cut short is refused", async () => {
  const path = await written("SELECT * FROM range(100)");
  writeFileSync(path, readFileSync(path).subarray(0, -20));
  await expect(openTable(path)).rejects.toThrow(/damaged or cut short/);
});

test("the text reader names Parquet, but not a column called PAR1", async () => {
  await expect(read(readFileSync(await written("SELECT 1")))).rejects.toThrow(/is Parquet/);
  expect((await read("PAR1,PAR2\n1,2\n")).names).toEqual(["PAR1", "PAR2"]);
});
