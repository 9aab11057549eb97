import type {
  Axes,
  BatchResult,
  Columns,
  ColumnsFor,
  FloorColumns,
  GridResult,
  LongRunBatchResult,
  LongRunColumns,
  LongRunParameters,
  OrArrow,
  Parameters,
  ValueColumns,
  WithFloors,
  WithSpot,
} from "../core/types.js";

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
  solveBatch<Row extends Parameters>(
    rows: readonly Row[],
    options?: RunOptions,
  ): Promise<BatchResult & ColumnsFor<Row>>;
  solveBatch(
    columns: OrArrow<Columns> & WithFloors & WithSpot,
    options?: RunOptions,
  ): Promise<BatchResult & FloorColumns & ValueColumns>;
  solveBatch(columns: OrArrow<Columns> & WithFloors, options?: RunOptions): Promise<BatchResult & FloorColumns>;
  solveBatch(columns: OrArrow<Columns> & WithSpot, options?: RunOptions): Promise<BatchResult & ValueColumns>;
  solveBatch(columns: OrArrow<Columns>, options?: RunOptions): Promise<BatchResult>;
  solveLongRunBatch<Row extends LongRunParameters>(
    table: OrArrow<LongRunColumns> | readonly Row[],
    options?: RunOptions,
  ): Promise<LongRunBatchResult>;
  solveGrid(
    axes: OrArrow<Axes> & WithFloors & WithSpot,
    options?: RunOptions,
  ): Promise<GridResult & FloorColumns & ValueColumns>;
  solveGrid(axes: OrArrow<Axes> & WithFloors, options?: RunOptions): Promise<GridResult & FloorColumns>;
  solveGrid(axes: OrArrow<Axes> & WithSpot, options?: RunOptions): Promise<GridResult & ValueColumns>;
  solveGrid(axes: OrArrow<Axes>, options?: RunOptions): Promise<GridResult>;
  /** A grid of any size, in order and in constant memory. The workers pause while the reader does. */
  streamGrid(
    axes: OrArrow<Axes> & WithFloors & WithSpot,
    options?: RunOptions,
  ): AsyncIterableIterator<GridChunk & FloorColumns & ValueColumns>;
  streamGrid(axes: OrArrow<Axes> & WithFloors, options?: RunOptions): AsyncIterableIterator<GridChunk & FloorColumns>;
  streamGrid(axes: OrArrow<Axes> & WithSpot, options?: RunOptions): AsyncIterableIterator<GridChunk & ValueColumns>;
  streamGrid(axes: OrArrow<Axes>, options?: RunOptions): AsyncIterableIterator<GridChunk>;
  /** Stops the workers. Unfinished and later calls reject. */
  close(): Promise<void>;
}
