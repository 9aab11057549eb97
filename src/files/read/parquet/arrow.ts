// Parquet stores a timestamp in UTC and has no place for its zone. pandas and Polars keep that in an Arrow schema,
// a FlatBuffer in the footer. Four fields of it are needed, too few to take on the Arrow library.
import type { FileMetaData } from "hyparquet";

// Slots in the tables of Arrow's Message.fbs and Schema.fbs.
const MESSAGE_HEADER = 2;
const SCHEMA_FIELDS = 1;
const [FIELD_NAME, FIELD_TYPE_TAG, FIELD_TYPE] = [0, 2, 3];
const TIMESTAMP_ZONE = 1;
const TIMESTAMP_TAG = 10;

function readZones(message: Buffer): [string, string][] {
  /** Where a table holds a slot, or 0 if it is left out. */
  function slotAt(table: number, slot: number): number {
    const slots = table - message.readInt32LE(table);
    const offset = 4 + 2 * slot < message.readUInt16LE(slots) ? message.readUInt16LE(slots + 4 + 2 * slot) : 0;
    return offset && table + offset;
  }
  const follow = (at: number): number => at + message.readUInt32LE(at);
  const child = (table: number, slot: number): number => follow(slotAt(table, slot));
  const text = (at: number): string => message.toString("utf8", at + 4, at + 4 + message.readUInt32LE(at));

  // After the length, and in all but old files a marker before that.
  const root = follow(message.readInt32LE(0) === -1 ? 8 : 4);
  const fields = child(child(root, MESSAGE_HEADER), SCHEMA_FIELDS);
  const zones: [string, string][] = [];
  for (let at = 0; at < message.readUInt32LE(fields); at++) {
    const field = follow(fields + 4 + 4 * at);
    if (message[slotAt(field, FIELD_TYPE_TAG)] !== TIMESTAMP_TAG) continue;
    const zone = slotAt(child(field, FIELD_TYPE), TIMESTAMP_ZONE);
    if (zone) zones.push([text(child(field, FIELD_NAME)), text(follow(zone))]);
  }
  return zones;
}

/** By the column's name. */
export function timeZones({ key_value_metadata: entries }: FileMetaData): Map<string, string> {
  const schema = entries?.find(({ key }) => key === "ARROW:schema")?.value;
  try {
    return new Map(schema ? readZones(Buffer.from(schema, "base64")) : []);
  } catch {
    // The values are whole without it: they are then read as UTC.
    return new Map();
  }
}
