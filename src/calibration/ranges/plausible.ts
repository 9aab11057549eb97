// The processes that a fit cannot rule out.
//
// The likelihood is close to quadratic in the pull k = 1 − e^(−μ dt), the drift kθ and the log of a step's variance,
// not in μ, θ and σ. But the error of k, in standard errors, has a mean of about (1 + 2φ)/((1 + φ)t), where t is k in
// standard errors: this is the bias of an autoregression, which for a random walk is the Dickey–Fuller mean. With
// that shift taken off, the three errors are nearly independent standard normals. A 90% range for any smooth function
// of the parameters is then its range over the ball of radius 1.645, which inverts the test of each value of it.
import type { Model } from "../../analysis/types.js";
import { fellerRatio } from "../../core/limits.js";
import { cholesky, dot, type Matrix, type Vector } from "../estimate/matrix.js";
import type { KnownFit } from "./known-fit.js";

const NORMAL_RADIUS = 1.645;
/** The mean of the Dickey–Fuller statistic. */
const LARGEST_SHIFT = 1.53;
/** In standard errors: a slower pull is a random walk for every purpose. */
const LEAST_PULL = 0.06;
const LEAST_PHI = 1e-6;
/** CIR's drift at zero must be positive. This 2μθ/σ² stands in for none. */
const LEAST_BETA = 1e-3;

const GOLDEN = (Math.sqrt(5) - 1) / 2;

export interface Plausible extends Model {
  /** Whether it is in the ball. */
  inRange: boolean;
  /** Whether it stands in for a process that does not revert. */
  wanders: boolean;
}

/** Point i of `count` spread evenly over the unit sphere, on Fibonacci's spiral. */
function direction(i: number, count: number): Vector {
  const height = (2 * i + 1) / count - 1;
  const [width, angle] = [Math.sqrt(1 - height * height), 2 * Math.PI * GOLDEN * i];
  return [width * Math.cos(angle), width * Math.sin(angle), height];
}

/** The quantile of the length of three standard normals (Wilson and Hilferty). The normal's is Tukey's. */
function normalLength(share: number): number {
  const normal = 4.91 * (share ** 0.14 - (1 - share) ** 0.14);
  return Math.sqrt(3 * Math.max(0, 25 / 27 + normal * Math.sqrt(2 / 27)) ** 3);
}

/** log of σ² dt over the variance of a step, up to a constant. */
const logStretch = (pull: number): number => Math.log(-Math.log1p(-pull) / (pull * (2 - pull)));

/**
 * `bias` holds for a long series. A weak fit needs a larger ball, since its shift is itself an estimate. CIR that nears
 * zero learns its drift there, which takes off some of the bias, but its errors are more skewed. These corrections were
 * tuned on simulations to keep the coverage near 90% down to μ × years = 4; `npm run coverage` checks them on others.
 */
function ballOf({ model, mu, theta, sigma }: KnownFit, bias: number): { shift: number; radius: number } {
  const nearZero = model === "cir" ? Math.min(1, 1 / fellerRatio(mu, theta, sigma)) : 0;
  const shift = (1.1 - 0.3 * nearZero) * Math.min(bias, LARGEST_SHIFT);
  return { shift, radius: NORMAL_RADIUS + 0.25 * shift * shift + 0.22 * nearZero * Math.min(1, 1.5 * shift) };
}

function errorAxes({ correlations: { muTheta, muSigma, thetaSigma } }: KnownFit): Matrix {
  const lower = cholesky([[1], [muTheta, 1], [muSigma, thetaSigma, 1]], 1e-12);
  if (!lower) throw new RangeError("correlations must be those of a fit: muTheta, muSigma and thetaSigma");
  return lower;
}

/** `edge` processes on the surface of the ball, then `draws` that follow the whole distribution, with no randomness. */
export function plausibleProcesses(fitted: KnownFit, edge: number, draws: number): Plausible[] {
  const { model, mu, theta, sigma, standardErrors, dt, steps } = fitted;
  const axes = errorAxes(fitted);
  const pull = Math.min(-Math.expm1(-mu * dt), 1 - LEAST_PHI);
  const phi = 1 - pull;
  const pullError = standardErrors.mu * dt * phi;
  const { shift, radius } = ballOf(fitted, (((1 + 2 * phi) / (1 + phi)) * pullError) / pull);
  const leastPull = Math.min(LEAST_PULL * pullError, pull / 2);
  const stretchSlope = 1 / (phi * -Math.log1p(-pull)) - (2 * phi) / (pull * (1 + phi));
  // Student's t in place of the normal, and the variance without the bias of two fitted terms.
  const unbiased = standardErrors.sigma > 0 ? Math.sqrt(steps / (steps - 2)) : 1;
  const student = unbiased * (1 + (1 + NORMAL_RADIUS ** 2) / (4 * (steps - 2)));

  const processAt = (unit: Vector, length: number): Plausible => {
    const errors = unit.map((part, axis) => part * length * student - (axis === 0 ? shift : 0));
    const change = pullError * errors[0];
    const newPull = Math.max(leastPull, Math.min(pull + change, 1 - LEAST_PHI));
    // A pull that was held back keeps the drift at the mean of the data.
    if (newPull !== pull + change) errors[0] = (newPull - pull) / pullError;
    const logNoise = (standardErrors.sigma / sigma) * dot(axes[2], errors) - (stretchSlope * (newPull - pull)) / 2;
    const newMu = pullError > 0 ? -Math.log1p(-newPull) / dt : mu;
    const newSigma = sigma * unbiased * Math.exp(logNoise + (logStretch(newPull) - logStretch(pull)) / 2);
    const newTheta = theta + standardErrors.theta * dot(axes[1], errors) * (pull / newPull);
    const leastTheta = model === "cir" ? Math.min(theta, (LEAST_BETA * newSigma * newSigma) / (2 * newMu)) : -Infinity;
    return {
      mu: newMu,
      theta: Math.max(newTheta, leastTheta),
      sigma: newSigma,
      inRange: length <= radius,
      wanders: pull + change < leastPull || newTheta < leastTheta,
    };
  };
  return [
    ...Array.from({ length: edge }, (_, i) => processAt(direction(i, edge), radius)),
    ...Array.from({ length: draws }, (_, i) =>
      processAt(direction(i, draws), normalLength(((i + 0.5) * Math.SQRT2) % 1)),
    ),
  ];
}
