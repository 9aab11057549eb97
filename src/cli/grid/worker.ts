import { parentPort, workerData } from "node:worker_threads";
import { solveGridRows } from "../../core/grid.js";
import { answerRequests, buffersOf } from "../../pool/protocol.js";
import { blockEncoder, type GridJob, type RowRange } from "./block.js";

const job = workerData as GridJob;
const encode = await blockEncoder(job);

answerRequests(parentPort!, (range: RowRange) => {
  const block = encode(range, solveGridRows(job.plan, range.start, range.length));
  return { message: block, transfer: buffersOf(block) };
});
