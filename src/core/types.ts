export type ModelName = "cir";

/** The process dY = mu (theta − Y) dt + sigma √Y dB, and the terms of trading it. */
export interface Parameters {
  /** Speed of reversion, > 0. */
  mu: number;
  /** Long-run mean, > 0. */
  theta: number;
  /** Volatility, > 0. */
  sigma: number;
  /** Discount rate, > 0. */
  rate: number;
  /** Fixed cost of entering, ≥ 0. */
  entryCost: number;
  /** Fixed cost of leaving, ≥ 0. */
  exitCost: number;
  /** Current level, ≥ 0. When given, the four values are returned too. */
  spot?: number;
}

export type InputField = keyof Parameters;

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
    }
  | { regime: "never-enter"; entry: null; exit: number; switchEntry: null; switchExit: number };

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

/** A number stands for every row. */
export type Columns = { [Name in keyof Parameters]: number | ArrayLike<number> };

export type LevelField = Exclude<keyof Levels, "regime">;
export type ValueField = keyof Values;
export type ResultField = LevelField | ValueField;
export type ValueColumns = Record<ValueField, Float64Array>;

/** One array for each result field, with NaN in place of null. The values are present when `spot` was given. */
export interface BatchResult extends Record<LevelField, Float64Array>, Partial<ValueColumns> {
  length: number;
  /** One `Status` a row. */
  status: Uint8Array;
}

/** `count` points with both ends included. */
export interface AxisRange {
  from: number;
  to: number;
  count: number;
  scale?: "linear" | "log";
}

export type Axis = number | ArrayLike<number> | AxisRange;
export type Axes = { [Name in keyof Parameters]: Axis };
export type AxisValues = { [Name in keyof Parameters]: Float64Array };

export interface GridResult extends BatchResult {
  /** The points of each axis. */
  axes: AxisValues;
  /** The length of each axis, in row order: mu, theta, sigma, rate, entryCost, exitCost, then spot if given. */
  shape: number[];
}
