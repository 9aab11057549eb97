import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isKnownName, read } from "./helpers.js";

const CLEAN = "name,mu,rate\nCafé €–µ,0.2,0.05\nB,1.25,0.007\n";
const WINDOWS_1252 = CLEAN.replace("€", "\x80").replace("–", "\x96");
const semicolons = CLEAN.replaceAll(",", ";").replaceAll(".", ",");
const utf16 = (text) => Buffer.from(text, "utf16le");
const filler = (rows) => "A,0.2,0.05\n".repeat(rows);

const FORMS = {
  clean: CLEAN,
  "a byte-order mark": `\uFEFF${CLEAN}`,
  "UTF-16": utf16(`\uFEFF${CLEAN}`),
  "UTF-16, big-endian": utf16(`\uFEFF${CLEAN}`).swap16(),
  "UTF-16 without a mark": utf16(CLEAN),
  "Excel's Unicode Text": utf16(`\uFEFF${CLEAN.replaceAll(",", "\t").replaceAll("\n", "\r\n")}`),
  "Windows-1252": Buffer.from(WINDOWS_1252, "latin1"),
  CRLF: CLEAN.replaceAll("\n", "\r\n"),
  CR: CLEAN.replaceAll("\n", "\r"),
  "mixed line ends": CLEAN.replace("\n", "\r\n"),
  "no last line end": CLEAN.trimEnd(),
  pipes: CLEAN.replaceAll(",", "|"),
  "semicolons with decimal commas": semicolons,
  "semicolons with decimal points": CLEAN.replaceAll(",", ";"),
  "tabs with decimal commas": semicolons.replaceAll(";", "\t"),
  "quoted decimal commas": semicolons.replace(/\d,\d+/g, '"$&"').replaceAll(";", ","),
  "a sep= line": `sep=;\n${semicolons}`,
  "every cell quoted": CLEAN.replace(/[^,\n]+/g, '"$&"'),
  "a space before each quote": CLEAN.replace(/[^,\n]+/g, '"$&"').replaceAll(",", ", "),
  "spaces around cells": CLEAN.replaceAll(",", " , ").replaceAll("\n", " \n"),
  percentages: CLEAN.replace("0.05", "5%").replace("0.007", "0.7 %"),
  "blank rows": `\n${CLEAN.replaceAll("\n", "\n \n,,\n")}`,
  "a title": `Rates desk, March; draft\n\n${CLEAN}`,
  "a padded title": `Rates desk,,\n,,\n${CLEAN}`,
  "a title with quotes": `"Rates" desk\n${CLEAN}`,
  "a title with commas over semicolons": `Rates, credit, and more\n${semicolons}`,
  "export details": `Exported,2024-01-02\nRows,2\nrate,0.05\n\n${CLEAN}`,
  "group names above the header": `,Process,Terms\n${CLEAN}`,
  comments: `# made by a script\n${CLEAN.replace("B,", "# next, B\nB,")}`,
  "a delimiter ending each line": CLEAN.replaceAll("\n", ",\n"),
  "a delimiter ending each row": CLEAN.replace(/\d\n/g, (end) => `${end[0]},\n`),
  "a delimiter ending the header": CLEAN.replace("\n", ",\n"),
  "an empty first column": CLEAN.replace(/^(?=.)/gm, ","),
  "a repeated header": CLEAN.replace("B,", "name,mu,rate\nB,"),
};

describe.each([{}, { isKnownName }])("with the options %o", (options) => {
  test.each(Object.keys(FORMS))("%s reads as the clean file does", async (form) => {
    const table = await read(FORMS[form], options);
    expect(table.names).toEqual(["name", "mu", "rate"]);
    expect(table.columns[0]).toEqual(["Café €–µ", "B"]);
    expect(table.numbers("mu")).toEqual([0.2, 1.25]);
    expect(table.numbers("rate")).toEqual([0.05, 0.007]);
    expect(table.faults.size).toBe(0);
  });
});

