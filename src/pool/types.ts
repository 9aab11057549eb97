import type {
  Axes,
  Axis,
  BatchResult,
  Column,
  Columns,
  ColumnsFor,
  FloorColumns,
  GridResult,
  LongRunBatchResult,
  LongRunColumns,
  LongRunParameters,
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
    columns: Columns & WithFloors<Column> & WithSpot<Column>,
    options?: RunOptions,
  ): Promise<BatchResult & FloorColumns & ValueColumns>;
  solveBatch(columns: Columns & WithFloors<Column>, options?: RunOptions): Promise<BatchResult & FloorColumns>;
  solveBatch(columns: Columns & WithSpot<Column>, options?: RunOptions): Promise<BatchResult & ValueColumns>;
  solveBatch(columns: Columns, options?: RunOptions): Promise<BatchResult>;
  solveLongRunBatch<Row extends LongRunParameters>(
    table: LongRunColumns | readonly Row[],
    options?: RunOptions,
  ): Promise<LongRunBatchResult>;
  solveGrid(
    axes: Axes & WithFloors<Axis> & WithSpot<Axis>,
    options?: RunOptions,
  ): Promise<GridResult & FloorColumns & ValueColumns>;
  solveGrid(axes: Axes & WithFloors<Axis>, options?: RunOptions): Promise<GridResult & FloorColumns>;
  solveGrid(axes: Axes & WithSpot<Axis>, options?: RunOptions): Promise<GridResult & ValueColumns>;
  solveGrid(axes: Axes, options?: RunOptions): Promise<GridResult>;
  /** A grid of any size, in order and in constant memory. The workers pause while the reader does. */
  streamGrid(
    axes: Axes & WithFloors<Axis> & WithSpot<Axis>,
    options?: RunOptions,
  ): AsyncIterableIterator<GridChunk & FloorColumns & ValueColumns>;
  streamGrid(axes: Axes & WithFloors<Axis>, options?: RunOptions): AsyncIterableIterator<GridChunk & FloorColumns>;
  streamGrid(axes: Axes & WithSpot<Axis>, options?: RunOptions): AsyncIterableIterator<GridChunk & ValueColumns>;
  streamGrid(axes: Axes, options?: RunOptions): AsyncIterableIterator<GridChunk>;
  /** Stops the workers. Unfinished and later calls reject. */
  close(): Promise<void>;
}
