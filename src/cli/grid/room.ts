// Whether a grid's output will fit on its disk.
import { statfsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { solveGridRows, type GridPlan } from "../../core/grid.js";
import { ROW_GROUP_ROWS, type Format } from "../../files/write/table.js";
import { blockEncoder, gridFields, type RowRange } from "./block.js";
import type { Shard } from "./shard.js";

/** `json` is the one object of `--json`. */
export type Layout = Format | "json";

/** The longest name and the longest number, with their punctuation in JSON Lines. */
const MOST_CELL_BYTES = 48;
const TEXT_SAMPLE = { runs: 128, rows: 32 };
/** How well Parquet compresses shows only in whole row groups. */
const PARQUET_SAMPLE = { runs: 5, rows: ROW_GROUP_ROWS };
/** Its multiples spread evenly, and never fall in step with an axis. */
const GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2;

/** Undefined for a pipe or a device, and for a file system that does not tell. No `file` is standard output. */
export function freeBytes(file = "/dev/stdout"): number | undefined {
  try {
    const existing = statSync(file, { throwIfNoEntry: false });
    if (existing ? !existing.isFile() : file.startsWith("/dev/std")) return undefined;
    const { blocks, bavail, bsize } = statfsSync(existing ? file : dirname(file));
    return blocks > 0 ? bavail * bsize : undefined;
  } catch {
    return undefined;
  }
}

async function byteCounter(plan: GridPlan, layout: Layout): Promise<(range: RowRange) => number> {
  const encode = layout === "json" ? undefined : await blockEncoder({ plan, format: layout });
  return (range) => {
    const result = solveGridRows(plan, range.start, range.length);
    if (encode) return encode(range, result).bytes.length;
    const columns = [result.status, ...plan.problem.results.map((name) => result[name]!)];
    return JSON.stringify(columns.flatMap((column) => [...column])).length;
  };
}

/** The size of the output, from runs of rows that are solved and encoded. */
export async function estimateBytes(plan: GridPlan, rows: RowRange, layout: Layout): Promise<number> {
  const sample = layout === "parquet" ? PARQUET_SAMPLE : TEXT_SAMPLE;
  const length = Math.min(sample.rows, rows.length);
  if (length === 0) return 0;
  const runs = Math.min(sample.runs, Math.ceil(rows.length / length));
  const bytesOf = await byteCounter(plan, layout);
  let bytes = 0;
  for (let run = 0; run < runs; run++) {
    const share = (run + (((run + 1) * GOLDEN_SHARE) % 1)) / runs;
    bytes += bytesOf({ start: rows.start + Math.floor(share * (rows.length - length)), length });
  }
  return (bytes / (runs * length)) * rows.length;
}

function sizeInWords(bytes: number): string {
  const units = ["bytes", "kB", "MB", "GB", "TB", "PB"];
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${Number((bytes / 1000 ** power).toPrecision(2))} ${units[power]}`;
}

/** A warning and no more, since the size is an estimate and a file system may compress. */
export async function roomWarning(
  plan: GridPlan,
  rows: RowRange,
  shard: Shard,
  layout: Layout,
  free: number | undefined,
): Promise<string | undefined> {
  // Later shards would count the room that the earlier ones took twice.
  const shards = shard.number === 1 ? shard.count : 1;
  if (free === undefined || shards * rows.length * gridFields(plan).length * MOST_CELL_BYTES <= free) return undefined;
  const bytes = await estimateBytes(plan, rows, layout);
  if (shards * bytes <= free) return undefined;
  const subject = bytes > free ? "the output" : `all ${shards} shards together`;
  const needed = sizeInWords(bytes > free ? bytes : shards * bytes);
  const smaller = layout === "parquet" ? "" : ", Parquet";
  return (
    `warning: ${subject} will not fit on the disk: about ${needed} to write, and ${sizeInWords(free)} free. ` +
    `Use fewer points${smaller} or more room`
  );
}