describe("layout", () => {
  test("a clean file earns no note, and what is skipped or assumed does", async () => {
    expect((await read(CLEAN)).notes).toEqual([]);
    expect((await read(FORMS["a title"])).notes).toEqual([expect.stringMatching(/above line 3/)]);
    expect((await read(FORMS["Windows-1252"])).notes).toEqual([expect.stringMatching(/line 2.*Windows-1252/)]);
  });

  test.each([
    ["2020-01-02,1.5\n2020-01-03,2.5\n", ["column1", "column2"]],
    ["2020-01-02;1,5\n2020-01-03;2,5\n", ["column1", "column2"]],
    ["My prices\n2020-01-02,1.5\n2020-01-03,2.5\n", ["column1", "column2"]],
    ["1.5\n2.5\n", ["column1"]],
    ["level\n1,5\n2,5\n", ["level"]],
    ["last price\n1.5\n2.5\n", ["last price"]],
    ["# mu theta\n1e0   1.5e0\n 2e0 2.5e0\n", ["mu", "theta"]],
    [",mu\n0,1.5\n1,2.5\n", ["column1", "mu"]],
    [
      "Unit:,Percent\nMultiplier:,1\nCurrency:,NA\nTime Period,X\n2020-01-02,1.5\n2020-01-03,2.5\n",
      ["Time Period", "X"],
    ],
    ['"entry\ncost",mu\n1,1.5\n2,2.5\n', ["entry\ncost", "mu"]],
  ])("%j has the columns %j", async (text, names) => {
    const table = await read(text, { isKnownName });
    expect(table.names).toEqual(names);
    expect(table.numbers(names.at(-1))).toEqual([1.5, 2.5]);
  });

  test("a word among the first values of a file without a header is not its header", async () => {
    expect((await read("1.5\n2.5\n.\n3.5\n", { isKnownName })).numbers("column1")).toEqual([1.5, 2.5, null, 3.5]);
  });

  test("a comment that lists the names is not the header", async () => {
    expect((await read("# mu, theta, and so on\nmu,theta\n1,2\n", { isKnownName })).names).toEqual(["mu", "theta"]);
  });

  test("a stray quote inside a cell is text", async () => {
    expect((await read('name,mu\n5" disk,1\n3" disk,2\n')).columns[0]).toEqual(['5" disk', '3" disk']);
  });

  test("a row whose tickers are spelled like columns is not the header", async () => {
    expect((await read("long,short,mu\nMU,RATE,0.2\nA,B,0.3\n", { isKnownName })).lines).toEqual([2, 3]);
  });

  test("a decimal comma without quotes is not taken for a delimiter that ends each row", async () => {
    expect((await read("mu,note\n1,2,\n1,3,\n", { isKnownName })).faults.size).toBe(2);
  });

  test("a second table further down does not turn the first into a title", async () => {
    const table = await read("name,mu\nA,1\nB,2\n\nmu,theta,rate\n1,2,3\n1,2,3\n1,2,3\n1,2,3\n", { isKnownName });
    expect(table.names).toEqual(["name", "mu"]);
    expect(table.lines).toEqual([2, 3, 5, 6, 7, 8, 9]);
  });

  test("a row with too few or too many cells is a fault, even if the extra one is empty", async () => {
    const table = await read("mu,rate,note\n0.2,0.05,\n0,2,0.05,\n0.2,0.05\n#1,2,3\n", { isKnownName });
    expect([...table.faults]).toEqual([
      [1, expect.stringMatching(/^4 cells where the table has 3/)],
      [2, "2 cells where the table has 3"],
    ]);
    expect(table.rows[3]).toEqual(["#1", "2", "3"]);
  });

  test("a late value in a column that was left out is a fault", async () => {
    const table = await read(`name,mu,rate,\n${"A,0.2,0.05,\n".repeat(20_000)}B,0,2,0.05\n`);
    expect([...table.faults]).toEqual([[20_000, '"0.05" is in column 4, which has no name']]);
  });

  test("the options override what would be found", async () => {
    const table = await read(Buffer.from("\xec:x\n1:2\n", "latin1"), { encoding: "windows-1253", delimiter: ":" });
    expect(table.names).toEqual(["μ", "x"]);
  });
});

