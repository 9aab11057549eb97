// JSON Lines: one object a line, whose keys are the columns.
import type { Lines } from "./decode.js";
import { checkColumnCount } from "./limits.js";
import { prepend } from "./streams.js";
import { emptyBlock, quote, type Block, type Cell, type Table } from "./table.js";

type Entry = Record<string, unknown>;

/** A row, or why its line is not one. */
interface Parsed {
  line: number;
  entry: Entry | string;
}

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?(?:\d[\d.eE+-]*|Infinity)|NaN|[{}[\]:]/g;

/** Numbers that a double cannot hold become strings, and so keep their digits. */
function preserveToken(token: string): string {
  if (token === "NaN") return "null";
  if (!/^[-\dI]/.test(token)) return token;
  const value = Number(token);
  const isLost = /^-?\d+$/.test(token)
    ? Number.isFinite(value) && !Number.isSafeInteger(value) && String(value) !== token
    : value === 0 && /^[^e]*[1-9]/i.test(token);
  return isLost || Math.abs(value) === Infinity ? `"${token}"` : token;
}

/** JSON.parse keeps the last of two equal keys without a word. */
function repeatedKey(text: string, entry: Entry): string | undefined {
  let colons = 0;
  for (let at = text.indexOf(":"); at >= 0; at = text.indexOf(":", at + 1)) colons++;
  if (colons === Object.keys(entry).length) return undefined;
  const tokens = text.match(TOKEN)!;
  const seen = new Set<string>();
  let depth = 0;
  for (const [at, token] of tokens.entries()) {
    if (token === "{" || token === "[") depth++;
    if (token === "}" || token === "]") depth--;
    if (token !== ":" || depth !== 1) continue;
    const key: string = JSON.parse(tokens[at - 1]);
    if (seen.has(key)) return key;
    seen.add(key);
  }
  return undefined;
}

/** Whether JSON.parse cannot have rounded a long integer or a huge number to get this value. */
function isExact(value: unknown): boolean {
  if (typeof value === "number") return Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  return typeof value !== "object" || value === null;
}

function parseJson(text: string): unknown {
  try {
    const value = JSON.parse(text);
    const items = Object.values(value);
    const mayHaveUnderflowed = items.includes(0) && /[eE]-\d{3}/.test(text);
    if (items.every(isExact) && !mayHaveUnderflowed) return value;
  } catch {
    // It may be Python's NaN or Infinity; anything else fails again below.
  }
  return JSON.parse(text.replace(TOKEN, preserveToken));
}

function parseEntry(text: string): Entry | string {
  let value: unknown;
  try {
    value = parseJson(text);
  } catch (error) {
    return `not valid JSON (${(error as Error).message})`;
  }
  if (typeof value !== "object" || value === null || Array.isArray(value)) return "not a JSON object";
  const key = repeatedKey(text, value as Entry);
  return key === undefined ? (value as Entry) : `the key ${quote(key)} appears twice`;
}

function parseLines({ text, line }: Lines): Parsed[] {
  const parsed: Parsed[] = [];
  for (const raw of text.split("\n")) {
    const trimmed = raw.trim();
    if (trimmed !== "" && !/^(\/\/|#|```)/.test(trimmed)) parsed.push({ line, entry: parseEntry(trimmed) });
    line++;
  }
  return parsed;
}

function toCell(value: unknown, line: number): Cell {
  if (typeof value === "number" || typeof value === "string") return value;
  try {
    return value === null ? null : JSON.stringify(value);
  } catch {
    throw new RangeError(`line ${line} has a value that is nested too deeply`);
  }
}

function toBlock(parsed: Parsed[], positions: Map<string, number>): Block {
  const block = emptyBlock(positions.size);
  parsed.forEach(({ line, entry }, row) => {
    block.lines.push(line);
    for (const cells of block.columns) cells.push(null);
    if (typeof entry === "string") return void block.faults.set(row, entry);
    for (const key of Object.keys(entry)) {
      const column = positions.get(key);
      if (column === undefined) {
        throw new Error(
          `line ${line} has the key ${quote(key)}, which the first lines lack; add it to the first, even as null`,
        );
      }
      block.columns[column][row] = toCell(entry[key], line);
    }
  });
  return block;
}

/** Whether the text starts like JSON, comments aside. A CSV title in brackets does not. */
export function isJson({ text }: Lines): boolean {
  const start = text.split("\n", 100).filter((line) => !/^\s*(\/\/|#|```|$)/.test(line));
  return /^\s*(\{\s*["'}]|\[\s*[{[\]])/.test(start.slice(0, 2).join("\n"));
}

export function readJsonLines(sample: Lines, rest: AsyncIterable<Lines>, notes: string[]): Table {
  const first = parseLines(sample);
  const entries = first.flatMap(({ entry }) => (typeof entry === "string" ? [] : [entry]));
  if (entries.length === 0 || /^\s*(\[|\{\s*\n)/.test(sample.text)) {
    throw new Error(
      `line ${first[0].line} is not one whole JSON object, as each line of JSON Lines is; ` +
        "jq -c '.[]' turns a JSON array into that",
    );
  }
  /** For each key, whether all its values are numbers; undefined while all are null. */
  const kinds = new Map<string, boolean | undefined>();
  for (const entry of entries) {
    for (const [key, value] of Object.entries(entry)) {
      kinds.set(key, value === null ? kinds.get(key) : typeof value === "number" && kinds.get(key) !== false);
    }
  }
  checkColumnCount(kinds.size, "the table");
  const positions = new Map([...kinds.keys()].map((key, column) => [key, column]));

  async function* laterBlocks(): AsyncGenerator<Block> {
    for await (const lines of rest) {
      const parsed = parseLines(lines);
      if (parsed.length > 0) yield toBlock(parsed, positions);
    }
  }
  return {
    names: [...kinds.keys()].map((key, at) => key.trim() || `column${at + 1}`),
    numeric: [...kinds.values()].map(Boolean),
    hasHeader: true,
    unit: "line",
    decimal: { mark: ".", basis: "format" },
    notes,
    blocks: prepend(toBlock(first, positions), laterBlocks()),
  };
}
