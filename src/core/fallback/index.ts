// Solves one whole row of any model in TypeScript, in the caller's units. It shares no code with the kernels.
import { Status } from "../status.js";
import type { State } from "./equation.js";
import { solveCycle, type Cycle } from "./long-run.js";
import { MARKETS, type Process } from "./markets.js";
import { findPolicies } from "./policies.js";
import { Problem } from "./problem.js";
import { resolution } from "./root.js";
import { policyValues } from "./values.js";

type Model = keyof typeof MARKETS;

export interface Terms {
  rate: number;
  entryRate?: number;
  entryCost: number;
  exitCost: number;
  /** −Infinity is none. */
  stopLoss?: number;
  spot?: number;
}

/** NaN is none: values without a spot, entries under never-enter, floors without a stop unless the model is xou. */
export interface RowAnswer {
  status: Status;
  entry: number;
  exit: number;
  switchEntry: number;
  switchExit: number;
  entryFloor: number;
  switchEntryFloor: number;
  entryValue: number;
  exitValue: number;
  switchEntryValue: number;
  switchExitValue: number;
}

export interface LongRunAnswer extends Cycle {
  status: Status;
}

function refuse<Answer extends { status: Status }>(answer: Answer): Answer {
  const nothing = Object.fromEntries(Object.keys(answer).map((name) => [name, NaN]));
  return { ...answer, ...nothing, status: Status.Unsupported };
}

/** The inputs must be valid, and inside the limits of ../limits.ts. */
export function solveRow(model: Model, parameters: Process & Terms): RowAnswer {
  const { mu, rate, entryRate = rate, entryCost, exitCost, stopLoss = -Infinity, spot } = parameters;
  const market = MARKETS[model](parameters);
  const problem = new Problem(market, rate / mu, parameters);
  const stop = stopLoss > -Infinity ? market.locate(stopLoss) : undefined;
  const setting = {
    problem,
    waiting: entryRate === rate ? problem : new Problem(market, entryRate / mu, parameters),
    excessRate: (entryRate - rate) / mu,
    stop,
    breakEven: market.locate(exitCost),
  };

  let complete = true;
  function found(result: number): number {
    complete &&= Number.isFinite(result);
    return result;
  }
  // A level that rounding cannot tell from the stop is the stop.
  const level = ({ t }: State): number =>
    found(stop && t <= stop.t + 8 * resolution(t) ? stopLoss : Math.max(market.level(t), stopLoss));
  const [single, repeated] = findPolicies(setting).map((policy) => {
    const { entry, exit, repeats } = policy;
    const row = spot === undefined ? undefined : { spot, stopLoss, entryCost, exitCost };
    const [flat, holding] = row ? policyValues(setting, policy, row).map(found) : [NaN, NaN];
    return {
      floor: entry?.floor ? level(entry.floor) : entry && market.curvature ? 0 : NaN,
      entry: entry ? level(entry.level) : NaN,
      // Without a stop, a last sale always brings more than it costs.
      exit: stop || repeats ? level(exit) : Math.max(level(exit), exitCost),
      flat,
      holding,
    };
  });
  const answer = {
    status: Number.isNaN(single.entry) ? Status.NeverEnter : Status.Trade,
    entry: single.entry,
    exit: single.exit,
    switchEntry: repeated.entry,
    switchExit: repeated.exit,
    entryFloor: single.floor,
    switchEntryFloor: repeated.floor,
    entryValue: single.flat,
    exitValue: single.holding,
    switchEntryValue: repeated.flat,
    switchExitValue: repeated.holding,
  };
  return complete ? answer : refuse(answer);
}

/** Some band always earns, so a row trades unless a result is too large for a double. The inputs must be valid. */
export function solveLongRunRow(
  model: Model,
  parameters: Process & Pick<Terms, "entryCost" | "exitCost">,
): LongRunAnswer {
  const { mu, entryCost, exitCost } = parameters;
  const { entry, exit, profitRate, cycleTime, profitVariance } = solveCycle(
    MARKETS[model](parameters),
    entryCost + exitCost,
  );
  const answer = {
    status: Status.Trade,
    entry,
    exit,
    profitRate: profitRate * mu,
    cycleTime: cycleTime / mu,
    profitVariance: profitVariance * mu,
  };
  return Object.values(answer).every(Number.isFinite) ? answer : refuse(answer);
}
