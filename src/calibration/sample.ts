import type { ModelName } from "../core/models.js";
import { estimateCir } from "./estimate/cir.js";
import type { Estimate } from "./estimate/estimate.js";
import { estimateOu, estimateXou } from "./estimate/ou.js";
import { regress, type Regression } from "./estimate/regression.js";

/** An array as long as the series and free to be overwritten, which spares that form an allocation. */
type Room = Partial<Record<"levels" | "logs", Float64Array>>;

/** `values` times `factor`. */
function scaled(values: Float64Array, factor: number, result: Float64Array): Float64Array {
  for (let i = 0; i < values.length; i++) result[i] = values[i] * factor;
  return result;
}

/** One series, in the forms that the estimators and the checks share. Each is made when first asked for. */
export class Sample {
  /** Whether every value is above zero. */
  readonly positive: boolean;
  /** A power of two near the largest size. In this unit no square overflows, and no digit is lost. */
  readonly unit: number;
  private made: { levels?: Float64Array; logs?: Float64Array; line?: Regression } = {};

  constructor(
    readonly values: Float64Array,
    private readonly room: Room = {},
  ) {
    let least = Infinity;
    let most = -Infinity;
    for (let i = 0; i < values.length; i++) {
      if (values[i] < least) least = values[i];
      if (values[i] > most) most = values[i];
    }
    this.positive = least > 0;
    this.unit = 2 ** Math.max(-1000, Math.min(Math.floor(Math.log2(Math.max(most, -least))), 1000));
  }

  /** `values` over `unit`. */
  get levels(): Float64Array {
    if (this.made.levels) return this.made.levels;
    const levels = scaled(this.values, 1 / this.unit, this.room.levels ?? new Float64Array(this.values.length));
    // A tiny value must not underflow to zero, where CIR has no density.
    if (this.positive) for (let i = 0; i < levels.length; i++) if (levels[i] === 0) levels[i] = Number.MIN_VALUE;
    return (this.made.levels = levels);
  }

  /** Only for a positive series. */
  get logs(): Float64Array {
    if (this.made.logs) return this.made.logs;
    const { values } = this;
    const logs = this.room.logs ?? new Float64Array(values.length);
    for (let i = 0; i < values.length; i++) logs[i] = Math.log(values[i]);
    return (this.made.logs = logs);
  }

  /** The scale on which a price moves evenly. */
  get relative(): Float64Array {
    return this.positive ? this.logs : this.levels;
  }

  /** Plain least squares on `levels`. */
  get line(): Regression {
    return (this.made.line ??= regress(this.levels));
  }
}

interface Estimator {
  /** Whether the model takes only values above zero. */
  positive: boolean;
  /** The form of the series that reverts linearly. */
  scale: "levels" | "logs";
  /** Whether a step's variance grows with the level. */
  squareRoot: boolean;
  estimate(sample: Sample): Estimate | undefined;
}

export const ESTIMATORS: Record<ModelName, Estimator> = {
  cir: { positive: true, scale: "levels", squareRoot: true, estimate: ({ levels, unit }) => estimateCir(levels, unit) },
  ou: { positive: false, scale: "levels", squareRoot: false, estimate: ({ line, unit }) => estimateOu(line, unit) },
  xou: { positive: true, scale: "logs", squareRoot: false, estimate: ({ logs }) => estimateXou(logs) },
};
