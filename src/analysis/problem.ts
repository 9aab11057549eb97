// The problem without units: time in 1/mu, so that a = rate/mu, prices in the diffusion's unit, and levels as states.
import { solveRow } from "../core/fallback/index.js";
import { unsupportedReason } from "../core/limits.js";
import { problemOf } from "../core/problem.js";
import { solve } from "../core/solve.js";
import { Status } from "../core/status.js";
import type { FloorField, LevelField, Parameters } from "../core/types.js";
import { checkFields } from "./check.js";
import { DIFFUSIONS, type Diffusion } from "./diffusion.js";
import { checkRange, digitsKept, outOfRange } from "./range.js";

export type LevelName = LevelField | FloorField;

/** The entry levels lose digits in proportion as entryCost nears the cost at which trading stops. */
const MIN_MARGIN = 1e-7;
/** Costs this far from stopping the trade, and gaps this many times smaller than a level, cost four digits at most. */
const ROOMY_MARGIN = 1e-3;
const ROOMY_RATIO = 1e4;
/** A few roundings: about what the fallback leaves in a level. */
const NUDGE = 2 ** -51;

export interface Problem {
  diffusion: Diffusion;
  a: number;
  entryA: number;
  hasEntryRate: boolean;
  entryCost: number;
  exitCost: number;
  /** The state of the stop-loss, or −Infinity. */
  stop: number;
  /** The levels that a solution has, null ones included, and the state of each that is not null. */
  names: LevelName[];
  states: Partial<Record<LevelName, number>>;
  /** The fewest digits that a result may have. */
  digits: number;
}

/** Whether each level is nudged up or down. Neighbours go opposite ways, so that every gap changes. */
const DIRECTIONS: Record<LevelName, number> = {
  switchEntryFloor: -1,
  entryFloor: 1,
  entry: -1,
  switchEntry: -1,
  switchExit: 1,
  exit: 1,
};

/**
 * Solves the problem, or refuses one outside the range in which `what` has been checked. The twin has its costs and
 * levels off by a few roundings: a result that differs between the two is not known to that many digits. There is a
 * twin only where rounding could come near the tolerance.
 */
export function problemAndTwin(parameters: Parameters, what: string): [problem: Problem, twin?: Problem] {
  const asked = problemOf(parameters);
  const { model, inputs, results, has } = asked;
  checkFields(parameters, inputs, model);
  const { mu, rate, entryRate = rate, stopLoss } = parameters;
  const diffusion = DIFFUSIONS[model](parameters);
  checkRange(model, parameters, diffusion, what);
  const { theta, sigma, priceUnit } = diffusion;
  const [a, entryA] = [rate / mu, entryRate / mu];
  const [entryCost, exitCost] = [parameters.entryCost / priceUnit, parameters.exitCost / priceUnit];
  const stopPrice = stopLoss === undefined ? undefined : stopLoss / priceUnit;
  const stop = stopPrice === undefined ? -Infinity : diffusion.state(stopPrice);
  const reduced = {
    model,
    mu: 0.5,
    theta,
    sigma,
    rate: a / 2,
    entryRate: entryA / 2,
    entryCost,
    exitCost,
    stopLoss: stopPrice,
  };
  const names = results.filter((name): name is LevelName => name in DIRECTIONS);

  const solved = (nudge: number): Problem => {
    const costs = { entryCost: entryCost * (1 + nudge), exitCost: exitCost * (1 + nudge) };
    // A narrow gap magnifies the levels' errors, and the kernels leave more of them than the fallback.
    const levels = solveRow(model, { ...reduced, ...costs });
    if (levels.status === Status.Unsupported) throw new RangeError(`unsupported: ${unsupportedReason(parameters)}`);
    const states: Problem["states"] = {};
    for (const name of names) {
      const level = levels[name];
      if (Number.isNaN(level)) continue;
      // Levels that coincide do so exactly.
      const isPinned = level === stopPrice || (name.startsWith("switch") && entryCost + exitCost === 0);
      const state = diffusion.state(level);
      states[name] =
        isPinned || state <= diffusion.lowest
          ? state
          : state + nudge * DIRECTIONS[name] * roundingSize(diffusion, state);
    }
    return {
      diffusion,
      a,
      entryA,
      hasEntryRate: has.entryRate,
      ...costs,
      stop,
      names,
      states,
      digits: digitsKept(asked),
    };
  };

  // `solve` also applies the solver's limits.
  const trades = solve(reduced).regime === "trade";
  const problem = solved(0);
  const stopsAt = (costs: Partial<Parameters>): boolean =>
    (trades || problem.states.entry !== undefined) && solve({ ...reduced, ...costs }).regime !== "trade";
  const isMarginal = stopsAt({ entryCost: entryCost * (1 + ROOMY_MARGIN), exitCost: exitCost * (1 + ROOMY_MARGIN) });
  if (isMarginal && stopsAt({ entryCost: entryCost * (1 + MIN_MARGIN) })) {
    throw outOfRange(
      what,
      `entryCost a share of ${MIN_MARGIN} or more below the cost at which trading stops`,
      parameters.entryCost,
    );
  }
  // With no stop, a floor can turn on the small difference between the two rates.
  const isDelicate = isMarginal || isCrowded(problem) || (has.entryRate && has.floors && !has.stopLoss);
  return [problem, isDelicate ? solved(NUDGE) : undefined];
}

/** What the rounding of a level is in proportion to, as a state. */
function roundingSize(diffusion: Diffusion, state: number): number {
  return Math.abs(state) + Math.abs(diffusion.price(state)) / diffusion.priceSlope(state);
}

/** Whether the rounding of some level counts beside its gap to another, or beside the layer that the drift makes there. */
function isCrowded({ diffusion, stop, states }: Problem): boolean {
  const { entry, exit, switchEntry, switchExit, entryFloor, switchEntryFloor } = states;
  const gaps = [
    [entry, exit],
    [switchEntry, switchExit],
    [stop, exit],
    [stop, entryFloor],
    [stop, switchEntryFloor],
  ];
  return gaps.some(([low, high]) => {
    if (low === undefined || high === undefined || high <= diffusion.lowest) return false;
    const layer = diffusion.variance(high) / Math.abs(diffusion.mean - high);
    return roundingSize(diffusion, high) > ROOMY_RATIO * Math.min(Math.abs(high - low), layer);
  });
}
