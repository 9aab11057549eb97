import { solveByFallback } from "./fallback/index.js";
import { exceededLimit } from "./limits.js";
import { fieldError } from "./validate.js";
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
  const [mu, theta, sigma, rate, entryCost, exitCost, spot] = chunkInputs();
  const withValues = result.exitValue !== undefined;
  for (let i = 0; i < count; i++) {
    const row = {
      mu: mu[i],
      theta: theta[i],
      sigma: sigma[i],
      rate: rate[i],
      entryCost: entryCost[i],
      exitCost: exitCost[i],
      spot: withValues ? spot[i] : undefined,
    };
    const invalid = INPUT_FIELDS.some((name) => row[name] !== undefined && fieldError(name, row[name]));
    const refused =
      invalid || exceededLimit(row.mu, row.theta, row.sigma, row.rate, row.entryCost, row.exitCost, row.spot ?? 0);
    const solved = refused ? undefined : solveByFallback(row);
    const good = solved && solved.switchExit >= 0;
    result.status[offset + i] = good ? solved.status : invalid ? Status.Invalid : Status.Unsupported;
    for (const name of resultFields(withValues)) result[name]![offset + i] = good ? solved[name]! : NaN;
  }
}
