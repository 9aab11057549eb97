import { dropSpotlessValues, planBatch } from "../core/batch.js";
import { planGrid, type GridPlan } from "../core/grid.js";
import type { Goal, Problem } from "../core/problem.js";
import { allocateResult, placeRows, type Results } from "../core/result.js";
import type { Axes } from "../core/types.js";
import { holdInputs } from "./inputs.js";
import { checkRunOptions } from "./options.js";
import type { Parcel } from "./protocol.js";
import { Scheduler, type StartThread } from "./scheduler.js";
import { batchRequest, gridRequest, type SolveRequest } from "./tasks.js";
import type { Pool, RunOptions } from "./types.js";

/** Some milliseconds of work: long beside the cost of a message, short enough for prompt progress and cancelling. */
const TASK_ROWS = 16_384;
const FEWEST_TASK_ROWS = 1024;

type BuildRequest = (start: number, length: number) => Parcel<SolveRequest>;
type Layout = Pick<GridPlan, "axes" | "shape">;
type Rows = Results & { start: number };

/** A pool on whatever threads the platform has. */
export function poolOf(threads: number, startThread: StartThread): Pool {
  const scheduler = new Scheduler<SolveRequest, Results>(threads, startThread);

  async function* run(total: number, taskRows: number, build: BuildRequest, options: RunOptions): AsyncGenerator<Rows> {
    checkRunOptions(options);
    const { signal, onProgress } = options;
    const request = (task: number): Parcel<SolveRequest> =>
      build(task * taskRows, Math.min(taskRows, total - task * taskRows));
    let done = 0;
    for await (const reply of scheduler.map(Math.ceil(total / taskRows), request, signal)) {
      const start = done;
      done += reply.length;
      onProgress?.(done, total);
      signal?.throwIfAborted();
      yield { ...reply, start };
    }
  }

  async function gather(problem: Problem, result: Results, build: BuildRequest, options: RunOptions): Promise<Results> {
    // A small call is cut finer, so that every thread has a share of it.
    const taskRows = Math.max(FEWEST_TASK_ROWS, Math.min(TASK_ROWS, Math.ceil(result.length / (4 * threads))));
    for await (const rows of run(result.length, taskRows, build, options)) placeRows(problem, result, rows, rows.start);
    return result;
  }

  async function solveTable(table: unknown, goal: Goal, options: RunOptions = {}): Promise<Results> {
    const batch = planBatch(table, goal);
    const result = allocateResult(batch.problem, batch.length);
    const readRows = holdInputs(batch);
    await gather(batch.problem, result, (start, count) => batchRequest(readRows(start, count)), options);
    return dropSpotlessValues(batch, result);
  }

  async function solveGrid(axes: Axes, options: RunOptions = {}): Promise<Results & Layout> {
    const plan = planGrid(axes, "hold");
    const result = allocateResult(plan.problem, plan.length);
    await gather(plan.problem, result, (start, count) => gridRequest(plan, start, count), options);
    return { ...result, axes: plan.axes, shape: plan.shape };
  }

  async function* stream(plan: GridPlan, options: RunOptions): AsyncGenerator<Rows & Layout> {
    for await (const rows of run(plan.length, TASK_ROWS, (start, count) => gridRequest(plan, start, count), options)) {
      yield { ...rows, axes: plan.axes, shape: plan.shape };
    }
  }

  return {
    threads,
    solveBatch: (table: unknown, options?: RunOptions) => solveTable(table, "timing", options),
    solveLongRunBatch: (table: unknown, options?: RunOptions) => solveTable(table, "long-run", options),
    solveGrid,
    streamGrid: (axes: Axes, options: RunOptions = {}) => stream(planGrid(axes, "stream"), options),
    close: () => scheduler.close(),
  } as Pool;
}
