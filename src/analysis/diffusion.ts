// Each model as a state v with the generator M(v) u″ + (mean − v) u′, in the time unit 1/mu, and a price for each state.
import type { ModelName } from "../core/models.js";
import type { Model } from "./types.js";

/** A price below this has vanished, and stands for 0. CIR's slopes, near 1/z, then stay well within a double. */
export const VANISHED = 1e-240;
/** e^−40 of an integrand is nothing. */
const DECAY = 40;

/** The line that the state moves on. Integrals run over t, where dt = dv / M. */
export interface Line {
  mean: number;
  /** CIR's 2 mu theta/sigma². OU is the case Infinity. */
  beta: number;
  /** M(v). */
  variance(v: number): number;
  /** The t from one state to a higher one, and the state at t past v. */
  distance(from: number, to: number): number;
  advance(v: number, t: number): number;
  /** The log of the scale density at v over that at `from`: −∫ drift/M dv. */
  logScale(from: number, v: number): number;
  /** The widest panel, in t, and how fast anything may change in t near the mean. */
  widest: number;
  pace: number;
  /** Where the stationary density has fallen to nothing, below and above both v and the mean. */
  bottom(v: number, a: number): number;
  top(v: number): number;
  /** ∫ dt of the density below `bottom`, as a multiple of the density there. */
  remainder: number;
}

export interface Diffusion extends Line {
  /** The same process with mu = ½ and prices in units of `priceUnit`. */
  theta: number;
  sigma: number;
  priceUnit: number;
  /** The change in the user's theta that moves the mean state by 1. */
  thetaUnit: number;
  /** The stationary standard deviation of the price, roughly. */
  spread: number;
  /** The lowest state that is told from the end of the line. */
  lowest: number;
  state(price: number): number;
  price(v: number): number;
  priceSlope(v: number): number;
  /** P″/P′ of the price P(v). */
  convexity: number;
}

/** z = y/unit, whose stationary law is Gamma(β); t = log z. */
function halfLine(beta: number): Line {
  const distance = (from: number, to: number): number =>
    Math.abs(to - from) < from / 2 ? Math.log1p((to - from) / from) : Math.log(to / from);
  return {
    mean: beta,
    beta,
    variance: (z) => z,
    distance,
    logScale: (from, z) => z - from - beta * distance(from, z),
    advance: (z, t) => z * Math.exp(t),
    widest: 6,
    pace: 1 + Math.sqrt(beta),
    bottom(z, a) {
      const start = Math.min(z, beta);
      const faded = Math.min(DECAY / beta + Math.sqrt((2 * DECAY) / beta), DECAY / (beta - start));
      // Near 0 every solution is flat and the density is z^β, so `remainder` is right to a share of (1 + a) z/β.
      return start * Math.exp(-Math.min(faded, (DECAY + Math.log1p(a)) / (1 + beta) + Math.sqrt(DECAY / (1 + beta))));
    },
    top(z) {
      const start = Math.max(z, beta);
      return start + Math.min(DECAY + Math.sqrt(2 * DECAY * beta), (DECAY * start) / (start - beta));
    },
    remainder: 1 / beta,
  };
}

/** x counts stationary standard deviations from theta; t = x. */
const WHOLE_LINE: Line = {
  mean: 0,
  beta: Infinity,
  variance: () => 1,
  distance: (from, to) => to - from,
  advance: (x, t) => x + t,
  logScale: (from, x) => ((x - from) * (x + from)) / 2,
  widest: Infinity,
  pace: 3,
  bottom: (x) => -Math.sqrt(Math.min(x, 0) ** 2 + 2 * DECAY),
  top: (x) => Math.sqrt(Math.max(x, 0) ** 2 + 2 * DECAY),
  remainder: 0,
};

function cir({ mu, theta, sigma }: Model): Diffusion {
  const unit = (sigma / (2 * mu)) * sigma;
  const beta = theta / unit;
  const units = { theta: beta, sigma: 1, priceUnit: unit, thetaUnit: unit };
  const spread = Math.min(beta, Math.sqrt(beta));
  return {
    ...halfLine(beta),
    ...units,
    spread,
    lowest: VANISHED,
    state: (z) => z,
    price: (z) => z,
    priceSlope: () => 1,
    convexity: 0,
  };
}

function ou({ mu, theta, sigma }: Model): Diffusion {
  const unit = sigma / Math.sqrt(2 * mu);
  const centre = theta / unit;
  return {
    ...WHOLE_LINE,
    ...{ theta: centre, sigma: 1, priceUnit: unit, thetaUnit: unit },
    spread: 1,
    lowest: -Infinity,
    state: (price) => price - centre,
    price: (x) => centre + x,
    priceSlope: () => 1,
    convexity: 0,
  };
}

function xou({ mu, theta, sigma }: Model): Diffusion {
  const s = sigma / Math.sqrt(2 * mu);
  return {
    ...WHOLE_LINE,
    ...{ theta: 0, sigma: s, priceUnit: Math.exp(theta), thetaUnit: s },
    spread: Math.min(s, 1),
    lowest: Math.log(VANISHED) / s,
    state: (price) => Math.log(price) / s,
    price: (x) => Math.exp(s * x),
    priceSlope: (x) => s * Math.exp(s * x),
    convexity: s,
  };
}

export const DIFFUSIONS: Record<ModelName, (model: Model) => Diffusion> = { cir, ou, xou };
