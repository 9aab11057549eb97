// An array of row objects as columns.
import { FIELDS, fieldMeant, INPUT_FIELDS, NO_STOP, plainSpelling } from "./fields.js";
import { MODELS } from "./models.js";
import { GOAL_INPUTS, problemWith, type Goal, type Problem } from "./problem.js";
import type { InputField, ModelName } from "./types.js";
import { checkModel, describeValue, isList } from "./validate.js";

type Row = Record<string, unknown>;
type Key = InputField | "model";

const KEYS: readonly Key[] = ["model", ...INPUT_FIELDS];
const NOT_A_ROW: Row = {};
/** A shorter name is one letter away from too many words. */
const LONG_NAME = 8;

/** Columns in their own right, though close to a field or another word for one. */
const ORDINARY_WORDS = ["entrydate", "mode", "sport", "price", "y"];

/** Whether a letter is added, dropped or swapped with the next, or in a long name mistyped. */
function isSlip(word: string, name: string): boolean {
  let at = 0;
  while (at < word.length && word[at] === name[at]) at++;
  const restIsSame = (inWord: number, inName: number): boolean => word.slice(at + inWord) === name.slice(at + inName);
  const isSwap = word[at] === name[at + 1] && word[at + 1] === name[at] && restIsSame(2, 2);
  const isMistyped = name.length >= LONG_NAME && restIsSame(1, 1);
  return restIsSame(1, 0) || restIsSame(0, 1) || isSwap || isMistyped;
}

/** The field that a key looks like. Unless it is `certain`, it counts only in a row that lacks that field. */
function lookalike(key: string): { field: Key; certain: boolean } | null {
  if (KEYS.includes(key as Key)) return null;
  const word = plainSpelling(key);
  if (ORDINARY_WORDS.includes(word)) return null;
  const respelt = KEYS.find((name) => name.toLowerCase() === word);
  // Where the speed is called kappa, mu is the mean.
  if (respelt || word === "kappa") return { field: respelt ?? "mu", certain: true };
  const field = fieldMeant(key) ?? KEYS.find((name) => isSlip(word, name.toLowerCase()));
  return field ? { field, certain: false } : null;
}

function checkKeys(rows: readonly Row[]): void {
  const lookalikes = new Map<string, ReturnType<typeof lookalike>>();
  // By their place in the row, which spares most keys the look-up.
  const harmless: string[] = [];
  rows.forEach((row, index) => {
    let place = 0;
    for (const key in row) {
      if (harmless[place++] === key) continue;
      if (!lookalikes.has(key)) lookalikes.set(key, lookalike(key));
      const like = lookalikes.get(key);
      if (!like) harmless[place - 1] = key;
      else if (like.certain || row[like.field] === undefined) {
        throw new TypeError(`unknown field ${JSON.stringify(key)} in rows[${index}]; did you mean ${like.field}?`);
      }
    }
  });
}

function sharedModel(rows: readonly Row[]): ModelName {
  const first = rows.findIndex((row) => row !== NOT_A_ROW);
  const model = checkModel(rows[first]?.model);
  const other = rows.findIndex((row) => row !== NOT_A_ROW && row.model !== model && checkModel(row.model) !== model);
  if (other < 0) return model;
  throw new TypeError(
    `a call has one model, but rows[${first}] is ${model} and rows[${other}] is ${checkModel(rows[other].model)}; ` +
      "make a call for each",
  );
}

/** What makes a row that lacks an optional field solve as it would alone. */
function standIn(name: InputField, { rate, theta }: Row, model: ModelName): unknown {
  if (name === "stopLoss") return NO_STOP;
  if (name === "entryRate") return rate;
  return name === "spot" && typeof theta === "number" ? MODELS[model].mean(theta) : NaN;
}

export interface Records {
  problem: Problem;
  columns: Partial<Record<InputField, Float64Array>>;
  /** The rows whose spot is a stand-in, so that their values must be dropped. */
  spotless: number[];
}

/** A row's other keys are ignored, unless they look like a field. An entry that is no object is an invalid row. */
export function readRecords(entries: readonly unknown[], goal: Goal): Records {
  const rows = Array.from(entries, (row) =>
    typeof row === "object" && row && !isList(row) ? (row as Row) : NOT_A_ROW,
  );
  if (rows.length > 0 && rows.every((row) => row === NOT_A_ROW)) {
    throw new TypeError(`each row must be an object; rows[0] is ${describeValue(entries[0])}`);
  }
  checkKeys(rows);
  const given =
    rows.length === 0
      ? GOAL_INPUTS[goal].filter((name) => !FIELDS[name].optional)
      : INPUT_FIELDS.filter((name) => rows.some((row) => row[name] !== undefined));
  const records: Records = { problem: problemWith(sharedModel(rows), given, goal), columns: {}, spotless: [] };
  for (const name of given) {
    const column = (records.columns[name] = new Float64Array(rows.length));
    for (let i = 0; i < rows.length; i++) {
      let value = rows[i][name];
      if (value === undefined) {
        value = standIn(name, rows[i], records.problem.model);
        if (name === "spot") records.spotless.push(i);
      }
      column[i] = typeof value === "number" ? value : NaN;
    }
  }
  return records;
}
