// Chooses a sheet of an .xlsx workbook and gives it as CSV, so that its header and numbers are found as in any other.
import { recordText } from "../csv/blocks.js";
import { inMebibytes, MAX_ZIP_BYTES } from "../limits.js";
import { isNumeral } from "../numeral.js";
import { plainName, quote } from "../table.js";
import { linesOf, type Lines } from "../text/lines.js";
import { readSheet, readStrings, readStyles, type Sheet, type Workbook } from "./sheet.js";
import { walkXml } from "./xml.js";
import type { Archive } from "../packed/zip.js";

const INDEX = "xl/workbook.xml";
const RUN_LENGTH = 2 ** 16;

interface Listed {
  name: string;
  path: string;
  isVisible: boolean;
}

export function isWorkbook({ paths }: Archive): boolean {
  return paths.includes(INDEX);
}

function openWorkbook(archive: Archive): { workbook: Workbook; sheets: Listed[] } {
  const workbook: Workbook = { archive, strings: [], kinds: [], epoch: Date.UTC(1899, 11, 30) };
  const paths = new Map<string | undefined, string>();
  walkXml(archive, "xl/_rels/workbook.xml.rels", {
    open(_, attribute) {
      const [type, target = ""] = [attribute("Type")?.split("/").at(-1), attribute("Target")];
      const path = target.startsWith("/") ? target.slice(1) : `xl/${target}`;
      if (type === "worksheet") paths.set(attribute("Id"), path);
      if (type === "styles") workbook.kinds = readStyles(archive, path);
      if (type === "sharedStrings" && archive.paths.includes(path)) workbook.strings = readStrings(archive, path);
    },
  });
  const sheets: Listed[] = [];
  walkXml(archive, INDEX, {
    open(tag, attribute) {
      if (tag === "workbookPr" && /^(1|true)$/.test(attribute("date1904") ?? "")) workbook.epoch = Date.UTC(1904, 0, 1);
      const path = tag === "sheet" && paths.get(attribute("id"));
      if (path)
        sheets.push({ name: attribute("name") ?? "", path, isVisible: !/hidden/i.test(attribute("state") ?? "") });
    },
  });
  return { workbook, sheets };
}

/** Rather than a cover page or a read-me. */
function holdsTable({ rows }: Sheet): boolean {
  const withNumbers = [...rows.values()].filter((cells) => cells.some(([, text]) => isNumeral(text)));
  return rows.size > 0 && withNumbers.length >= rows.size / 2;
}

async function* asCsv({ rows, width }: Sheet): AsyncGenerator<Lines> {
  let [text, line, next] = ["", 1, 1];
  let size = 0;
  for (const row of [...rows.keys()].sort((a, b) => a - b)) {
    const cells = new Array<string>(width).fill("");
    for (const [column, cell] of rows.get(row)!) cells[column] = cell.replace(/\r?\n/g, "\r");
    const record = recordText(cells, ",");
    // Many cells can share one long string.
    if ((size += record.length) > MAX_ZIP_BYTES) {
      throw new RangeError(`the sheet's text is longer than the limit of ${inMebibytes(MAX_ZIP_BYTES)}`);
    }
    text += `${"\n".repeat(row - next)}${record}\n`;
    next = row + 1;
    if (text.length < RUN_LENGTH) continue;
    yield linesOf(text, line);
    [text, line] = ["", next];
  }
  if (text !== "") yield linesOf(text, line);
}

/** The sheet that is asked for, or else the first visible one that holds a table. A line is a row of the sheet. */
export function sheetLines(archive: Archive, asked: string | undefined, notes: string[]): AsyncGenerator<Lines> {
  const { workbook, sheets } = openWorkbook(archive);
  const names = sheets.map(({ name }) => quote(name)).join(", ");
  if (asked !== undefined) {
    const named =
      sheets.find(({ name }) => name === asked) ?? sheets.find(({ name }) => plainName(name) === plainName(asked));
    if (!named) throw new Error(`--sheet: no sheet is called ${quote(asked)}; the sheets are ${names}`);
    return asCsv(readSheet(workbook, named.path));
  }
  let chosen: { name: string; sheet: Sheet } | undefined;
  for (const { name, path } of sheets.filter(({ isVisible }) => isVisible)) {
    const sheet = readSheet(workbook, path);
    const isTable = holdsTable(sheet);
    if (isTable || !chosen?.sheet.rows.size) chosen = { name, sheet };
    if (isTable) break;
  }
  if (!chosen) throw new Error("the workbook has no visible sheet");
  if (sheets.length > 1) notes.push(`read the sheet ${quote(chosen.name)}; --sheet chooses among ${names}`);
  return asCsv(chosen.sheet);
}
