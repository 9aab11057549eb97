// Spreads a table over threads. Where it is cut does not depend on their number, so neither do the bytes of the output.
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { mapAhead, takeFirst } from "../../files/read/streams.js";
import type { Part } from "../../files/read/table.js";
import { WORKER_LIMITS } from "../../pool/address-space.js";
import { nodeThread } from "../../pool/node-thread.js";
import { Scheduler } from "../../pool/scheduler.js";
import { pieceSolver, type BatchJob, type Piece, type SolvedPiece, type SolvePiece } from "./piece.js";
import type { Styles } from "./rows.js";
import { isTotal, type Running } from "./totals.js";

/** A piece ends at either count. In Parquet it is a row group; larger ones cost more in page faults than they save. */
const TEXT_PIECE: Part = { rows: 4096, size: 2 ** 20 };
const PARQUET_PIECE: Part = { rows: 16_384, size: 2 ** 22 };
/** One running and two waiting on each worker, and one more that waits to be written. */
const [QUEUED_A_WORKER, PIECES_A_THREAD] = [3, 4];
/** Up to this many, the main thread is one of them, which saves starting a worker. With more it has enough to read. */
const MOST_THREADS_WITH_MAIN = 2;

/** Each with whether it is the whole table, which is solved before a worker would have started. */
async function* gather(parts: AsyncIterable<Part>, limit: Part): AsyncGenerator<[parts: Part[], isWhole: boolean]> {
  let [held, rows, size, isWhole] = [[] as Part[], 0, 0, true];
  for await (const part of parts) {
    held.push(part);
    [rows, size] = [rows + part.rows, size + part.size];
    if (rows < limit.rows && size < limit.size) continue;
    // Lets this thread hear from the workers, and heed Ctrl-C.
    await setImmediate();
    yield [held, false];
    [held, rows, size, isWhole] = [[], 0, 0, false];
  }
  if (held.length > 0) yield [held, isWhole];
}

/**
 * In order. A thread starts on a piece before those above it are done. Where they turn out to matter to it, because
 * they settled a decimal mark or it has their total, it is solved again here.
 */
export async function* solvePieces(
  job: BatchJob,
  parts: AsyncIterable<Part>,
  styles: Styles,
  threads: number,
): AsyncGenerator<SolvedPiece> {
  const options = { workerData: job, resourceLimits: WORKER_LIMITS };
  const startWorker = (): Worker => new Worker(new URL("cli-batch-worker.js", import.meta.url), options);
  const workers = threads > MOST_THREADS_WITH_MAIN ? threads : threads - 1;
  const scheduler = new Scheduler<Piece, SolvedPiece>(workers, (events) => nodeThread(startWorker(), events));
  let ownSolver: Promise<SolvePiece> | undefined;
  const solveHere = async (piece: Piece): Promise<SolvedPiece> => (await (ownSolver ??= pieceSolver(job)))(piece);
  let above: Running = { sum: 0, count: 0 };
  let queued = 0;

  async function attempt([parts, isWhole]: [Part[], boolean]): Promise<[Piece, SolvedPiece]> {
    const piece = { parts, styles };
    if (isWhole || (workers < threads && queued >= QUEUED_A_WORKER * workers)) return [piece, await solveHere(piece)];
    queued++;
    const solved = await takeFirst(scheduler.map(1, () => ({ message: piece, transfer: [] })));
    queued--;
    return [piece, solved!];
  }
  try {
    const pieces = gather(parts, job.format === "parquet" ? PARQUET_PIECE : TEXT_PIECE);
    for await (const [piece, guess] of mapAhead(pieces, workers === 0 ? 1 : PIECES_A_THREAD * threads, attempt)) {
      const stands =
        JSON.stringify(piece.styles) === JSON.stringify(styles) && !guess.suspects.some((row) => isTotal(row, above));
      const solved = stands ? guess : await solveHere({ ...piece, styles, above });
      styles = solved.styles;
      above = { sum: above.sum + solved.running.sum, count: above.count + solved.running.count };
      yield solved;
    }
  } finally {
    await scheduler.close();
  }
}
