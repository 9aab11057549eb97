import { solveBatch } from "../core/batch.js";
import { LEVEL_FIELDS } from "../core/fields.js";
import { Status } from "../core/status.js";
import type { LevelField } from "../core/types.js";
import { checkFields, checkNumber, checkObject, MODEL_FIELDS, TERM_FIELDS } from "../analysis/check.js";
import { cholesky, dot } from "./matrix.js";
import { Random } from "../analysis/random.js";
import type { Terms } from "../analysis/types.js";
import type { Fit } from "./types.js";

const DRAWS = 8000;
const TAIL = 0.05;

/** For each level, the range that holds the middle 90% of the draws that have it; null if none has. */
export interface LevelIntervals extends Record<LevelField, { low: number; high: number } | null> {
  /** The share of draws under which it never pays to enter. */
  neverEnter: number;
}

/** Log-normal draws, so that each is a valid process. They come in opposite pairs, from a fixed seed. */
function drawModels(fitted: Fit): Record<(typeof MODEL_FIELDS)[number], Float64Array> {
  const { muTheta, muSigma, thetaSigma } = fitted.correlations;
  const lower = cholesky([[1], [muTheta, 1], [muSigma, thetaSigma, 1]], 1e-12);
  if (!lower) throw new RangeError("correlations must be those of a fit: muTheta, muSigma and thetaSigma");
  const random = new Random(0);
  const draws = { mu: new Float64Array(DRAWS), theta: new Float64Array(DRAWS), sigma: new Float64Array(DRAWS) };
  for (let i = 0; i < DRAWS; i += 2) {
    const normals = [random.normal(), random.normal(), random.normal()];
    MODEL_FIELDS.forEach((name, row) => {
      const factor = Math.exp((fitted.standardErrors[name] / fitted[name]) * dot(lower[row], normals));
      draws[name][i] = fitted[name] * factor;
      draws[name][i + 1] = fitted[name] / factor;
    });
  }
  return draws;
}

/** How far the levels could move, given the uncertainty of a fit: solves for parameters drawn from its errors. */
export function levelIntervals(fitted: Fit, terms: Terms): LevelIntervals {
  checkObject("fit", fitted);
  checkFields(fitted, MODEL_FIELDS);
  checkObject("standardErrors", fitted.standardErrors);
  checkObject("correlations", fitted.correlations);
  for (const name of MODEL_FIELDS) {
    checkNumber(
      `standardErrors.${name}`,
      fitted.standardErrors[name],
      "finite and >= 0",
      (x) => x >= 0 && x < Infinity,
    );
  }
  checkObject("terms", terms, TERM_FIELDS);
  checkFields(terms, TERM_FIELDS);

  const result = solveBatch({ ...drawModels(fitted), ...terms });
  const share = (...statuses: number[]): number => result.status.filter((s) => statuses.includes(s)).length / DRAWS;
  // A few lost draws, far out in the tails, do not move a 5% point.
  if (share(Status.Invalid, Status.Unsupported) > TAIL / 10) {
    throw new RangeError("unsupported: the fit's uncertainty reaches past the solver's limits");
  }
  const intervals = {} as LevelIntervals;
  for (const name of LEVEL_FIELDS) {
    const levels = result[name].filter((level) => !Number.isNaN(level)).sort();
    const skipped = Math.floor(TAIL * levels.length);
    intervals[name] = levels.length > 0 ? { low: levels[skipped], high: levels[levels.length - 1 - skipped] } : null;
  }
  intervals.neverEnter = share(Status.NeverEnter);
  return intervals;
}
