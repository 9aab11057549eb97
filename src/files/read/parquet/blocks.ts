// From stored values to cells, numbers or JSON, as each column's reader asks.
import type { DecodedArray, SchemaTree } from "hyparquet";
import { assembleLists, assembleNested } from "hyparquet/src/assemble.js";
import { convert, DEFAULT_PARSERS } from "hyparquet/src/convert.js";
import { getMaxDefinitionLevel } from "hyparquet/src/schema.js";
import { isByteArrays, unpackBytes, unpackTexts, type ByteArrays } from "../../byte-arrays.js";
import type { Leaf } from "../../stored.js";
import { countFrom, type Cell, type Decode, type Part } from "../table.js";
import { bytesText, isText, valueType } from "./cells.js";

export interface ParquetRecipe {
  format: "parquet";
  root: SchemaTree;
}

export interface ParquetPart extends Part {
  /** The number of the first row, from 1. */
  line: number;
  /** The leaves of each. */
  columns: Leaf[][];
}

/** Text that goes into JSON without quotes. */
class Literal {
  constructor(
    readonly text: string,
    readonly cell: Cell,
  ) {}
  toString(): string {
    return this.text;
  }
}

/** From the root to each leaf below the end of `path`, in the file's order. */
export function leafPaths(path: SchemaTree[]): SchemaTree[][] {
  const { children } = path.at(-1)!;
  return children.length === 0 ? [path] : children.flatMap((child) => leafPaths([...path, child]));
}

/** A value or null for each row, inside the lists that the leaf is in. */
function leafRows({ values, definitions, repetitions }: Leaf, schemaPath: SchemaTree[]): DecodedArray {
  const { element } = schemaPath.at(-1)!;
  // A variant is decoded from its leaves as the library gives them.
  const { fromStored, isJson } = schemaPath.some((node) => node.element.logical_type?.type === "VARIANT")
    ? {}
    : valueType(element);
  const decoder = { element, schemaPath, parsers: DEFAULT_PARSERS, utf8: false } as Parameters<typeof convert>[1];
  const raw = !isByteArrays(values) ? values : isText(element) ? unpackTexts(values) : unpackBytes(values);
  const items: DecodedArray = fromStored
    ? Array.from(raw as never[], fromStored)
    : isText(element)
      ? raw
      : convert(raw, decoder);
  const typed = isJson
    ? (items as string[]).map((text) =>
        isJson(text) ? new Literal(text, isText(element) ? text : Number(text)) : text,
      )
    : items;
  return assembleLists([], Array.from(definitions), Array.from(repetitions ?? []), typed, schemaPath);
}

function rowsOf(leaves: Leaf[], root: SchemaTree, column: SchemaTree): unknown[] {
  const paths = leafPaths([root, column]);
  const byPath = new Map(paths.map((path, at) => [path.at(-1)!.path.join("."), leafRows(leaves[at], path)]));
  assembleNested(byPath, column, DEFAULT_PARSERS);
  return byPath.get(column.element.name) as unknown[];
}

/** NaN and infinity, which JSON lacks, are text. */
function toJson(value: unknown): string {
  if (value === null || value === undefined) return "null";
  if (value instanceof Literal) return value.text.replace(/[\r\n]/g, " ");
  if (typeof value === "number" && !Number.isFinite(value)) return `"${value}"`;
  if (value instanceof Uint8Array) return JSON.stringify(bytesText(value));
  if (typeof value === "string" || value instanceof Date) return JSON.stringify(value);
  if (typeof value !== "object") return String(value);
  if (Array.isArray(value)) return `[${value.map(toJson).join()}]`;
  return `{${Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}:${toJson(item)}`)}}`;
}

function toCell(value: unknown): Cell {
  if (value === null || value === undefined) return null;
  if (typeof value === "number" || typeof value === "string") return value;
  if (value instanceof Uint8Array) return bytesText(value);
  if (typeof value === "bigint" && Number.isSafeInteger(Number(value))) return Number(value);
  return value instanceof Literal ? value.cell : toJson(value);
}

function plainNumbers([{ values, definitions, repetitions }]: Leaf[], path: SchemaTree[]): Float64Array | undefined {
  const isFloat = values instanceof Float64Array || values instanceof Float32Array;
  if (!isFloat || repetitions || path[1].children.length > 0) return undefined;
  if (values.length === definitions.length) return new Float64Array(values);
  const level = getMaxDefinitionLevel(path);
  let next = 0;
  return new Float64Array(definitions).map((definition) => (definition === level ? values[next++] : NaN));
}

function plainTexts(
  [{ values, definitions, repetitions }]: Leaf[],
  { element, children }: SchemaTree,
): ByteArrays | undefined {
  const isFull = values.length === definitions.length && !repetitions && children.length === 0;
  return isFull && isText(element) && isByteArrays(values) ? values : undefined;
}

export function parquetDecoder({ root }: ParquetRecipe): Decode {
  return (part) => {
    const { rows, line, columns } = part as ParquetPart;
    const values = (column: number): unknown[] => Array.from(rowsOf(columns[column], root, root.children[column]));
    return {
      lines: countFrom(line, rows),
      faults: new Map(),
      cells: (column) => values(column).map(toCell),
      texts: (column) => plainTexts(columns[column], root.children[column]),
      numbers: (column) => plainNumbers(columns[column], [root, root.children[column]]),
      json: (column) => values(column).map(toJson),
      stored: (column) => ({ rows, leaves: columns[column] }),
    };
  };
}
