import { Worker } from "node:worker_threads";
import type { GridPlan } from "../../core/grid.js";
import type { AxisValues } from "../../core/types.js";
import { ROW_GROUP_ROWS } from "../../files/write/table.js";
import { threadsThatFit, WORKER_LIMITS } from "../../pool/address-space.js";
import { nodeThread } from "../../pool/node-thread.js";
import { Scheduler } from "../../pool/scheduler.js";
import { blockEncoder, type GridBlock, type GridJob, type RowRange } from "./block.js";
import { mainThread } from "./main-thread.js";

/** A few megabytes of text. */
const TEXT_BLOCK_ROWS = 16_384;
/** Fewer rows than this are done before a worker has started. */
const FEWEST_ROWS_FOR_WORKERS = 65_536;
/** Up to this many, the main thread is one of them, which saves starting a worker. With more it has enough to write. */
const MOST_THREADS_WITH_MAIN = 2;

/** An axis may have millions of points, too many to copy to every thread. */
function inSharedMemory(plan: GridPlan): GridPlan {
  const axes = Object.entries(plan.axes).map(([name, points]) => {
    const shared = new Float64Array(new SharedArrayBuffer(points.byteLength));
    shared.set(points);
    return [name, shared];
  });
  return { ...plan, axes: Object.fromEntries(axes) as AxisValues };
}

/** The encoded rows, in order. Where they are cut does not depend on `threads`, so neither do the bytes of the file. */
export async function* gridBlocks(job: GridJob, rows: RowRange, threads: number): AsyncGenerator<GridBlock> {
  const size = job.format === "parquet" ? ROW_GROUP_ROWS : TEXT_BLOCK_ROWS;
  const count = Math.ceil(rows.length / size);
  const range = (block: number): RowRange => ({
    start: rows.start + block * size,
    length: Math.min(size, rows.length - block * size),
  });

  const used = rows.length < FEWEST_ROWS_FOR_WORKERS ? 1 : threadsThatFit(threads, 1);
  const workerData = used > 1 && { ...job, plan: inSharedMemory(job.plan) };
  const forMain = used <= MOST_THREADS_WITH_MAIN ? [await blockEncoder(job)] : [];
  const scheduler = new Scheduler<RowRange, GridBlock>(used, (events) => {
    const encode = forMain.pop();
    if (encode) return mainThread(job.plan, encode, events);
    const options = { workerData, resourceLimits: WORKER_LIMITS };
    return nodeThread(new Worker(new URL("cli-grid-worker.js", import.meta.url), options), events);
  });
  try {
    yield* scheduler.map(count, (block) => ({ message: range(block), transfer: [] }));
  } finally {
    await scheduler.close();
  }
}
