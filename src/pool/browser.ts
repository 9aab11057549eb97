import workerSource from "../generated/pool-worker.js";
import { threadCount } from "./options.js";
import { poolOf } from "./pool.js";
import { messageOf } from "./protocol.js";
import type { Thread, ThreadEvents } from "./scheduler.js";
import type { Pool, PoolOptions } from "./types.js";

/** For a browser that does not tell. */
const ASSUMED_CORES = 4;

/** Shared by all pools and never revoked, since a worker may have to be started again at any time. */
let workerUrl: string | undefined;

function startFailure(cause?: unknown): Error {
  return new Error(
    `could not start a Web Worker${cause === undefined ? "" : ` (${messageOf(cause)})`}. If the page has a ` +
      `Content-Security-Policy, add "worker-src blob:" to it; or call solveBatch or solveGrid without a pool`,
    { cause },
  );
}

function startWorker(): Worker {
  if (typeof Worker === "undefined") {
    throw new Error("this runtime has no workers, so a pool cannot run here; call solveBatch or solveGrid directly");
  }
  try {
    return new Worker((workerUrl ??= URL.createObjectURL(new Blob([workerSource()], { type: "text/javascript" }))));
  } catch (cause) {
    throw startFailure(cause);
  }
}

function browserThread({ onMessage, onDeath }: ThreadEvents): Thread {
  const worker = startWorker();
  worker.onmessage = ({ data }) => onMessage(data);
  worker.onmessageerror = () => onDeath(new Error("a Web Worker's reply could not be read"));
  worker.onerror = (event) => {
    event.preventDefault();
    // A script that was blocked gives a bare event, with no message.
    onDeath(event.message ? new Error(`a Web Worker failed: ${event.message}`) : startFailure());
  };
  return {
    post: (message, transfer) => worker.postMessage(message, transfer),
    setBusy: () => {},
    stop: async () => worker.terminate(),
  };
}

/** Web Workers that solve batches and grids. They start on first use. */
export function createPool(options: PoolOptions = {}): Pool {
  return poolOf(threadCount(options, globalThis.navigator?.hardwareConcurrency || ASSUMED_CORES), browserThread);
}
