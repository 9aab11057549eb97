// Each model as the solver sees it: its equation, the price at a place, and the way to and from the caller's units.
import { aligned, point, type Place, type State } from "./equation.js";

/** Past this β, noise moves no level by 1e-12, so a smaller σ is solved as this one. */
const NOISELESS_BETA = 1e26;

/** OU's states are kept within this, so that their squares are finite. */
const FARTHEST = 1e120;

export interface Process {
  mu: number;
  theta: number;
  sigma: number;
}

export interface Market {
  /** Infinity for OU's equation. */
  beta: number;
  /** price″/price′: 0 when the price is the level itself, s when it is the exponential. */
  curvature: number;
  /** The price plus a cost given in the caller's units, rounded so that it keeps its digits where they cancel. */
  priceWith(cost: number): (place: Place) => number;
  /** An amount of money, from and to the caller's units. */
  amount(money: number): number;
  money(amount: number): number;
  /** A level in the caller's units, to and from the solver's state. */
  locate(level: number): State;
  level(t: number): number;
}

/** Money is in units of σ²/2μ = θ/β. That is never formed: it can underflow. */
function cir({ mu, theta, sigma }: Process): Market {
  const beta = Math.min(2 * (mu / sigma) * (theta / sigma), NOISELESS_BETA);
  const amount = (money: number): number => (money / theta) * beta;
  return {
    beta,
    curvature: 0,
    priceWith(cost) {
      const [atZero, atMean] = [amount(cost), amount(theta + cost)];
      return ({ z, gap }) => (z < gap ? z + atZero : atMean - gap);
    },
    amount,
    money: (amount) => (amount / beta) * theta,
    locate(level) {
      const share = level / theta;
      const excess = (level - theta) / theta;
      const t = share > 0.5 ? Math.log1p(excess) : share > 1e-300 ? Math.log(share) : Math.log(level) - Math.log(theta);
      return aligned(beta, share * beta, -excess * beta, t);
    },
    level: (t) => (t > -700 ? theta * Math.exp(t) : theta * Math.exp(t / 2) * Math.exp(t / 2)),
  };
}

const deviation = ({ mu, sigma }: Process): number => sigma / Math.sqrt(2 * mu);

function standardState(x: number): State {
  const t = Math.max(-FARTHEST, Math.min(x, FARTHEST));
  return point(1, -t, t);
}

/** Money is in units of the stationary standard deviation s. */
function ou(process: Process): Market {
  const { theta } = process;
  const s = deviation(process);
  return {
    beta: Infinity,
    curvature: 0,
    priceWith(cost) {
      const atMean = (theta + cost) / s;
      return ({ gap }) => atMean - gap;
    },
    amount: (money) => money / s,
    money: (amount) => amount * s,
    locate: (level) => standardState((level - theta) / s),
    level: (t) => theta + s * t,
  };
}

/** Money is in units of e^θ. */
function xou(process: Process): Market {
  const { theta } = process;
  const s = deviation(process);
  const unit = Math.exp(theta);
  return {
    beta: Infinity,
    curvature: s,
    priceWith:
      (cost) =>
      ({ gap }) =>
        Math.exp(-s * gap) + cost / unit,
    amount: (money) => money / unit,
    money: (amount) => amount * unit,
    locate: (level) => standardState((Math.log(level) - theta) / s),
    level: (t) => Math.exp(theta + s * t),
  };
}

export const MARKETS = { cir, ou, xou };

/** The change of the price for a unit of level. */
export function priceSlope({ curvature }: Market, { gap }: Place): number {
  return curvature ? curvature * Math.exp(-curvature * gap) : 1;
}
