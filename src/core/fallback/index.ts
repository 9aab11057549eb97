// Solves one row that the kernels declined.
import { fellerRatio, NOISELESS_BETA } from "../limits.js";
import { Status } from "../status.js";
import { selectTheorem } from "../theorem.js";
import type { LevelField, Parameters, Values } from "../types.js";
import { entryFloor, entryLevel, exitLevel, logValueAtZero, switchingLevels } from "./levels.js";
import { Model } from "./model.js";
import { policyValues } from "./values.js";

/** The switching equations lose digits as the drift (1 + a)(b − y_s) at the exit level falls; below this, too many. */
const WEAKEST_DRIFT = 0.01;

/** Below this log V(0), an entry level is 0 in any unit. */
const NEGLIGIBLE_LOG_VALUE = -2000;

/** Dimensionless switching levels. */
export interface Band {
  entry: number;
  exit: number;
}

export type FallbackRow = { status: Status } & Record<LevelField, number> & Partial<Values>;

function modelOf({ mu, theta, sigma, rate, entryCost, exitCost }: Parameters): Model {
  const beta = Math.min(fellerRatio(mu, theta, sigma), NOISELESS_BETA);
  const scaledExitCost = (exitCost / theta) * beta;
  const nearMean = exitCost > theta / 2 && exitCost < 2 * theta;
  return new Model({
    a: rate / mu,
    beta,
    entryCost: (entryCost / theta) * beta,
    exitCost: scaledExitCost,
    exitCostResidue: nearMean ? ((exitCost - theta) / theta) * beta - (scaledExitCost - beta) : 0,
  });
}

/** As `switchingLevels`. Narrow bands are the kernel's, which needs no special function for them. */
function switching(model: Model, entry: number, exit: number, band: Band | undefined): Band {
  if (band) return { entry: Math.min(0, Math.log(band.entry / model.entryBound)), exit: band.exit };
  if (entry === entryFloor(model)) return { entry, exit };
  const levels = switchingLevels(model, entry, exit);
  const drift = (1 + model.problem.a) * (levels.exit - model.entryBound * Math.exp(levels.entry));
  return drift < WEAKEST_DRIFT ? { entry: NaN, exit: NaN } : levels;
}

/** The row in the caller's units. `band` is the switching kernel's answer, if it had one. NaN marks a failure. */
export function solveByFallback(parameters: Parameters, band?: Band): FallbackRow {
  const { theta, spot } = parameters;
  const model = modelOf(parameters);
  const { beta, entryCost } = model.problem;
  const inUnits = (z: number): number => (z / beta) * theta;
  // eˣ can underflow where the level, in a large unit, does not.
  const entryInUnits = (x: number | null): number =>
    x === null ? NaN : inUnits(model.entryBound) * Math.exp(x / 2) * Math.exp(x / 2);

  const exit = exitLevel(model);
  const logValue = logValueAtZero(model, exit);
  const status = selectTheorem(Math.log(entryCost), logValue);
  let entry: number | null = null;
  if (status === Status.Trade) entry = logValue < NEGLIGIBLE_LOG_VALUE ? entryFloor(model) : entryLevel(model, exit);
  const repeated = entry === null ? { entry, exit } : switching(model, entry, exit, band);
  const row: FallbackRow = {
    status,
    entry: entryInUnits(entry),
    exit: inUnits(exit),
    switchEntry: entryInUnits(repeated.entry),
    switchExit: inUnits(repeated.exit),
  };
  if (spot === undefined) return row;

  const z = (spot / theta) * beta;
  const once = policyValues(model, entry, exit, false, z);
  const again = entry === null ? once : policyValues(model, repeated.entry, repeated.exit, true, z);
  row.entryValue = inUnits(once.flat);
  row.exitValue = inUnits(once.holding);
  row.switchEntryValue = inUnits(again.flat);
  row.switchExitValue = inUnits(again.holding);
  return row;
}