describe("refusals", () => {
  const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
  test.each([
    ["nothing", "", /empty/],
    ["only delimiters", ",,\n,,\n", /empty/],
    ["half a workbook", "PK\x03\x04rest", /workbook.*cut short/],
    ["half a gzip file", bytes([0x1f, 0x8b, 8]), /gzip/],
    ["UTF-32", bytes([0xff, 0xfe, 0, 0]), /UTF-32/],
    ["an error page", "<!DOCTYPE html>\n<p>Not found", /web page/],
    ["a NUL", `${CLEAN}${filler(9000)}\0\0`, /line 9004 has bytes that are not text/],
    ["UTF-16 cut short", utf16(`\uFEFF${CLEAN}C`).subarray(0, -1), /line 4 has bytes that are not text/],
    ["two encodings", bytes(CLEAN, filler(9000), [0xe9], ",1,1\n"), /line 9004 is not valid UTF-8.*line 2 has/],
    ["a bad byte after a mark", bytes("\uFEFFa,b\n", [0xe9], ",1\n"), /line 2 is not valid UTF-8/],
    ["an open quote", `${CLEAN}"C,1,1\n${filler(9000)}`, /line 4 opens a quote that is never closed/],
    ["an open quote in the header", '"name,mu\nA,1\n', /line 1 opens a quote/],
    ["text after a quote", `${CLEAN}"C"x,1,1\n"D",1,1\n`, /line 4 has a quoted cell that is not closed/],
    ["too many columns", `${"a,".repeat(4096)}a\n`, /line 1 has 4097 columns; the limit is 4096/],
  ])("%s", (_, content, message) => expect(read(content)).rejects.toThrow(message));

  test.each([
    ["line", "x", "x", /line 4 is longer than the limit of 1048576 bytes/],
    ["quoted cell", '"', "x\n", /line 4 opens a quote that is not closed within/],
  ])("an endless %s is refused without reading on", async (_, start, unit, message) => {
    async function* endless() {
      yield Buffer.from(CLEAN + start);
      for (let piece = 0; piece < 40; piece++) yield Buffer.from(unit.repeat(2 ** 16 / unit.length));
      throw new Error("read too far");
    }
    await expect(read(endless())).rejects.toThrow(message);
  });
});

test("any text and its line survive any dialect, wherever the pieces are cut", async () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab ,;\t"\n#é€😀'), maxLength: 8 });
  const dialect = fc.record({
    delimiter: fc.constantFrom(",", ";", "\t"),
    lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
    encoding: fc.constantFrom("utf8", "utf16le"),
    pieceBytes: fc.integer({ min: 500, max: 90_000 }),
  });
  const property = fc.asyncProperty(fc.array(cell, { minLength: 1 }), dialect, async (cells, form) => {
    const rows = Array.from({ length: 9000 }, (_, row) => [String(row), cells[row % cells.length], "0.5"]);
    const quoted = (text) => (/[,;\t"\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
    const records = [["mu", "note", "rate"], ...rows].map((row) => `${row.map(quoted).join(form.delimiter)}\n`);
    const file = Buffer.from(`\uFEFF${records.join("").replaceAll("\n", form.lineEnd)}`, form.encoding);
    async function* pieces() {
      for (let at = 0; at < file.length; at += form.pieceBytes) yield file.subarray(at, at + form.pieceBytes);
    }
    const table = await read(pieces(), { isKnownName });
    expect(JSON.stringify(table.rows)).toBe(JSON.stringify(rows));
    expect(table.lines.at(-1)).toBe(records.slice(0, -1).join("").split("\n").length);
  });
  await fc.assert(property, { seed: 1, numRuns: 25 });
});
