import type { Model } from "../analysis/types.js";

export interface Fit extends Model {
  /** Of every step, given the first observation. */
  logLikelihood: number;
  /** From the curvature of the log-likelihood at its maximum. */
  standardErrors: Model;
  /** Between the errors of the three estimates. */
  correlations: { muTheta: number; muSigma: number; thetaSigma: number };
  /** log 2 / mu: the time in which a gap to theta is expected to halve. */
  halfLife: number;
  /** Whether 2 mu theta ≥ sigma², so that the process never reaches zero. */
  feller: boolean;
  observations: number;
  /** Reasons to doubt the fit, in words; empty if there are none. */
  warnings: string[];
}
