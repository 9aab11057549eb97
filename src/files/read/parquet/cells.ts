// How a stored value of each Parquet type is written, with all its digits.
import type { SchemaElement } from "hyparquet";

export interface ValueType {
  /** For a value that the library's own conversion would round or refuse. */
  fromStored?: (value: never) => string;
  /** Whether that text is JSON as it stands, and needs no quotes. */
  isJson?: (text: string) => boolean;
}

/** Any decimal of this many digits survives as a double. A wider one is text, so that a reader of JSON keeps it. */
const EXACT_DIGITS = 15;
const SECOND_DIGITS = { MILLIS: 3, MICROS: 6, NANOS: 9 };
const JULIAN_DAY_OF_1970 = 2_440_588n;

export function isText({ converted_type: converted, logical_type: logical }: SchemaElement): boolean {
  return [converted, logical?.type].some((name) => ["UTF8", "STRING", "ENUM", "JSON"].includes(name ?? ""));
}

function hex(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString("hex");
}

/** Old writers store text as plain bytes. */
export function bytesText(bytes: Uint8Array): string {
  const decoded = Buffer.from(bytes).toString();
  return /[\0\uFFFD]/.test(decoded) ? `0x${hex(bytes)}` : decoded;
}

function decimalText(value: number | bigint | Uint8Array, scale: number): string {
  const whole =
    value instanceof Uint8Array ? BigInt.asIntN(8 * value.length, BigInt(`0x0${hex(value)}`)) : BigInt(value);
  const digits = String(whole < 0n ? -whole : whole).padStart(scale + 1, "0");
  const fraction = scale > 0 ? `.${digits.slice(-scale)}`.replace(/\.?0*$/, "") : "";
  return (whole < 0n ? "-" : "") + digits.slice(0, digits.length - scale) + fraction;
}

/** DuckDB stores 'infinity' as the largest value of the type. */
function isoText(seconds: number): string {
  const date = new Date(1000 * seconds);
  return Number.isNaN(date.getTime()) ? `${seconds < 0 ? "-" : ""}infinity` : date.toISOString().slice(0, -5);
}

/** ISO 8601 for `ticks` of 10^−`digits` seconds since 1970, with every digit that is not zero. */
function timestampText(ticks: bigint, digits: number): string {
  const perSecond = 10n ** BigInt(digits);
  const fraction = ((ticks % perSecond) + perSecond) % perSecond;
  const text = isoText(Number((ticks - fraction) / perSecond));
  return fraction === 0n || text.endsWith("infinity") ? text : text + decimalText(fraction, digits).slice(1);
}

/** Files from before logical types have only the converted ones, which are in UTC. */
function clockType({ converted_type: converted, logical_type: logical }: SchemaElement): ValueType | undefined {
  const [, oldKind, oldUnit] = /^(TIME|TIMESTAMP)_(MILLIS|MICROS)$/.exec(converted ?? "") ?? [];
  const isNew = logical?.type === "TIME" || logical?.type === "TIMESTAMP";
  if (!isNew && !oldKind) return undefined;
  const digits = SECOND_DIGITS[isNew ? logical.unit : (oldUnit as "MILLIS" | "MICROS")];
  const zone = !isNew || logical.isAdjustedToUTC ? "Z" : "";
  const isTime = (isNew ? logical.type : oldKind) === "TIME";
  return {
    fromStored(ticks: bigint | number) {
      const text = timestampText(BigInt(ticks), digits);
      if (text.endsWith("infinity")) return text;
      return (isTime ? text.replace("1970-01-02T00", "24").replace("1970-01-01T", "") : text) + zone;
    },
  };
}

function isValidJson(text: string): boolean {
  try {
    return JSON.parse(text) !== undefined;
  } catch {
    return false;
  }
}

export function valueType(element: SchemaElement): ValueType {
  const { type, converted_type: converted, logical_type: logical } = element;
  const is = (name: string): boolean => converted === name || logical?.type === name;
  if (isText(element)) return { fromStored: (text: string) => text, isJson: is("JSON") ? isValidJson : undefined };
  if (is("DATE")) return { fromStored: (days: number) => isoText(86_400 * days).split("T")[0] };
  if (is("BSON")) return { fromStored: (bytes: Uint8Array) => `0x${hex(bytes)}` };
  if (is("DECIMAL")) {
    const { scale = 0, precision = 0 } = logical?.type === "DECIMAL" ? logical : element;
    return { fromStored: (value: bigint) => decimalText(value, scale), isJson: () => precision <= EXACT_DIGITS };
  }
  if (is("INTERVAL")) {
    return {
      fromStored(bytes: Uint8Array) {
        const [months, days, milliseconds] = new Uint32Array(bytes.slice().buffer);
        return `P${months}M${days}DT${milliseconds / 1000}S`;
      },
    };
  }
  if (type !== "INT96") return clockType(element) ?? {};
  return {
    fromStored(bytes: Uint8Array) {
      const view = new DataView(bytes.buffer, bytes.byteOffset);
      const days = BigInt(view.getInt32(8, true)) - JULIAN_DAY_OF_1970;
      return timestampText(days * 86_400_000_000_000n + view.getBigInt64(0, true), 9);
    },
  };
}
