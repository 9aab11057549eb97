import { MIN_NOISE, type Estimate } from "./estimate.js";
import { firstGuess } from "./first-guess.js";
import { loadLikelihood } from "./likelihood.js";
import { maximise } from "./maximise.js";

/** `levels` are above zero, in a `unit` near their size. Undefined if they have no noise. */
export function estimateCir(levels: Float64Array, unit: number): Estimate | undefined {
  const guess = firstGuess(levels);
  if (!(guess.noise > MIN_NOISE)) return undefined;
  const centre = levels.reduce((sum, value) => sum + value, 0) / levels.length;
  const { point, value, axes, converged } = maximise(loadLikelihood(levels, centre), guess.law, guess.axes);
  const [phi, m, logC] = point;
  const [phiError, mError] = [0, 1].map((i) => Math.hypot(...(converged ? axes : guess.axes).map((axis) => axis[i])));
  const decay = -Math.log(phi);
  const theta = (m / (1 - phi)) * unit;
  const logMu = axes.map(([dPhi]) => -dPhi / (phi * decay));
  return {
    phi,
    phiError,
    decay,
    theta,
    sigma: Math.sqrt((2 * decay) / (1 - phi) / Math.exp(logC)) * Math.sqrt(unit),
    logLikelihood: value - (levels.length - 1) * Math.log(unit),
    moves: {
      logMu,
      theta: axes.map(([dPhi, dM]) => theta * (dM / m + dPhi / (1 - phi))),
      logSigma: axes.map(([dPhi, , dLogC], i) => (logMu[i] + dPhi / (1 - phi) - dLogC) / 2),
    },
    staysAboveZero: m * Math.exp(logC) >= 1,
    failure: converged ? undefined : m < mError ? "decays" : "unclear",
  };
}
