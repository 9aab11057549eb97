// `grid --json`: what solveGrid returns, with arrays for its typed arrays and null for NaN.
import type { GridPlan } from "../../core/grid.js";
import type { Sink } from "../../files/write/sink.js";
import { createPool } from "../../pool/node.js";
import type { Progress } from "../progress.js";
import { tallyRows, type Tally } from "./tally.js";

/** The whole text could pass the limit on the length of a string. */
const PIECE_NUMBERS = 65_536;

function* jsonPieces(value: unknown): Generator<string> {
  if (value instanceof Float64Array || value instanceof Uint8Array) {
    yield "[";
    for (let start = 0; start < value.length; start += PIECE_NUMBERS) {
      const piece = JSON.stringify(Array.from(value.subarray(start, start + PIECE_NUMBERS)));
      yield (start > 0 ? "," : "") + piece.slice(1, -1);
    }
    yield "]";
  } else if (typeof value === "object" && value !== null && !Array.isArray(value)) {
    for (const [index, [name, member]] of Object.entries(value).entries()) {
      yield `${index > 0 ? "," : "{"}"${name}":`;
      yield* jsonPieces(member);
    }
    yield "}";
  } else {
    yield JSON.stringify(value);
  }
}

export async function writeGridJson(plan: GridPlan, threads: number, sink: Sink, progress: Progress): Promise<Tally> {
  const pool = createPool({ threads });
  const onProgress = (done: number, total: number): void => progress.update(done, done / total);
  const result = await pool.solveGrid({ model: plan.problem.model, ...plan.axes }, { onProgress }).finally(pool.close);
  for (const piece of jsonPieces(result)) await sink.write(Buffer.from(piece));
  await sink.write(Buffer.from("\n"));
  await sink.finish();
  return tallyRows(result.status, 0);
}
