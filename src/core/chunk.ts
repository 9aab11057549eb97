import { INPUT_FIELDS, resultFields } from "./fields.js";
import { Status } from "./status.js";
import type { BatchResult } from "./types.js";

export const CHUNK_ROWS = 1024;

let inputs: Float64Array[] | undefined;

/** The staging columns that `solveChunk` reads, in the order of INPUT_FIELDS. */
export function chunkInputs(): Float64Array[] {
  return (inputs ??= INPUT_FIELDS.map(() => new Float64Array(CHUNK_ROWS)));
}

/** Solves the first `count` staged rows into `result`, from row `offset` on. */
export function solveChunk(count: number, result: BatchResult, offset: number): void {
  result.status.fill(Status.Unsupported, offset, offset + count);
  for (const name of resultFields(result.exitValue !== undefined)) result[name]?.fill(NaN, offset, offset + count);
}
