// The problem in the unit s = sigma²/2mu, where a = rate/mu, β = theta/s and each cost is κ = cost/s.
import { solve } from "../core/solve.js";
import type { Levels, Parameters } from "../core/types.js";
import { problemOf } from "../core/problem.js";
import { checkFields } from "./check.js";

/** An entry level below this has vanished, and stands for 0. The slopes of U, near 1/z, then stay well within a double. */
export const VANISHED = 1e-240;
/** The entry levels lose digits in proportion as entryCost nears V(0), where trading stops. */
const MIN_MARGIN = 1e-7;
/** So that a limit typed in decimal is not missed by rounding. */
const SLACK = 1.001;

export interface Problem {
  unit: number;
  a: number;
  beta: number;
  entryCost: number;
  exitCost: number;
  levels: Levels;
}

/** Solves the problem, or refuses one outside the range in which `what` has been checked. */
export function dimensionlessProblem(parameters: Parameters, what: string): Problem {
  checkFields(parameters, problemOf(parameters).inputs);
  const { mu, theta, sigma, rate } = parameters;
  const unit = (sigma / (2 * mu)) * sigma;
  const [a, beta] = [rate / mu, theta / unit];
  const [entryCost, exitCost] = [parameters.entryCost / unit, parameters.exitCost / unit];
  const refuse = (need: string, value: number): never => {
    throw new RangeError(`unsupported: ${what} need ${need}; got ${Number(value.toPrecision(12))}`);
  };
  const within = (value: number, low: number, high: number): boolean => value * SLACK >= low && value <= high * SLACK;
  const costs = parameters.entryCost + parameters.exitCost;
  if (!within(unit, 1e-290, 1e290)) refuse("sigma²/(2 mu) from 1e-290 to 1e290", unit);
  if (!within(a, 1e-7, 1e3)) refuse("rate/mu from 1e-7 to 1e3", a);
  if (!within(beta, 1e-3, 1e8)) refuse("2 mu theta/sigma² from 1e-3 to 1e8", beta);
  if (!within(exitCost / beta, 0, 10)) refuse("exitCost/theta of at most 10", exitCost / beta);
  if (costs > 0 && !within(costs / theta, 1e-12, 1e280)) {
    refuse("(entryCost + exitCost)/theta to be 0, or from 1e-12 to 1e280", costs / theta);
  }

  const reduced = { mu: 0.5, theta: beta, sigma: 1, rate: a / 2, entryCost, exitCost };
  const levels = solve(reduced);
  if (levels.regime === "trade" && solve({ ...reduced, entryCost: entryCost * (1 + MIN_MARGIN) }).regime !== "trade") {
    refuse(`entryCost a share of ${MIN_MARGIN} or more below the cost at which trading stops`, parameters.entryCost);
  }
  return { unit, a, beta, entryCost, exitCost, levels };
}
