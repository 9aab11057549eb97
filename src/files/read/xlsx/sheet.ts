// The cells of one sheet of an .xlsx workbook (ECMA-376, part 1, chapter 18), as text that shows what each one means.
// The ready-made readers give an error cell as empty and 5% as 0.05, which would pass for no stop-loss, or be
// divided again under the heading `rate (%)`.
import { checkColumnCount, MAX_MERGED_CELLS } from "../limits.js";
import { walkXml, type Visitor } from "./xml.js";
import { damaged, type Archive } from "../packed/zip.js";

/** What all sheets share. */
export interface Workbook {
  archive: Archive;
  strings: string[];
  /** By a cell's style. */
  kinds: NumberKind[];
  /** The day that has the number 0. */
  epoch: number;
}

export interface Sheet {
  /** By the row's number, the cells that are not empty. */
  rows: Map<number, [column: number, text: string][]>;
  width: number;
}

type NumberKind = "plain" | "percent" | "date";

const MAX_ROW = 2 ** 20;

function numberKind(id: number, code: string | undefined): NumberKind {
  if (code === undefined) {
    const isDate = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
    return isDate ? "date" : id === 9 || id === 10 ? "percent" : "plain";
  }
  const symbols = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|general/gi, "");
  return symbols.includes("%") ? "percent" : /[dmyhs]/i.test(symbols) ? "date" : "plain";
}

export function readStyles(archive: Archive, path: string): NumberKind[] {
  const codes = new Map<number, string | undefined>();
  const kinds: NumberKind[] = [];
  let inCellStyles = false;
  walkXml(archive, path, {
    open(tag, attribute) {
      const id = Number(attribute("numFmtId") ?? 0);
      if (tag === "numFmt") codes.set(id, attribute("formatCode"));
      if (tag === "xf" && inCellStyles) kinds.push(numberKind(id, codes.get(id)));
      inCellStyles ||= tag === "cellXfs";
    },
    close: (tag) => (inCellStyles &&= tag !== "cellXfs"),
  });
  return kinds;
}

/** Gathers the runs of a string, without their phonetic guides. `take` gives it and starts the next. */
function stringGatherer(): Required<Pick<Visitor, "close">> & { take(): string } {
  let runs: string[] = [];
  return {
    close: (tag, text) => (tag === "t" ? runs.push(text) : tag === "rPh" && runs.pop()),
    take() {
      const text = runs.join("").replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
      runs = [];
      return text;
    },
  };
}

export function readStrings(archive: Archive, path: string): string[] {
  const strings: string[] = [];
  const { close, take } = stringGatherer();
  walkXml(archive, path, { close: (tag, text) => (tag === "si" ? strings.push(take()) : close(tag, text)) });
  return strings;
}

function numberText(stored: string, kind: NumberKind | undefined, epoch: number): string {
  const value = Number(stored);
  if (stored === "" || !Number.isFinite(value)) return stored;
  if (kind === "percent") {
    // The point moves and the digits stay, so that dividing by 100 in decimal gives the same double again.
    const [mantissa, power] = value.toExponential().split("e");
    const percent = Number(`${mantissa}e${Number(power) + 2}`);
    return mantissa.length <= 16 ? `${percent}%` : `${mantissa}e${Number(power) + 2}%`;
  }
  if (kind !== "date" || Math.abs(value) > 2_958_465) return /^-?\d+$/.test(stored) ? stored : String(value);
  // The numbering has a 29 February 1900, which never was.
  const days = epoch < Date.UTC(1900, 0) && value < 60 ? value + 1 : value;
  const [day, time] = new Date(epoch + Math.round(days * 86_400_000)).toISOString().split(/T|\.000Z|Z/);
  return value >= 0 && value < 1 ? time : time === "00:00:00" ? day : `${day}T${time}`;
}

function columnOf(reference: string): number {
  return [...reference.replace(/\d+$/, "")].reduce((number, letter) => 26 * number + parseInt(letter, 36) - 9, 0);
}

/** A cell that is merged downwards, as pandas writes a repeated date or ticker, holds for each of its rows. */
function fillDown({ rows }: Sheet, ranges: string[]): void {
  let filled = 0;
  for (const range of ranges) {
    const [, letters, top, bottom] = /^([A-Z]{1,3})(\d+):\1(\d+)$/.exec(range) ?? [];
    const column = letters ? columnOf(letters) - 1 : NaN;
    const cell = rows.get(Number(top))?.find(([at]) => at === column);
    for (let row = Number(top) + 1; cell && row <= Number(bottom) && rows.has(row); row++) {
      if (++filled > MAX_MERGED_CELLS)
        throw new RangeError(`the sheet has more than the limit of ${MAX_MERGED_CELLS} merged cells`);
      rows.get(row)!.push(cell);
    }
  }
}

export function readSheet({ archive, strings, kinds, epoch }: Workbook, path: string): Sheet {
  const sheet: Sheet = { rows: new Map(), width: 0 };
  const inline = stringGatherer();
  const merged: string[] = [];
  let [row, column, type, style, stored, hasFormula] = [0, 0, "n", 0, "", false];

  function cellText(): string {
    // A program that writes a formula may leave its value for the spreadsheet to work out.
    if (hasFormula && stored === "" && type !== "str") return "#NOT CALCULATED";
    if (type === "s" && stored !== "") return strings[Number(stored)] ?? "#REF!";
    if (type === "b" && stored !== "") return stored === "1" ? "TRUE" : "FALSE";
    return type === "n" ? numberText(stored, kinds[style], epoch) : inline.take() || stored;
  }
  walkXml(archive, path, {
    open(tag, attribute) {
      if (tag === "row") [row, column] = [Number(attribute("r") ?? row + 1), 0];
      if (tag === "mergeCell") merged.push(attribute("ref") ?? "");
      hasFormula ||= tag === "f";
      if (tag !== "c") return;
      const reference = attribute("r");
      column = reference ? columnOf(reference) : column + 1;
      [type, style, stored, hasFormula] = [attribute("t") ?? "n", Number(attribute("s") ?? 0), "", false];
    },
    close(tag, content) {
      if (tag === "v") stored = content;
      const text = tag === "c" ? cellText() : void inline.close(tag, content);
      if (!text) return;
      if (!(Number.isInteger(row) && row >= 1 && row <= MAX_ROW && column >= 1)) throw damaged("a cell has no place");
      checkColumnCount(column, `row ${row}`);
      if (!sheet.rows.has(row)) sheet.rows.set(row, []);
      sheet.rows.get(row)!.push([column - 1, text]);
      sheet.width = Math.max(sheet.width, column);
    },
  });
  fillDown(sheet, merged);
  return sheet;
}
