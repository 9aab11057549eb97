// One line of JSON, split into its values as they are written. JSON.parse alone would round long numbers, and keep
// the last of two equal keys without a word.
import { quote, type Cell } from "../table.js";

/** By key, each value's JSON text. */
export type Members = Map<string, string>;

const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/.source;
const TOKEN = new RegExp(`${STRING}|[{}[\\]:,]`, "g");
const PYTHON_WORD = new RegExp(`${STRING}|-?Infinity|NaN`, "g");

function unquote(json: string): string {
  return json.includes("\\") ? JSON.parse(json) : json.slice(1, -1);
}

/** Python writes NaN and Infinity, which JSON lacks. */
function asValidJson(text: string): string {
  try {
    JSON.parse(text);
    return text;
  } catch {
    const mended = text.replace(PYTHON_WORD, (word) =>
      word[0] === '"' ? word : word === "NaN" ? "null" : `"${word}"`,
    );
    JSON.parse(mended);
    return mended;
  }
}

/** The members, or why the line is no row. With `mayLackKeys`, the key of a value in a list is its position. */
export function splitMembers(line: string, mayLackKeys: boolean): Members | string {
  let text: string;
  try {
    text = asValidJson(line);
  } catch (error) {
    return `not valid JSON (${(error as Error).message})`;
  }
  if (text[0] !== "{" && !mayLackKeys) return "not a JSON object";
  if (text[0] !== "{" && text[0] !== "[") text = `[${text}]`;
  const members: Members = new Map();
  let [depth, start] = [0, 1];
  let key: string | undefined;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === "{" || token === "[") depth++;
    else if (token === "}" || token === "]") depth--;
    if (depth === 1 && token === ":") [key, start] = [unquote(text.slice(start, index).trim()), index + 1];
    if (depth > 1 || (depth === 1 && token !== ",")) continue;
    const value = text.slice(start, index).trim();
    key ??= `column${members.size + 1}`;
    if (members.has(key)) return `the key ${quote(key)} appears twice`;
    if (value !== "") members.set(key, value);
    [key, start] = [undefined, index + 1];
  }
  return members;
}

/** A number that a double cannot hold is text, and so keeps its digits. */
export function toCell(json: string | null): Cell {
  if (json === null) return null;
  if (json[0] === '"') return unquote(json);
  const value = Number(json);
  const isLost = /^-?\d+$/.test(json)
    ? !Number.isSafeInteger(value) && String(value) !== json
    : value === 0 && /^[^e]*[1-9]/i.test(json);
  return isLost || !Number.isFinite(value) ? json : value;
}
