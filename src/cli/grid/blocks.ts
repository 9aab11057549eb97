import { Worker } from "node:worker_threads";
import type { GridPlan } from "../../core/grid.js";
import type { AxisValues } from "../../core/types.js";
import { ROW_GROUP_ROWS } from "../../files/write/row-groups.js";
import { nodeThread } from "../../pool/node-thread.js";
import { Scheduler } from "../../pool/scheduler.js";
import { blockMaker, type GridBlock, type GridJob, type RowRange } from "./block.js";

/** About a megabyte of text. */
const TEXT_BLOCK_ROWS = 8192;
/** Fewer rows than this are done before a worker has started. */
const FEWEST_ROWS_FOR_WORKERS = 65_536;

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

  if (threads === 1 || rows.length < FEWEST_ROWS_FOR_WORKERS) {
    const makeBlock = await blockMaker(job);
    for (let block = 0; block < count; block++) yield makeBlock(range(block));
    return;
  }

  const workerData: GridJob = { ...job, plan: inSharedMemory(job.plan) };
  const scheduler = new Scheduler<RowRange, GridBlock>(threads, (events) =>
    nodeThread(new Worker(new URL("cli-grid-worker.js", import.meta.url), { workerData }), events),
  );
  try {
    yield* scheduler.map(count, (block) => ({ message: range(block), transfer: [] }));
  } finally {
    await scheduler.close();
  }
}
