// The oracle's rows and the tolerances that apply to them, for the tests and for `npm run accuracy`.
import * as models from "../reference/score-models.mjs";
import { levelError, logError, readCases, valueError } from "../reference/score.mjs";
import { fellerRatio, isLongRun } from "./rows.js";

const read = (name) => readCases(new URL(`../reference/${name}.jsonl`, import.meta.url));

/** A Map from each family's name to its rows. */
export function oracleFamilies() {
  const families = new Map();
  for (const row of ["cases", "corners", "models", "model-corners"].flatMap(read)) {
    // Two files have a family of this name.
    const name = row.family === "zero-costs" && row.model ? "model-zero-costs" : row.family;
    if (!families.has(name)) families.set(name, []);
    families.get(name).push(row);
  }
  return families;
}

export const specialCases = () => read("special");

/** A row built on the face β = 1e8 may round to just beyond it, and still counts as inside. */
export const pastFullAccuracy = (row) => (row.model ?? "cir") === "cir" && fellerRatio(row) > 1e8 * (1 + 1e-12);

/** The same β from small numbers: score.mjs forms μθ, which overflows in extreme units. */
const withPlainBeta = (row) => ({ ...row, mu: fellerRatio(row) / 2, theta: 1, sigma: 1 });

/** The long run's rate, time and variance: 1e-11 relative. */
function longRunError(want, got) {
  const error = (name) => (got[name] === want[name] ? 0 : Math.abs(got[name] / want[name] - 1) / 1e-11);
  const worst = Math.max(...["profitRate", "cycleTime", "profitVariance"].filter((name) => name in want).map(error));
  return Number.isNaN(worst) ? Infinity : worst;
}

// Error over tolerance: 1 or less passes. Past β = 1e8, 1e-9 replaces the levels' 1e-12 and the values' 1e-11.
export function levelScore(want, got) {
  const error = want.model ? models.levelError(want, got) : levelError(withPlainBeta(want), got);
  return error / (pastFullAccuracy(want) ? 1000 : 1);
}

export function valueScore(want, got) {
  const error = (isLongRun(want) ? longRunError : want.model ? models.valueError : valueError)(want, got);
  return error / (pastFullAccuracy(want) ? 100 : 1);
}

export const logScore = logError;
