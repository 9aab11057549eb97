import { MODEL_FIELDS } from "../../analysis/check.js";
import { solveBatch } from "../../core/batch.js";
import { FLOOR_FIELDS, LEVEL_FIELDS } from "../../core/fields.js";
import { Status } from "../../core/status.js";
import type { LevelField, ModelName } from "../../core/types.js";
import { ESTIMATORS } from "../sample.js";
import { checkTerms, knownFit, type RangeTerms, type StoredFit } from "./known-fit.js";
import { plausibleProcesses, type Plausible } from "./plausible.js";

const EDGE = 300;
const DRAWS = 700;
/** So many of the ball's points may be past the solver's limits without moving a range. */
const LOST_SHARE = 0.02;

export interface LevelRange {
  low: number;
  high: number;
  /** False if the data cannot bound the level. Then `high` is Infinity, or `low` is the least that a level can be. */
  bounded: boolean;
}

/** A 90% range for each level; null if no plausible process has that level. */
export type LevelIntervals = Record<LevelField, LevelRange | null> &
  Partial<Record<(typeof FLOOR_FIELDS)[number], LevelRange | null>> & {
    /** The share of the plausible processes under which entering never pays. */
    neverEnter: number;
  };

export function leastLevel(model: ModelName, { stopLoss }: RangeTerms): number {
  return stopLoss ?? (ESTIMATORS[model].positive ? 0 : -Infinity);
}

/** An end that is set by a process that does not revert is no bound: a slower one would move it further. */
function rangeOf(levels: Float64Array, processes: readonly Plausible[], least: number): LevelRange | null {
  const rows = [...processes.keys()].filter((row) => processes[row].inRange && !Number.isNaN(levels[row]));
  if (rows.length === 0) return null;
  const lowest = rows.reduce((best, row) => (levels[row] < levels[best] ? row : best));
  const highest = rows.reduce((best, row) => (levels[row] > levels[best] ? row : best));
  const [openBelow, openAbove] = [lowest, highest].map((row) => processes[row].wanders && lowest !== highest);
  return {
    low: openBelow ? least : levels[lowest],
    high: openAbove ? Infinity : levels[highest],
    bounded: !openBelow && !openAbove,
  };
}

/** A 90% confidence range for each optimal level, if the model is right. */
export function levelIntervals(fitted: StoredFit, terms: RangeTerms): LevelIntervals {
  const known = knownFit(fitted);
  const { model } = known;
  checkTerms(terms, model);
  const processes = plausibleProcesses(known, EDGE, DRAWS);
  const [mu, theta, sigma] = MODEL_FIELDS.map((name) => Float64Array.from(processes, (process) => process[name]));
  const result = solveBatch({ model, mu, theta, sigma, ...terms });

  const isSolved = (row: number): boolean =>
    result.status[row] === Status.Trade || result.status[row] === Status.NeverEnter;
  const lost = processes.filter(({ inRange }, row) => inRange && !isSolved(row));
  // Slow reversion is what takes a plausible process out of the solver's reach, and its levels go with its mean.
  const slow = lost.filter((process) => process.wanders || process.mu < known.mu / 2);
  if (lost.length - slow.length > LOST_SHARE * EDGE) {
    throw new RangeError("unsupported: the fit's uncertainty reaches past the solver's limits");
  }
  const least = leastLevel(model, terms);
  const [below, above] = [-1, 1].map((sign) => slow.some((process) => sign * (process.theta - known.theta) > 0));

  const intervals = {} as LevelIntervals;
  for (const name of [...LEVEL_FIELDS, ...FLOOR_FIELDS]) {
    const levels = result[name];
    if (!levels) continue;
    const range = rangeOf(levels, processes, least);
    intervals[name] = range && {
      low: below ? least : range.low,
      high: above ? Infinity : range.high,
      bounded: range.bounded && !below && !above,
    };
  }
  const draws = [...processes.keys()].slice(EDGE).filter(isSolved);
  intervals.neverEnter = draws.filter((row) => result.status[row] === Status.NeverEnter).length / draws.length;
  return intervals;
}
