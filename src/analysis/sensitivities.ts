import type { Parameters } from "../core/types.js";
import { levelSlopes, type Slopes } from "./level-slopes.js";
import { dimensionlessProblem } from "./problem.js";

/** The partial derivatives of one level. */
export type Gradient = Record<Exclude<keyof Parameters, "model" | "entryRate" | "stopLoss" | "spot">, number>;

/** The entry levels have none under never-enter. */
export interface Sensitivities {
  entry: Gradient | null;
  exit: Gradient;
  switchEntry: Gradient | null;
  switchExit: Gradient;
}

/** The derivative of each level with respect to each of the six parameters. */
export function sensitivities(parameters: Parameters): Sensitivities {
  const problem = dimensionlessProblem(parameters, "sensitivities");
  const { mu, sigma } = parameters;
  const gradient = ({ a, beta, logVariance, entryCost, exitCost }: Slopes): Gradient => ({
    // Scaling mu, rate and sigma² together only changes the unit of time.
    mu: ((0 - problem.a * a - logVariance) * problem.unit) / mu,
    theta: beta,
    sigma: (2 * logVariance * problem.unit) / sigma,
    rate: (a * problem.unit) / mu,
    entryCost,
    exitCost,
  });
  const { entry, exit, switchEntry, switchExit } = levelSlopes(problem);
  return {
    entry: entry && gradient(entry),
    exit: gradient(exit),
    switchEntry: switchEntry && gradient(switchEntry),
    switchExit: gradient(switchExit),
  };
}
