import type { Vector } from "./matrix.js";

/** Below this share of the level, steps are mostly the rounding of a double. */
export const MIN_NOISE = 1e-11;

/** The maximum of a likelihood, with one step as the unit of time. Outside 0 < phi < 1 it describes no process. */
export interface Estimate {
  /** e^(−μ dt) */
  phi: number;
  phiError: number;
  /** μ dt */
  decay: number;
  theta: number;
  /** σ √dt */
  sigma: number;
  logLikelihood: number;
  /** How each estimate moves along three independent errors of one standard deviation. */
  moves: Record<"logMu" | "theta" | "logSigma", Vector>;
  staysAboveZero: boolean;
  /** Why the search ended without a maximum, if it did. */
  failure?: "decays" | "unclear";
}
