// Solves one whole row of any model in TypeScript, in the caller's units. It shares no code with the kernels.
import { Status } from "../status.js";
import { solveCycle, type Cycle } from "./long-run.js";
import { MARKETS, type Process } from "./markets.js";
import { solvePolicies, type Terms } from "./row.js";

export { Fallback } from "./staged/index.js";

type Model = keyof typeof MARKETS;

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

/** The inputs must be valid. */
export function solveRow(model: Model, parameters: Process & Terms): RowAnswer {
  const { enters, single, repeated } = solvePolicies(MARKETS[model](parameters), parameters);
  const answer = {
    status: enters ? Status.Trade : Status.NeverEnter,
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
  const floored = model === "xou" || (parameters.stopLoss ?? -Infinity) > -Infinity;
  const complete = [single, repeated].every(
    ({ floor, entry, exit, flat, holding }) =>
      Number.isFinite(exit) &&
      (!enters || (Number.isFinite(entry) && (!floored || Number.isFinite(floor)))) &&
      (parameters.spot === undefined || (Number.isFinite(flat) && Number.isFinite(holding))),
  );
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
