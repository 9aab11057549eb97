// Lets the main thread take a share of the blocks, as if it were a worker.
import { setImmediate } from "node:timers/promises";
import { solveGridRows, type GridPlan } from "../../core/grid.js";
import { allocateResult, placeRows, type Results } from "../../core/result.js";
import { messageOf } from "../../pool/protocol.js";
import type { Thread, ThreadEvents } from "../../pool/scheduler.js";
import type { EncodeBlock, RowRange } from "./block.js";

/** Between slices the thread writes, answers the workers and heeds Ctrl-C, however slow a whole block is. */
const SLICE_ROWS = 4096;

export function mainThread(plan: GridPlan, encode: EncodeBlock, { onMessage }: ThreadEvents): Thread {
  let queue = Promise.resolve();
  let isStopped = false;

  async function solveInSlices({ start, length }: RowRange): Promise<Results> {
    const result = allocateResult(plan.problem, length);
    for (let done = 0; done < length; done += SLICE_ROWS) {
      await setImmediate();
      if (isStopped) throw new Error("stopped");
      placeRows(plan.problem, result, solveGridRows(plan, start + done, Math.min(SLICE_ROWS, length - done)), done);
    }
    return result;
  }

  return {
    post(range: RowRange) {
      queue = queue
        .then(async () => ({ reply: encode(range, await solveInSlices(range)) }))
        .catch((error: unknown) => ({ error: messageOf(error) }))
        .then(onMessage);
    },
    setBusy() {},
    stop: async () => (isStopped = true),
  };
}
