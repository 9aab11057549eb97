// JSON Lines: one object a line, whose keys are the columns. A JSON array comes here as one item a line.
import { checkColumnCount } from "../limits.js";
import { isNumeral } from "../numeral.js";
import { prepend } from "../streams.js";
import { columnName, quote, type Block, type Decode, type Table } from "../table.js";
import { linesOf, type Lines } from "../text/lines.js";
import { splitMembers, toCell, type Members } from "./members.js";

export interface JsonRecipe {
  format: "json";
  keys: string[];
  /** The items of an array may be lists, or bare values, where the first is. */
  mayLackKeys: boolean;
  unit: Table["unit"];
}

const NOT_A_ROW = /^\s*(\/\/|#|```|$)/;

function parseLines(
  { text, line }: Lines,
  mayLackKeys: boolean,
): { line: number; text: string; row: Members | string }[] {
  return text
    .split("\n")
    .map((one, at) => ({ line: line + at, text: one.trim() }))
    .filter((one) => !NOT_A_ROW.test(one.text))
    .map((one) => ({ ...one, row: splitMembers(one.text, mayLackKeys) }));
}

export function jsonDecoder({ keys, mayLackKeys, unit }: JsonRecipe): Decode {
  const positions = new Map(keys.map((key, column) => [key, column]));
  return (part) => {
    const parsed = parseLines(part as Lines, mayLackKeys);
    const columns = keys.map(() => new Array<string | null>(parsed.length).fill(null));
    const faults: Block["faults"] = new Map();
    parsed.forEach(({ line, text, row }, at) => {
      if (typeof row === "string") return void faults.set(at, { reason: row, text });
      if (mayLackKeys && row.size !== keys.length) {
        return void faults.set(at, { reason: `${row.size} values where the table has ${keys.length}`, text });
      }
      for (const [key, json] of row) {
        if (!positions.has(key)) {
          const remedy = "add it to the first, even as null";
          throw new Error(`${unit} ${line} has the key ${quote(key)}, which the first ${unit}s lack; ${remedy}`);
        }
        if (json !== "null") columns[positions.get(key)!][at] = json;
      }
    });
    const lines = parsed.map(({ line }) => line);
    return { lines, faults, cells: (column) => columns[column].map(toCell), json: (column) => columns[column] };
  };
}

/** Whether the text starts like JSON, comments aside. A CSV title in brackets does not. */
export function isJson({ text }: Lines): boolean {
  const start = text.split("\n", 100).filter((line) => !NOT_A_ROW.test(line));
  return /^\s*(\{\s*["'}]|\[\s*[{[\]])/.test(start.slice(0, 2).join("\n"));
}

/** The names in a first row such as ["date", "close"]. */
function listedNames(row: Members): string[] | undefined {
  const cells = [...row.values()].map(toCell);
  return cells.every((cell) => typeof cell === "string" && !/^\d/.test(cell) && !isNumeral(cell))
    ? (cells as string[])
    : undefined;
}

export function readJson(sample: Lines, rest: AsyncIterable<Lines>, isArray: boolean, notes: string[]): Table {
  const mayLackKeys = isArray && !sample.text.startsWith("{");
  const parsed = parseLines(sample, mayLackKeys);
  const rows = parsed.flatMap(({ row }) => (typeof row === "string" ? [] : [row]));
  if (rows.length === 0 && isArray) throw new Error(`item 1 of the JSON array is ${parsed[0]?.row ?? "missing"}`);
  if (!isArray && parsed[0]?.text.startsWith("[") && parsed[0].line > 1) {
    throw new Error(`line ${parsed[0].line} starts a JSON array, which may have no text above it; remove that text`);
  }
  if (rows.length === 0 || (!isArray && /^\s*(\[|\{\s*\n)/.test(sample.text))) {
    throw new Error(
      `line ${parsed[0].line} is not one whole JSON object, as each line of JSON Lines is, nor the start of an array; ` +
        "if the rows are under a key, jq '.KEY' takes them out",
    );
  }
  const header = mayLackKeys && sample.text.startsWith("[") ? listedNames(rows[0]) : undefined;
  const keys = [...new Set((mayLackKeys ? [rows[0]] : rows).flatMap((row) => [...row.keys()]))];
  checkColumnCount(keys.length, "the table");
  const isNumeric = (key: string): boolean => {
    const values = rows.slice(header ? 1 : 0).map((row) => row.get(key) ?? "null");
    return (
      values.some((json) => json !== "null") &&
      values.every((json) => json === "null" || typeof toCell(json) === "number")
    );
  };
  const recipe: JsonRecipe = { format: "json", keys, mayLackKeys, unit: isArray ? "row" : "line" };
  return {
    columns: keys.map((key, at) => ({ name: columnName(header?.[at] ?? key, at), isNumeric: isNumeric(key) })),
    hasHeader: !mayLackKeys || header !== undefined,
    unit: recipe.unit,
    decimal: { mark: ".", basis: "format" },
    notes,
    parts: prepend(header ? linesOf(sample.text.slice(sample.text.indexOf("\n") + 1), 2) : sample, rest),
    decode: jsonDecoder(recipe),
    recipe,
  };
}
