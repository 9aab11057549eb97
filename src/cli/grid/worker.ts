import { parentPort, workerData } from "node:worker_threads";
import { answerRequests, buffersOf } from "../../pool/protocol.js";
import { blockMaker, type GridJob, type RowRange } from "./block.js";

const makeBlock = await blockMaker(workerData as GridJob);

answerRequests(parentPort!, (range: RowRange) => {
  const block = makeBlock(range);
  return { message: block, transfer: buffersOf(block) };
});
