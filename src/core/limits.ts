// The rows that the solver accepts. docs/accuracy.md states these limits to users.
import type { Parameters } from "./types.js";

const SMALLEST_INPUT = 1e-305;
const SMALLEST_A = 1e-9;
const LARGEST_A = 1e4;
const SMALLEST_BETA = 1e-4;
/** Relative to theta. */
const SMALLEST_COST = 1e-200;
const LARGEST_LEVEL = 1e100;

/** Past this β, noise moves no level by 1e-12, so a smaller σ is solved as this one. */
export const NOISELESS_BETA = 1e26;

/** With exitCost this near theta, V(0) turns on differences that doubles cannot hold once β passes the limit. */
const KNIFE_EDGE = { width: 1e-6, beta: 1e16 };

/** β = 2μθ/σ², in an order that does not overflow for any unit of level or time. */
export const fellerRatio = (mu: number, theta: number, sigma: number): number => 2 * (mu / sigma) * (theta / sigma);

/** A quick test that only valid parameters, well inside the limits, pass. The rest go to `exceededLimit`. */
export const isOrdinaryProcess = (mu: number, theta: number, sigma: number, a: number, beta: number): boolean =>
  mu > 1e-100 && theta > 1e-100 && sigma > 1e-100 && a > 1e-8 && a < 2e3 && beta > 2e-4 && beta < 1e15;

/** The same for a cost or a spot, given its share of theta. */
export const isOrdinaryAmount = (amount: number, share: number): boolean =>
  (share > 1e-100 && share < 1e15) || amount === 0;

/** The limit that a valid row is past, or undefined. */
export function exceededLimit(
  mu: number,
  theta: number,
  sigma: number,
  rate: number,
  entryCost: number,
  exitCost: number,
  spot: number,
): string | undefined {
  if (mu < SMALLEST_INPUT || theta < SMALLEST_INPUT || sigma < SMALLEST_INPUT || rate < SMALLEST_INPUT) {
    return "mu, theta, sigma and rate must each be at least 1e-305";
  }
  if (!(rate >= SMALLEST_A * mu && rate <= LARGEST_A * mu)) return "rate/mu must be from 1e-9 to 1e4";
  const beta = fellerRatio(mu, theta, sigma);
  if (!(beta >= SMALLEST_BETA)) return "2*mu*theta/sigma^2 must be at least 1e-4";
  if ((entryCost > 0 && entryCost < SMALLEST_COST * theta) || (exitCost > 0 && exitCost < SMALLEST_COST * theta)) {
    return "a cost must be 0 or at least 1e-200 times theta";
  }
  if (exitCost > LARGEST_LEVEL * theta || spot > LARGEST_LEVEL * theta) {
    return "exitCost and spot must be at most 1e100 times theta";
  }
  if (beta > KNIFE_EDGE.beta && Math.abs(exitCost - theta) < KNIFE_EDGE.width * theta) {
    return "2*mu*theta/sigma^2 must be at most 1e16 when exitCost is within a millionth of theta";
  }
  return undefined;
}

/** Why a valid row came back `unsupported`. */
export function unsupportedReason({ mu, theta, sigma, rate, entryCost, exitCost, spot = 0 }: Parameters): string {
  const cause =
    exceededLimit(mu, theta, sigma, rate, entryCost, exitCost, spot) ??
    "a result overflows, or its iteration did not converge";
  const short = (x: number): number => Number(x.toPrecision(4));
  const ratios = `rate/mu = ${short(rate / mu)}, 2*mu*theta/sigma^2 = ${short(fellerRatio(mu, theta, sigma))}`;
  return `${cause} (here ${ratios}, theta = ${theta})`;
}
