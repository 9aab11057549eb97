import type { Axes, BatchResult, Columns, GridResult, ValueColumns } from "../core/types.js";

export interface PoolOptions {
  /** The most workers to run. The default is one for each core. */
  threads?: number;
}

export interface RunOptions {
  /** Aborting it stops the work, and the call rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called after each chunk with the rows done so far and the rows in all. */
  onProgress?: (done: number, total: number) => void;
}

/** `length` consecutive rows of a grid. `axes` and `shape` are those of the whole grid. */
export interface GridChunk extends GridResult {
  /** The number of the chunk's first row in the grid. */
  start: number;
}

/** Solves on worker threads. Every result has the same bits as the synchronous function's. */
export interface Pool {
  readonly threads: number;
  solveBatch(
    columns: Columns & Pick<Required<Columns>, "spot">,
    options?: RunOptions,
  ): Promise<BatchResult & ValueColumns>;
  solveBatch(columns: Columns, options?: RunOptions): Promise<BatchResult>;
  solveGrid(axes: Axes & Pick<Required<Axes>, "spot">, options?: RunOptions): Promise<GridResult & ValueColumns>;
  solveGrid(axes: Axes, options?: RunOptions): Promise<GridResult>;
  /** A grid of any size, in order and in constant memory. The workers pause while the reader does. */
  streamGrid(
    axes: Axes & Pick<Required<Axes>, "spot">,
    options?: RunOptions,
  ): AsyncIterableIterator<GridChunk & ValueColumns>;
  streamGrid(axes: Axes, options?: RunOptions): AsyncIterableIterator<GridChunk>;
  /** Stops the workers. Unfinished and later calls reject. */
  close(): Promise<void>;
}
