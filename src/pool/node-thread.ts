import type { Worker } from "node:worker_threads";
import type { Thread, ThreadEvents } from "./scheduler.js";

export function nodeThread(worker: Worker, { onMessage, onDeath }: ThreadEvents): Thread {
  const fail = (cause: Error): void => onDeath(new Error(`a worker thread failed: ${cause.message}`, { cause }));
  worker.on("message", onMessage).on("error", fail).on("messageerror", fail);
  worker.on("exit", (code) => onDeath(new Error(`a worker thread stopped with exit code ${code}`)));
  return {
    post: (message, transfer) => worker.postMessage(message, transfer),
    setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
    stop: () => worker.terminate(),
  };
}
