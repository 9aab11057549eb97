// From one window's fit to its levels, and to what it promises.
import { tradeStatistics } from "../../analysis/statistics.js";
import { solve } from "../../core/solve.js";
import type { Parameters, Solution } from "../../core/types.js";
import type { Fit } from "../types.js";
import type { Plan } from "./options.js";
import type { Promised, Refit } from "./types.js";

/** With no costs the band has no width. Its profit is the limit of small ones, such as this share of the exit's gap. */
const SMALL_COST = 1e-9;

function parametersOf({ model, mu, theta, sigma }: Fit, stopLoss: number | null, plan: Plan): Parameters {
  const { rate, entryCost, exitCost } = plan;
  return { model, mu, theta, sigma, rate, entryCost, exitCost, stopLoss: stopLoss ?? undefined };
}

/** What `run` returns, or why the solver would not. */
function unlessUnsupported<Result extends object>(run: () => Result): Result | string {
  try {
    return run();
  } catch (error) {
    if (error instanceof RangeError && error.message.startsWith("unsupported")) return error.message;
    throw error;
  }
}

/** CIR never gets below zero, so a stop there is none. */
export function stopFor({ model, mu, theta, sigma }: Fit, { stopLoss, stopDeviations }: Plan): number | null {
  if (stopDeviations === undefined) return stopLoss ?? null;
  const stop = theta - stopDeviations * sigma * Math.sqrt((model === "cir" ? theta : 1) / (2 * mu));
  return model === "cir" && stop <= 0 ? null : stop;
}

export function solveFit(fitted: Fit, stopLoss: number | null, plan: Plan): Solution | string {
  return unlessUnsupported(() => solve(parametersOf(fitted, stopLoss, plan)));
}

/** Profit and trades for a unit of time. */
function ratesOf({ fit, solution, stopLoss }: Refit, plan: Plan): Promised | string {
  if (!fit || !solution || solution.regime !== "trade") return { profit: 0, trades: 0, timeInMarket: 0 };
  const isFree = plan.entryCost + plan.exitCost === 0;
  const parameters = parametersOf(fit, stopLoss, plan);
  if (isFree) parameters.entryCost = SMALL_COST * (solution.exit - solution.entry);
  return unlessUnsupported(() => {
    const { switchEntry, switchExit } = isFree ? solve(parameters) : solution;
    const statistics = tradeStatistics(parameters).switching!;
    const { roundTripsPerYear: trips, holdingTime } = statistics;
    const profit = statistics.profitPerYear ?? trips * (switchExit - switchEntry! - plan.entryCost - plan.exitCost);
    const long = statistics.timeInMarket ?? (holdingTime < Infinity ? trips * holdingTime : 1);
    const sides = plan.side === "both" ? 2 : 1;
    const timeInMarket = { long, short: 1 - long, both: 1 }[plan.side ?? "long"];
    return { profit: sides * profit, trades: isFree ? Infinity : sides * trips, timeInMarket };
  });
}

export function promisedBy(refits: readonly Refit[], lastIndex: number, plan: Plan): Promised | null {
  const total = { profit: 0, trades: 0, timeInMarket: 0 };
  for (const refit of refits.filter(({ index }) => index < lastIndex)) {
    const rates = ratesOf(refit, plan);
    if (typeof rates === "string") return null;
    const steps = Math.min(plan.every, lastIndex - refit.index);
    total.profit += rates.profit * steps * plan.dt;
    total.trades += rates.trades * steps * plan.dt;
    total.timeInMarket += (rates.timeInMarket * steps) / (lastIndex - refits[0].index);
  }
  return total;
}
