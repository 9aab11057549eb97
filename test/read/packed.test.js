// Workbooks, gzip, zip, JSON arrays and code pages.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { openTable } from "../../src/files/read/open.js";
import { scratchDirectory } from "../write/scratch.js";
import { collect, isKnownName, read } from "./helpers.js";

const zip = (files, level) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])), { level });

function workbook(sheets, settings = "") {
  const names = Object.keys(sheets);
  const relation = (id, type, target) => `<Relationship Id="${id}" Type="http://x/${type}" Target="${target}"/>`;
  return zip({
    "xl/workbook.xml": `<workbook>${settings}<sheets>${names.map((name, at) => `<sheet name="${name}" r:id="r${at}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, at) => relation(`r${at}`, "worksheet", `/xl/s${at}.xml`)).join("")}
      ${relation("a", "styles", "styles.xml")}${relation("b", "sharedStrings", "strings.xml")}</Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd hh:mm"/><numFmt numFmtId="165" formatCode="[Red]0.0&quot; days&quot;"/></numFmts>
      <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>${[0, 14, 164, 10, 165].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`,
    "xl/strings.xml": `<sst><si><t>mu</t></si><si><r><t>A &amp; </t></r><r><t xml:space="preserve">"B",\nC</t></r><rPh><t>x</t></rPh></si></sst>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/s${at}.xml`,
        `<x:worksheet><x:sheetData>${sheets[name]}</x:sheetData></x:worksheet>`,
      ]),
    ),
  });
}
const text = (content) => `<c t="inlineStr"><is><t>${content}</t></is></c>`;
const HEADER = `<row r="3"><c r="B3" t="s"><v>0</v></c>${text("x")}</row>`;
const rowsOf = (cells) =>
  HEADER + cells.map((cell, at) => `<row r="${at + 4}"><c r="B${at + 4}"><v>1</v></c>${cell}</row>`).join("");

describe("a workbook", () => {
  const CELLS = [
    ['<c t="s"><v>1</v></c>', 'A & "B",\nC'],
    ["<c><v>22.989999999999998</v></c>", "22.99"],
    ['<c s="1"><v>44928</v></c>', "2023-01-02"],
    ['<c s="2"><v>44928.041666666664</v></c>', "2023-01-02T01:00:00"],
    ['<c s="2"><v>0.5</v></c>', "12:00:00"],
    ['<c s="3"><v>7.0000000000000007E-2</v></c>', "7%"],
    ['<c s="4"><v>2.5</v></c>', "2.5"],
    ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', "#DIV/0!"],
    ["<c><f>1+1</f><v/></c>", "#NOT CALCULATED"],
    ['<c t="b"><v>1</v></c>', "TRUE"],
    ['<c s="1"/>', ""],
  ];
  test("gives each kind of cell its meaning, and the sheet's row numbers", async () => {
    const table = await read(
      workbook({ One: `<row r="1">${text("A title")}</row>${rowsOf(CELLS.map(([xml]) => xml))}` }),
      { isKnownName },
    );
    expect(table).toMatchObject({ names: ["mu", "x"], unit: "row", lines: CELLS.map((_, at) => at + 4) });
    expect(table.columns[1]).toEqual(CELLS.map(([, cell]) => cell));
  });

  test("may count its days from 1904", async () => {
    const file = workbook({ One: rowsOf(['<c s="1"><v>43466</v></c>']) }, '<workbookPr date1904="1"/>');
    expect((await read(file)).columns[1]).toEqual(["2023-01-02"]);
  });

  test("is read at its first table, or at the sheet that is named", async () => {
    const file = workbook({
      README: `<row>${text("About")}</row>`,
      Daily: rowsOf([text("d")]),
      Weekly: rowsOf([text("w")]),
    });
    expect(await read(file)).toMatchObject({
      rows: [["1", "d"]],
      notes: [expect.stringMatching(/"Daily"; --sheet .*"Weekly"/)],
    });
    expect((await read(file, { sheet: "weekly" })).rows).toEqual([["1", "w"]]);
    await expect(read(file, { sheet: "Yearly" })).rejects.toThrow(/the sheets are "README", "Daily", "Weekly"/);
  });

  test("gives a cell that is merged downwards to each of its rows", async () => {
    const merges = ["C4:C5", "C7:C1048576", "B3:C3"].map((range) => `<mergeCell ref="${range}"/>`).join("");
    const file = workbook({ One: rowsOf([text("A"), "", "", text("B"), ""]) + merges });
    expect((await read(file, { isKnownName })).columns[1]).toEqual(["A", "A", "", "B", "B"]);
  });

  test("whose merged cells are past the limit is refused", async () => {
    const rows = rowsOf([text("A"), ...Array(2100).fill("")]);
    await expect(read(workbook({ One: rows + '<mergeCell ref="C4:C9999"/>'.repeat(2100) }))).rejects.toThrow(
      /merged cells/,
    );
  });

  test("with a cell far to the right is refused", async () => {
    await expect(read(workbook({ One: '<row r="9"><c r="XFD9"><v>1</v></c></row>' }))).rejects.toThrow(/16384 columns/);
  });
});

const TABLE = "mu,rate\n0.2,0.05\n";

describe("an archive", () => {
  test("of one table is read, and one of several is not", async () => {
    expect((await read(zip({ "a/t.csv": TABLE, "__MACOSX/a/._t.csv": "x" }))).rows).toEqual([["0.2", "0.05"]]);
    await expect(read(zip({ "a.csv": TABLE, "b.csv": TABLE }))).rejects.toThrow(/2 files \("a.csv", "b.csv"\)/);
  });

  test("with a changed digit is refused", async () => {
    const file = Buffer.from(zip({ "t.csv": TABLE }, 0));
    file[file.indexOf("0.2") + 2]++;
    await expect(read(file)).rejects.toThrow(/t.csv fails its checksum/);
  });

  test("that declares too much is refused before it is unpacked", async () => {
    const file = Buffer.from(zip({ "t.csv": TABLE }, 0));
    file.writeUInt32LE(2 ** 30, file.indexOf("PK\x01\x02") + 24);
    await expect(read(file)).rejects.toThrow(/limit of 256 MiB/);
  });
});

async function fromDisk(bytes) {
  const path = join(scratchDirectory(), "table");
  writeFileSync(path, bytes);
  return collect(await openTable(path));
}

describe.each([read, fromDisk])("gzip by %o", (open) => {
  const packed = gzipSync(TABLE + "0.3,0.05\n".repeat(20_000));
  test("is read whole", async () => expect((await open(packed)).lines).toHaveLength(20_001));

  test("that is cut short, or fails its checksum, is refused", async () => {
    await expect(open(packed.subarray(0, -9))).rejects.toThrow(/gzip file, which may be damaged/);
    await expect(open(packed.map((byte, at) => (at === packed.length - 6 ? ~byte : byte)))).rejects.toThrow(
      /may be damaged/,
    );
  });
});

test("a small gzip file of endless blanks is refused", async () => {
  const blanks = gzipSync(`${" ".repeat(2 ** 16 - 1)}\n`.repeat(16));
  await expect(fromDisk(Buffer.concat([gzipSync(TABLE), ...Array(100).fill(blanks)]))).rejects.toThrow(
    /200 times its size.*gunzip -c/,
  );
});

describe("a JSON array", () => {
  test("of any objects, laid out in any way, keeps its values", async () => {
    const value = fc.oneof(
      fc.string({ unit: fc.constantFrom(...'a,"\\[]{}:\né') }),
      fc.integer(),
      fc.array(fc.boolean()),
      fc.constant({ c: [{}] }),
    );
    const property = fc.asyncProperty(
      fc.array(fc.record({ a: value, b: value }), { minLength: 1 }),
      fc.nat(2),
      async (rows, indent) => {
        const cells = rows.map((row) =>
          Object.values(row).map((cell) => (typeof cell === "object" ? JSON.stringify(cell) : cell)),
        );
        const { rows: found } = await read(`\uFEFF ${JSON.stringify(rows, null, indent)}\n`);
        expect(found.map((row) => row.map((cell) => String(cell).replaceAll(" ", "")))).toEqual(
          cells.map((row) => row.map(String)),
        );
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test("may be one line of any length", async () => {
    expect((await read(JSON.stringify(Array(12_000).fill({ a: "x".repeat(99) })))).lines.at(-1)).toBe(12_000);
  });

  test.each([
    ['[["date","close"],["2024-01-02",1.5]]', ["date", "close"], [["2024-01-02", 1.5]]],
    ['[[1704153600000,"1.5"]]', ["column1", "column2"], [[1704153600000, "1.5"]]],
    ["[1.5, 2.5]", ["column1"], [[1.5], [2.5]]],
  ])("%s has no keys", async (json, names, rows) => expect(await read(json)).toMatchObject({ names, rows }));

  test.each([
    ['[{"a":1},{"a":2', /not closed after item 2/],
    ['[{"a":1}]\n[{"a":2}]', /followed by more/],
    ["[]", /empty/],
  ])("%j is refused", (json, message) => expect(read(json)).rejects.toThrow(message));
});

test.each([
  ["GBK", "c3fbb3c62c6d750ab9c9c6b1d2bbbac52c310a", "股票一号"],
  ["SHIFT_JIS", "96c195bf2c6d750a83678388835e8ea993ae8ed42c310a", "トヨタ自動車"],
  ["EUC-KR", "c1beb8f1b8ed2c6d750abbefbcbac0fcc0dabfec2c310a", "삼성전자우"],
  ["BIG5", "a657bad92c6d750aa578bf6eb9712c310a", "台積電"],
])("%s is told from its bytes", async (name, hex, cell) => {
  const table = await read(Buffer.from(hex, "hex"));
  expect(table).toMatchObject({ rows: [[cell, "1"]], notes: [expect.stringContaining(`read as ${name}`)] });
});

test("bytes that are UTF-8 by chance do not make a file partly UTF-8", async () => {
  const table = await read(Buffer.from("name,mu\n\xC9\xA0\xE9t\xE9 \xE0 Caf\xE9\x92s,1\n", "latin1"));
  expect(table.notes).toEqual([expect.stringMatching(/Windows-1252/)]);
});
