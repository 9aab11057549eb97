// How the values of each Parquet type become cells.
import type { FileMetaData, SchemaElement, SchemaTree } from "hyparquet";
import type { Cell } from "./table.js";

export interface CellType {
  isNumeric: boolean;
  toCell: (value: unknown) => Cell;
}

/** Any decimal of this many digits survives as a double. */
const EXACT_DIGITS = 15;
const SECOND_DIGITS = { MILLIS: 3, MICROS: 6, NANOS: 9 };
const UTF8 = new TextDecoder();

const NUMBER: CellType = { isNumeric: true, toCell: Number };

function text<Value>(format: (value: Value) => string): CellType {
  return { isNumeric: false, toCell: format as (value: unknown) => string };
}

function hex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Old writers store text as plain bytes. */
function bytesText(bytes: Uint8Array): string {
  const decoded = UTF8.decode(bytes);
  return /[\0\uFFFD]/.test(decoded) ? `0x${hex(bytes)}` : decoded;
}

function anyText(value: unknown): string {
  if (typeof value !== "object") return String(value);
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array) return bytesText(value);
  return JSON.stringify(value, (_, item: unknown) => {
    if (item instanceof Uint8Array) return bytesText(item);
    if (typeof item !== "bigint") return item;
    return Number.isSafeInteger(Number(item)) ? Number(item) : String(item);
  });
}

function decimalText(value: number | bigint | Uint8Array, scale: number): string {
  const whole =
    value instanceof Uint8Array ? BigInt.asIntN(8 * value.length, BigInt(`0x${hex(value)}`)) : BigInt(value);
  const digits = String(whole < 0n ? -whole : whole).padStart(scale + 1, "0");
  const fraction = scale > 0 ? `.${digits.slice(-scale)}`.replace(/\.?0*$/, "") : "";
  return (whole < 0n ? "-" : "") + digits.slice(0, digits.length - scale) + fraction;
}

/** ISO 8601 for `ticks` of 10^−`digits` seconds since 1970, with every digit that is not zero. */
function timestampText(ticks: bigint, digits: number): string {
  const perSecond = 10n ** BigInt(digits);
  const fraction = ((ticks % perSecond) + perSecond) % perSecond;
  const date = new Date(Number((ticks - fraction) / perSecond) * 1000);
  return isoText(date).replace(".000Z", "") + decimalText(fraction, digits).slice(1);
}

/** For Spark's INT96 timestamps, which cannot be read raw. */
export const PARSERS = { timestampFromNanoseconds: (ticks: bigint): string => timestampText(ticks, 9) };

/** DuckDB stores 'infinity' as the largest value of the type. */
function isoText(date: Date): string {
  return Number.isNaN(date.getTime()) ? "out of range" : date.toISOString();
}

/** Whether the statistics show that every value of a 64-bit column fits a double. */
function fitsDouble(name: string, metadata: FileMetaData): boolean {
  return metadata.row_groups.every(({ columns }) => {
    const statistics = columns.find((chunk) => chunk.meta_data?.path_in_schema[0] === name)?.meta_data?.statistics;
    const bounds = [statistics?.min_value ?? statistics?.min, statistics?.max_value ?? statistics?.max];
    return bounds.every((bound) => Number.isSafeInteger(Number(bound)));
  });
}

/** Makes hyparquet hand over the stored values, where its own conversion would drop digits. */
function readRaw(element: SchemaElement): void {
  delete element.converted_type;
  delete element.logical_type;
}

/** May change `element`, so call it before the column is read. */
export function cellType({ element, children }: SchemaTree, metadata: FileMetaData): CellType {
  const { type, converted_type: converted, logical_type: logical, scale = 0, precision = 0 } = element;
  if (children.length > 0 || element.repetition_type === "REPEATED") return text(anyText);
  if (converted === "DATE") return text((date: Date) => isoText(date).split("T")[0]);
  if (logical?.type === "TIMESTAMP" || logical?.type === "TIME") {
    readRaw(element);
    const zone = logical.isAdjustedToUTC ? "Z" : "";
    const start = logical.type === "TIME" ? "1970-01-01T".length : 0;
    return text(
      (ticks: bigint | number) => timestampText(BigInt(ticks), SECOND_DIGITS[logical.unit]).slice(start) + zone,
    );
  }
  if (converted === "DECIMAL") {
    if (precision <= EXACT_DIGITS) return NUMBER;
    readRaw(element);
    return text((value: bigint | Uint8Array) => decimalText(value, scale));
  }
  if (converted === "INTERVAL") {
    readRaw(element);
    return text((bytes: Uint8Array) => {
      const [months, days, milliseconds] = new Uint32Array(Uint8Array.from(bytes).buffer);
      return `P${months}M${days}DT${milliseconds / 1000}S`;
    });
  }
  if (type === "INT64") {
    return !converted?.startsWith("TIMESTAMP") && fitsDouble(element.name, metadata) ? NUMBER : text(anyText);
  }
  const isNumber = type === "DOUBLE" || type === "FLOAT" || type === "INT32" || logical?.type === "FLOAT16";
  return isNumber ? NUMBER : text(anyText);
}
