import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import workerSource from "../generated/pool-worker.js";
import { threadsThatFit, WORKER_LIMITS } from "./address-space.js";
import { nodeThread } from "./node-thread.js";
import { threadCount } from "./options.js";
import { poolOf } from "./pool.js";
import type { Pool, PoolOptions } from "./types.js";

/** Worker threads that solve batches and grids. They start on first use, and do not keep Node alive while idle. */
export function createPool(options: PoolOptions = {}): Pool {
  // import() works whether Node evaluates the text as CommonJS or, under --input-type, as a module.
  const script = `import("node:worker_threads").then(({ parentPort: self }) => {${workerSource()}})`;
  return poolOf(threadsThatFit(threadCount(options, availableParallelism())), (events) =>
    nodeThread(new Worker(script, { eval: true, resourceLimits: WORKER_LIMITS }), events),
  );
}
