// The pool's worker. The build inlines it as a string, so there is no file for a bundler to lose.
import { solvePlannedBatch } from "../core/batch.js";
import { solveOnKernels } from "../core/chunk.js";
import { solveGridRows } from "../core/grid.js";
import { solveLongRunChunk } from "../core/long-run.js";
import { answerRequests, buffersOf, type Port } from "./protocol.js";
import type { SolveRequest } from "./tasks.js";

declare const self: Port;

const SOLVERS = { timing: solveOnKernels, "long-run": solveLongRunChunk };

answerRequests(self, (request: SolveRequest) => {
  const result =
    "columns" in request
      ? solvePlannedBatch(SOLVERS[request.problem.goal], request)
      : solveGridRows(request.plan, request.start, request.length);
  return { message: result, transfer: buffersOf(result) };
});
