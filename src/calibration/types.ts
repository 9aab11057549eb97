import type { Model } from "../analysis/types.js";
import type { ModelName } from "../core/models.js";

export interface FitOptions {
  /** The time between observations. */
  dt: number;
  /** By default "cir" for one series, and "ou" for a pair. */
  model?: ModelName;
  /** Return the maximum, with a warning, where reversion is too weak or too fast to measure. */
  force?: boolean;
}

/** The argument or field that holds an observation. */
export type SeriesName = "series" | "first" | "second" | "spread";

/** An observation that the model cannot account for. */
export interface Suspect {
  series: SeriesName;
  index: number;
  /** An outlier stands apart from its neighbours, as a bad tick does. After a jump, such as a split, the level stays. */
  kind: "outlier" | "jump";
  /** The size of the step, in standard deviations of the others. */
  deviations: number;
}

export interface Fit extends Pick<Model, "mu" | "theta" | "sigma"> {
  model: ModelName;
  /** Of every step of the series as given, after the first observation. So models can be compared by it. */
  logLikelihood: number;
  /** From the curvature of the log-likelihood at its maximum. */
  standardErrors: { mu: number; theta: number; sigma: number };
  /** Between the errors of the three estimates. */
  correlations: { muTheta: number; muSigma: number; thetaSigma: number };
  /** log 2 / mu: the time in which a gap to theta is expected to halve. */
  halfLife: number;
  /** Whether the process never reaches zero: for CIR, whether 2 mu theta ≥ sigma². */
  feller: boolean;
  observations: number;
  dt: number;
  /** Reasons to doubt the fit, in words; empty if there are none. */
  warnings: string[];
  /** The observations that the warnings name. */
  suspects: Suspect[];
}

export interface PairFit extends Fit {
  hedge: number;
  /** first/first[0] − hedge · second/second[0] */
  spread: Float64Array;
  /** How many of each asset make one unit of the spread; a negative number is a short position. */
  holdings: { first: number; second: number };
  /**
   * Those of mu, theta and sigma take the hedge as given. `gap` is what the hedge's error leaves unknown about the last
   * spread's distance from its mean.
   */
  standardErrors: Fit["standardErrors"] & { hedge: number; gap: number };
}
