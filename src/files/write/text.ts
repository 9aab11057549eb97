// CSV and JSON Lines.
import { joinLines, packCells, type Cells, type LineColumn, type LineStyle } from "./lines.js";
import { rowCount, type CodedColumn, type Column, type Encoder, type Field } from "./table.js";

/** What a spreadsheet would run, after OWASP's list for CSV injection. Some trim the cell first. */
const FORMULA = /^[\t\r\n]|^\s*[=+\-@＝＋－＠]/;
const SIGNED_NUMBER = /^ *[+-](\d[\d.,]*|[.,]\d+)(e[+-]?\d+)?%? *$/i;
/** Semicolons and tabs too, since a spreadsheet may split on them. */
const NEEDS_QUOTES = /[",;\t\r\n]/;

type Quote = (text: string) => string;

function csvCell(text: string): string {
  const safe = FORMULA.test(text) && !SIGNED_NUMBER.test(text) ? `'${text}` : text;
  return NEEDS_QUOTES.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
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

function textEncoder(header: string, style: LineStyle, quotes: Quote[]): Encoder {
  const formatted = new WeakMap<CodedColumn["values"], Cells>();

  function cellsOf(values: CodedColumn["values"], quote: Quote): Cells {
    if (!formatted.has(values)) {
      formatted.set(values, packCells(values instanceof Float64Array ? numberTexts(values) : values.map(quote)));
    }
    return formatted.get(values)!;
  }

  function lineColumn(column: Column, field: number): LineColumn {
    const quote = quotes[field];
    if ("leaves" in column) throw new TypeError("only Parquet takes a stored column");
    if (column instanceof Float64Array) return column;
    if ("codes" in column) {
      const cells = cellsOf(column.values, quote);
      const codes = column.codes instanceof Uint32Array ? column.codes : new Uint32Array(column.codes);
      return { ...cells, codes, mostBytes: codes.length * cells.longest };
    }
    if (column.every((text) => text === null)) return new Float64Array(column.length).fill(NaN);
    const cells = packCells(column.map((text) => (text === null ? style.missing : quote(text))));
    return { ...cells, codes: new Uint32Array(column.length).map((_, row) => row), mostBytes: cells.bytes.length };
  }

  return {
    head: Buffer.from(header),
    encode: (columns) => ({ bytes: joinLines(columns.map(lineColumn), rowCount(columns[0]), style) }),
  };
}
