import type { Parameters } from "../core/types.js";
import type { Change } from "./change.js";
import { levelSlopes } from "./level-slopes.js";
import { problemAndTwin, type LevelName, type Problem } from "./problem.js";
import { checkAgreement } from "./range.js";

/** The partial derivatives of one level. Those in entryRate and stopLoss are there when the parameters have those fields. */
export type Gradient = Omit<Parameters, "model" | "spot">;

/** The entry levels and the floors have none under never-enter. The floors are there when a solution has them. */
export interface Sensitivities {
  entry: Gradient | null;
  exit: Gradient;
  switchEntry: Gradient | null;
  switchExit: Gradient;
  entryFloor?: Gradient | null;
  switchEntryFloor?: Gradient | null;
}

/** An error this small, over a parameter's whole size, moves a level by less than the solver's own tolerance. */
const NEGLIGIBLE = 1e-12;

function gradients(parameters: Parameters, problem: Problem): Sensitivities {
  const { mu, sigma, entryRate, stopLoss } = parameters;
  const { diffusion, states } = problem;
  const gradient = (move: Change, state: number): Gradient => {
    const slope = diffusion.priceSlope(state);
    const unit = slope * diffusion.priceUnit;
    return {
      // Scaling mu, the rates and sigma² together only changes the unit of time.
      mu: ((0 - problem.a * move.a - problem.entryA * move.entryA - move.logVariance) * unit) / mu,
      theta: move.drift * (unit / diffusion.thetaUnit),
      sigma: (2 * move.logVariance * unit) / sigma,
      rate: ((entryRate === undefined ? move.a + move.entryA : move.a) * unit) / mu,
      ...(entryRate !== undefined && { entryRate: (move.entryA * unit) / mu }),
      entryCost: move.entryCost * slope,
      exitCost: move.exitCost * slope,
      ...(stopLoss !== undefined && { stopLoss: move.stop }),
    };
  };
  const moves = levelSlopes(problem);
  const result: Partial<Record<LevelName, Gradient | null>> = {};
  for (const name of problem.names) result[name] = moves[name] ? gradient(moves[name], states[name]!) : null;
  return result as Sensitivities;
}

/** The derivative of each level with respect to each parameter. */
export function sensitivities(parameters: Parameters): Sensitivities {
  const [problem, twin] = problemAndTwin(parameters, "sensitivities");
  const result = gradients(parameters, problem);
  const other = twin ? gradients(parameters, twin) : result;

  const { diffusion, states } = problem;
  const { priceUnit, spread, thetaUnit, mean } = diffusion;
  const typical = priceUnit * (Math.abs(diffusion.price(mean)) + spread);
  const prices = { entryCost: typical, exitCost: typical, stopLoss: typical };
  const sizes = { ...parameters, ...prices, theta: (thetaUnit * typical) / (priceUnit * diffusion.priceSlope(mean)) };
  const levelsHaveEitherSign = diffusion.lowest === -Infinity;
  for (const level of problem.names) {
    const size = priceUnit * Math.abs(diffusion.price(states[level]!)) + (levelsHaveEitherSign ? typical : 0);
    for (const [name, value] of Object.entries(result[level] ?? {}) as [keyof Gradient, number][]) {
      const negligible = NEGLIGIBLE * (size / sizes[name]!);
      checkAgreement(`the derivative of ${level} in ${name}`, value, other[level]?.[name], problem.digits, negligible);
    }
  }
  return result;
}
