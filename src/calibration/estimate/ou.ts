// A step of OU is normal, with mean θ + φ(x − θ) and variance v = σ²(1 − φ²)/2μ, so least squares is the exact maximum.
import { MIN_NOISE, type Estimate } from "./estimate.js";
import { pullError, regress, type Regression } from "./regression.js";

/** `regression` is of levels in a `unit` near their size. Undefined if they have no noise. */
export function estimateOu(regression: Regression, unit: number): Estimate | undefined {
  const { pull, meanLevel, meanStep, variance, steps } = regression;
  if (!(Math.sqrt(variance) > MIN_NOISE * Math.max(1, Math.abs(meanLevel)))) return undefined;
  const phi = 1 - pull;
  const phiError = pullError(regression);
  const decay = -Math.log1p(-pull);
  const logMuMove = phiError / (phi * decay);
  return {
    phi,
    phiError,
    decay,
    theta: (meanLevel + meanStep / pull) * unit,
    sigma: Math.sqrt((2 * decay * variance) / (pull * (1 + phi))) * unit,
    logLikelihood: -steps * ((1 + Math.log(2 * Math.PI * variance)) / 2 + Math.log(unit)),
    // The errors of the pull, of the mean step and of log v are independent.
    moves: {
      logMu: [logMuMove, 0, 0],
      theta: [((-meanStep * phiError) / pull ** 2) * unit, (Math.sqrt(variance / steps) / pull) * unit, 0],
      logSigma: [logMuMove / 2 - (phi * phiError) / (pull * (1 + phi)), 0, Math.sqrt(1 / (2 * steps))],
    },
    staysAboveZero: false,
  };
}

/** OU on the logs. The density of a price is that of its log, over the price. */
export function estimateXou(logs: Float64Array): Estimate | undefined {
  const estimate = estimateOu(regress(logs), 1);
  if (!estimate) return undefined;
  const jacobian = logs.reduce((sum, log) => sum + log, -logs[0]);
  return { ...estimate, logLikelihood: estimate.logLikelihood - jacobian, staysAboveZero: true };
}
