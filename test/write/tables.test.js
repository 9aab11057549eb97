import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openOutput } from "../../src/cli/output.ts";
import { queryColumns } from "./duckdb.js";
import { scratchDirectory } from "./scratch.js";

const FIELDS = [
  { name: "x", type: "number" },
  { name: 'the "note", μ', type: "text" },
  { name: "axis", type: "number" },
  { name: "word", type: "text" },
];
const POINTS = Float64Array.of(1, 0.1, -3e-300, 1 / 3, 0);
const WORDS = ["one", "two, or\nthree", "四"];

async function write(name, fields, chunks) {
  const out = join(scratchDirectory(), name);
  await (await openOutput({ out })).writeTable(fields, chunks);
  return out;
}

function chunkOf(rows) {
  return [
    Float64Array.from(rows, ([x]) => x),
    rows.map(([, note]) => note),
    { values: POINTS, codes: Uint32Array.from(rows, ([, , point]) => point) },
    { values: WORDS, codes: Uint8Array.from(rows, ([, , , word]) => word) },
  ];
}

const TYPES = `{ x: 'DOUBLE', 'the "note", μ': 'VARCHAR', axis: 'DOUBLE', word: 'VARCHAR' }`;
const READERS = {
  csv: (file) => `read_csv('${file}', columns = ${TYPES}, header = true, auto_detect = false)`,
  jsonl: (file) => `read_json('${file}', columns = ${TYPES})`,
  parquet: (file) => `'${file}'`,
};

describe.each(Object.keys(READERS))("DuckDB reads back every value of %s", (format) => {
  async function expectRoundTrip(chunks) {
    const file = await write(`table.${format}`, FIELDS, chunks.map(chunkOf));
    const rows = chunks.flat();
    const columns = Object.values(await queryColumns(`select * from ${READERS[format](file)}`));
    const expected = [
      rows.map(([x]) => (Number.isNaN(x) ? null : x)),
      rows.map(([, note]) => note),
      rows.map(([, , point]) => POINTS[point]),
      rows.map(([, , , word]) => WORDS[word]),
    ];
    expect(columns).toEqual(expected);
  }

  test("in any table", async () => {
    const text = fc.string({ unit: fc.constantFrom(...'a1 ,;"\\\t\n\r=é😀'), maxLength: 40 }).map((rest) => `t${rest}`);
    const x = fc.oneof(fc.double({ noDefaultInfinity: true }), fc.constant(NaN));
    const chunks = fc.array(fc.array(fc.tuple(x, fc.option(text), fc.nat(4), fc.nat(2)), { maxLength: 30 }));
    await fc.assert(fc.asyncProperty(chunks, expectRoundTrip), { seed: 4, numRuns: 20 });
  });

  test("in a table without rows", () => expectRoundTrip([[]]));

  test("in a column without values", () => expectRoundTrip([Array(20).fill([NaN, null, 0, 0])]));

  test("in more than one row group", () => {
    const row = (_, index) => [index % 1000 < 20 ? NaN : index / 7, `row ${index}`, index % 5, (index >> 5) % 3];
    return expectRoundTrip(Array(3).fill(Array.from({ length: 33_000 }, row)));
  });
});

test("a CSV column that starts with whole numbers is not taken for integers", async () => {
  const file = await write("table.csv", [FIELDS[0]], [[new Float64Array(50_000).fill(1)], [Float64Array.of(1.5)]]);
  expect(await queryColumns(`select max(x) as x from '${file}'`)).toEqual({ x: [1.5] });
});

test("Parquet takes a column whose coding changes from chunk to chunk", async () => {
  const codes = Uint8Array.of(0);
  const chunks = [[{ values: ["a"], codes }], [{ values: ["b"], codes }], [["c"]], [[null]]];
  const file = await write("table.parquet", [FIELDS[3]], chunks);
  expect(await queryColumns(`select * from '${file}'`)).toEqual({ word: ["a", "b", "c", null] });
});

test.each([1, 256, 257, 65_537])("Parquet takes a dictionary of %i values, in runs or not", async (size) => {
  const values = Float64Array.from({ length: size }, (_, code) => code / 3);
  const columns = [1, 7, 20, 1001].map((run) => ({
    values,
    codes: Uint32Array.from({ length: 1001 }, (_, row) => size - 1 - ((67 * Math.floor(row / run)) % size)),
  }));
  const fields = columns.map((_, index) => ({ name: `x${index}`, type: "number" }));
  const file = await write("table.parquet", fields, [columns]);
  expect(Object.values(await queryColumns(`select * from '${file}'`))).toEqual(
    columns.map(({ codes }) => Array.from(codes, (code) => code / 3)),
  );
});

test("Parquet's statistics bound the values that are there", async () => {
  const rows = [2, NaN, -1].map((x, index) => [x, null, index % 2, 0]);
  const file = await write("table.parquet", FIELDS, [chunkOf(rows)]);
  const statistics = "stats_min_value::double as min, stats_max_value::double as max, stats_null_count as nulls";
  expect(await queryColumns(`select ${statistics} from parquet_metadata('${file}') where type = 'DOUBLE'`)).toEqual({
    min: [-1, 0.1],
    max: [2, 1],
    nulls: [1n, 0n],
  });
});

test.each([
  ["=1+1", "'=1+1"],
  ["+A1", "'+A1"],
  ["-2+3", "'-2+3"],
  ["@SUM(A1)", "'@SUM(A1)"],
  ["  =A1", "'  =A1"],
  ["＝A1", "'＝A1"],
  ["\tA1", `"'\tA1"`],
  ['=HYPERLINK("a","b")', `"'=HYPERLINK(""a"",""b"")"`],
  ["a;=A1", '"a;=A1"'],
  ["-1.5e-3", "-1.5e-3"],
  ["+5%", "+5%"],
  ["A-1", "A-1"],
])("CSV writes the text %j as %j, in a header too", async (text, cell) => {
  const file = await write("table.csv", [{ name: text, type: "text" }], [[[text]]]);
  expect(readFileSync(file, "utf8")).toBe(`${cell}\n${cell}\n`);
});

test("half a surrogate pair does not shift the cells after it", async () => {
  const file = await write("table.csv", [{ name: "t", type: "text" }], [[["a\ud83d", "\ude00b", "c"]]]);
  expect(readFileSync(file, "utf8")).toBe("t\na\ufffd\n\ufffdb\nc\n");
});
