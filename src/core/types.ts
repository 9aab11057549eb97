/**
 * - `cir`: dY = mu (theta − Y) dt + sigma √Y dB
 * - `ou`: dY = mu (theta − Y) dt + sigma dB, where levels may have either sign
 * - `xou`: log Y follows `ou`; costs, spot, levels and values are prices
 */
export type ModelName = "cir" | "ou" | "xou";

/** A mean-reverting process, and the terms of trading it. */
export interface Parameters {
  /** The default is `cir`. */
  model?: ModelName;
  /** Speed of reversion, > 0. */
  mu: number;
  /** Long-run mean, > 0 for `cir`. For `xou` it is that of the logarithm. */
  theta: number;
  /** Volatility, > 0. */
  sigma: number;
  /** Discount rate, > 0. For none, see `solveLongRun`. */
  rate: number;
  /** Discounts the wait to enter, for one round trip only; > 0. The default is `rate`. */
  entryRate?: number;
  /** Fixed cost of entering, ≥ 0. */
  entryCost: number;
  /** Fixed cost of leaving, ≥ 0. */
  exitCost: number;
  /** A position is closed as soon as the level is at or below this. For `cir` (> 0) and `ou`. */
  stopLoss?: number;
  /** Current level. When given, the four values are returned too. */
  spot?: number;
}

export type InputField = Exclude<keyof Parameters, "model">;
export type LongRunParameters = Pick<Parameters, "model" | "mu" | "theta" | "sigma" | "entryCost" | "exitCost">;

export type Levels =
  | {
      regime: "trade";
      /** One round trip: enter at or below this level. */
      entry: number;
      /** One round trip: leave at or above this level. */
      exit: number;
      /** Repeated trading: enter at or below this level. */
      switchEntry: number;
      /** Repeated trading: leave at or above this level. */
      switchExit: number;
      /** With a stop-loss or `xou`, one round trip: do not enter below this level. */
      entryFloor?: number;
      /** The same for repeated trading. */
      switchEntryFloor?: number;
    }
  | {
      regime: "never-enter";
      entry: null;
      exit: number;
      switchEntry: null;
      switchExit: number;
      entryFloor?: null;
      switchEntryFloor?: null;
    };

/** Expected discounted profits at the spot. */
export interface Values {
  /** When flat, one round trip. */
  entryValue: number;
  /** When holding, one round trip. */
  exitValue: number;
  /** When flat, repeated trading. */
  switchEntryValue: number;
  /** When holding, repeated trading. */
  switchExitValue: number;
}

export type Solution = Levels & Partial<Values>;

/** The band that earns most in a unit of time, with no discounting. */
export interface LongRunSolution {
  /** Enter at or below this level. */
  entry: number;
  /** Leave at or above this level. */
  exit: number;
  /** Expected profit in a unit of time, after costs. */
  profitRate: number;
  /** Expected time from one entry to the next. */
  cycleTime: number;
  /** Variance of the profit, for each unit of a long time. */
  profitVariance: number;
}

export type FloorField = "entryFloor" | "switchEntryFloor";
export type LevelField = Exclude<keyof Levels, "regime" | FloorField>;
export type ValueField = keyof Values;
export type ResultField = LevelField | FloorField | ValueField | keyof LongRunSolution;

/** An argument that asks for the values. */
export type WithSpot = { spot: number | object };
/** One that asks for the floors. */
export type WithFloors = { stopLoss: number | object } | { model: "xou" };

/** Some parameters, with a `Value` in place of each number. */
type Each<Fields, Value> = { [Name in keyof Fields]: Name extends "model" ? Fields[Name] : Value };

/** What we use of an Apache Arrow vector. */
export interface ArrowVector {
  readonly length: number;
  readonly nullCount: number;
  readonly type: object;
  get(index: number): unknown;
  toArray(): unknown;
}

/** A number stands for every row. */
type Column = number | ArrayLike<number>;
export type Columns = Each<Parameters, Column>;
export type LongRunColumns = Each<LongRunParameters, Column>;

/** An argument in which an Arrow vector may stand for any field. `Columns` and `Axes` can be indexed, so they have none. */
export type OrArrow<Fields> = { [Name in keyof Fields]: Fields[Name] | (Name extends "model" ? never : ArrowVector) };

export type ValueColumns = Record<ValueField, Float64Array>;
export type FloorColumns = Record<FloorField, Float64Array>;

/** The columns that rows of this type are sure to get besides the levels. */
export type ColumnsFor<Row> = ([Row] extends [WithSpot] ? ValueColumns : unknown) &
  ([Row] extends [WithFloors] ? FloorColumns : unknown);

interface Statuses {
  length: number;
  /** One `Status` a row. */
  status: Uint8Array;
}

/** One array for each field of `solve`'s result, with NaN in place of null. */
export interface BatchResult extends Statuses, Record<LevelField, Float64Array>, Partial<FloorColumns & ValueColumns> {}

export interface LongRunBatchResult extends Statuses, Record<keyof LongRunSolution, Float64Array> {}

/** `count` points with both ends included. */
export interface AxisRange {
  from: number;
  to: number;
  count: number;
  scale?: "linear" | "log";
}

export type Axis = Column | AxisRange;
export type Axes = Each<Parameters, Axis>;
export type AxisValues = Each<Omit<Parameters, "model">, Float64Array>;

export interface GridResult extends BatchResult {
  /** The points of each axis. */
  axes: AxisValues;
  /** The length of each given axis, in row order: mu, theta, sigma, rate, entryRate, entryCost, exitCost, stopLoss, spot. */
  shape: number[];
}
