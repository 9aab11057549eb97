// CSV and JSON Lines.
import { isByteArrays, packTexts, unpackTexts, type ByteArrays } from "../byte-arrays.js";
import { joinLines, type LineColumn, type LineStyle } from "./lines.js";
import { rowCount, type CodedColumn, type Column, type Encoder, type Field } from "./table.js";

/** What a spreadsheet would run, after OWASP's list for CSV injection. Some trim the cell first. */
const FORMULA = /^[\t\r\n]|^\s*[=+\-@＝＋－＠]/;
const SIGNED_NUMBER = /^ *[+-](\d[\d.,]*|[.,]\d+)(e[+-]?\d+)?%? *$/i;
/** Semicolons and tabs too, since a spreadsheet may split on them. */
const NEEDS_QUOTES = /[",;\t\r\n]/;

/** By byte: 2 if a cell that starts with it needs no care, and 1 if it needs none later in the cell. */
const HARMLESS = new Uint8Array(256).map((_, byte) => {
  const character = String.fromCharCode(byte);
  return /\w/.test(character) ? 2 : Number(!NEEDS_QUOTES.test(character));
});

type Quote = (text: string) => string;

function csvCell(text: string): string {
  const safe = FORMULA.test(text) && !SIGNED_NUMBER.test(text) ? `'${text}` : text;
  return NEEDS_QUOTES.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** Whether `csvCell` would leave every one as it is. */
function areHarmless({ length, bytes, starts }: ByteArrays): boolean {
  for (let at = 0; at < bytes.length; at++) if (HARMLESS[bytes[at]] === 0) return false;
  for (let at = 0; at < length; at++) if (starts[at] < starts[at + 1] && HARMLESS[bytes[starts[at]]] < 2) return false;
  return true;
}

export function csvEncoder(fields: readonly Field[]): Encoder {
  const header = `${fields.map(({ name }) => csvCell(name)).join(",")}\n`;
  const prefixes = fields.map((_, index) => (index === 0 ? "" : ","));
  return textEncoder(
    header,
    { prefixes, missing: "", ending: "\n" },
    fields.map(() => csvCell),
  );
}

export function jsonLinesEncoder(fields: readonly Field[]): Encoder {
  const prefixes = fields.map(({ name }, index) => `${index === 0 ? "{" : ","}${JSON.stringify(name)}:`);
  const quotes = fields.map(({ type }): Quote => (type === "json" ? (json) => json : (text) => JSON.stringify(text)));
  return textEncoder("", { prefixes, missing: "null", ending: "}\n" }, quotes);
}

function numberTexts(values: Float64Array): string[] {
  const lines = joinLines([values], values.length, { prefixes: [""], missing: "", ending: "\n" });
  return new TextDecoder().decode(lines).split("\n", values.length);
}

function oneForEachRow(cells: ByteArrays): LineColumn {
  const codes = new Uint32Array(cells.length);
  for (let row = 0; row < codes.length; row++) codes[row] = row;
  return { ...cells, codes, mostBytes: cells.bytes.length };
}

function textEncoder(header: string, style: LineStyle, quotes: Quote[]): Encoder {
  const formatted = new WeakMap<CodedColumn["values"], ByteArrays & { longest: number }>();

  function codedCells({ values, codes }: CodedColumn, quote: Quote): LineColumn {
    if (!formatted.has(values)) {
      const cells = packTexts(values instanceof Float64Array ? numberTexts(values) : values.map(quote));
      const longest = cells.starts.reduce((most, start, at) => Math.max(most, start - (cells.starts[at - 1] ?? 0)), 0);
      formatted.set(values, { ...cells, longest });
    }
    const cells = formatted.get(values)!;
    return {
      ...cells,
      codes: codes instanceof Uint32Array ? codes : new Uint32Array(codes),
      mostBytes: codes.length * cells.longest,
    };
  }

  function lineColumn(column: Column, field: number): LineColumn {
    const quote = quotes[field];
    if (column instanceof Float64Array) return column;
    if ("codes" in column) return codedCells(column, quote);
    if ("leaves" in column) throw new TypeError("only Parquet takes a stored column");
    if (isByteArrays(column) && quote === csvCell && areHarmless(column)) return oneForEachRow(column);
    const texts = isByteArrays(column) ? unpackTexts(column) : column;
    if (texts.every((text) => text === null)) return new Float64Array(texts.length).fill(NaN);
    return oneForEachRow(packTexts(texts.map((text) => (text === null ? style.missing : quote(text)))));
  }

  return {
    head: Buffer.from(header),
    encode: (columns) => ({ bytes: joinLines(columns.map(lineColumn), rowCount(columns[0]), style) }),
  };
}
