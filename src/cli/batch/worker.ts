import { parentPort, workerData } from "node:worker_threads";
import { answerRequests, buffersOf } from "../../pool/protocol.js";
import { pieceSolver, type BatchJob, type Piece } from "./piece.js";

const solve = await pieceSolver(workerData as BatchJob);

answerRequests(parentPort!, (piece: Piece) => {
  const solved = solve(piece);
  return { message: solved, transfer: buffersOf(solved.block ?? {}) };
});
