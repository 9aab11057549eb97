import fc from "fast-check";
import { expect, test } from "vitest";
import { read } from "./helpers.js";

/** Reads `cells` as one column, beside another that holds `other`. */
async function column(cells, { delimiter = ",", other = "7", ...options } = {}) {
  const lines = cells.map((cell) => `"${cell}"${delimiter}"${other}"\n`);
  const table = await read(`x${delimiter}y\n${lines.join("")}`, options);
  return { values: table.numbers("x"), notes: table.notes };
}

test.each([
  ["0.7%", 0.007],
  ["1.1 %", 0.011],
  ["25bp", 0.0025],
  ["1E-3", 0.001],
  ["1,5E-03", 0.0015],
  ["+.5", 0.5],
  ["5.", 5],
  ["0.0", 0],
  [" 12 ", 12],
  ["−3", -3],
  ["(3.5)", -3.5],
  ["3.5-", -3.5],
  ["-$1,234.50", -1234.5],
  ["1.234,5 €", 1234.5],
  ["1\u00A0234,5", 1234.5],
  ["1'234.5", 1234.5],
  ["1,234,567", 1234567],
  ["0,125", 0.125],
  ["１２．５", 12.5],
  ["5e-324", 5e-324],
])("%s is %d", async (cell, value) => expect((await column([cell])).values).toEqual([value]));

test.each(["", " ", ".", "NA", "n/a", "#N/A", "NaN", "null", "-"])("%j is missing", async (cell) => {
  expect((await column([cell])).values).toEqual([null]);
});

test.each([
  "0x10",
  "1_000",
  "1.2.3",
  "1 2",
  "12,34.5",
  "10²",
  "1e",
  "--1",
  "(-1)",
  "5%%",
  "1/2",
  "5k",
  "#DIV/0!",
  "inf",
])("%s is not a number", async (cell) => expect((await column([cell])).values).toEqual([`"${cell}" is not a number`]));

test.each(["1e999", "1e-999"])("%s is out of range", async (cell) => {
  expect((await column(["0.5", cell])).values[1]).toMatch(/beyond the range/);
});

test("three digits after the decimal mark are decimals", async () => {
  expect(await column(["1.234"])).toEqual({ values: [1.234], notes: [] });
  expect(await column(["1,234"], { delimiter: "\t", other: "0,5" })).toEqual({ values: [1.234], notes: [] });
  expect(await column(["1.234", "0.5"], { delimiter: ";" })).toEqual({ values: [1.234, 0.5], notes: [] });
  expect(await column(["1,234"], { delimiter: ";" })).toEqual({
    values: [1.234],
    notes: [expect.stringMatching(/"1,234".*decimal comma/)],
  });
});

test("three digits after the other mark are thousands only on evidence", async () => {
  expect((await column(["1,234", "0.5"])).values[0]).toMatch(/ambiguous: it may be 1.234 or 1234.*--decimal/);
  expect((await column(["1.234"], { delimiter: ";" })).values[0]).toMatch(/ambiguous/);
  expect((await column(["1.234"], { delimiter: "\t", other: "0,5" })).values[0]).toMatch(/ambiguous/);
  expect((await column(["1,234", "2,345.5"])).values).toEqual([1234, 2345.5]);
  expect((await column(["1,234"], { decimal: "." })).values).toEqual([1234]);
  expect((await column(["1,234"], { decimal: "," })).values).toEqual([1.234]);
});

test("a cell at odds with its column is refused", async () => {
  expect((await column(["0,5", "0.25", "0.75"])).values).toEqual([expect.stringMatching(/decimal comma/), 0.25, 0.75]);
  expect((await column(["0.5"], { decimal: "," })).values[0]).toMatch(/--decimal gives a decimal comma/);
});

test("a column of whole numbers takes the first mark that it shows", async () => {
  const table = await read("x\ty\n1\t2\n");
  expect(["0,5", "1,234", "0.5"].map(table.reader(0))).toEqual([0.5, 1.234, expect.any(String)]);
});

test("a column's unit scales text and stored numbers alike, but not a cell with its own", async () => {
  const table = await read("x,y\n1,2\n");
  expect(["0.7", 0.7, "0.7%", "7bp"].map(table.reader(0, -2))).toEqual([0.007, 0.007, 0.007, 0.0007]);
});

test("every double reads back exactly under either mark", async () => {
  const doubles = fc.sample(fc.double({ noNaN: true, noDefaultInfinity: true }), { seed: 2, numRuns: 3000 });
  const values = doubles.map((value) => value + 0);
  expect((await column(values.map(String))).values).toEqual(values);
  const withCommas = values.map((value) => String(value).replace(".", ","));
  expect((await column(withCommas, { delimiter: ";" })).values).toEqual(values);
});
