// The oracle's rows and the tolerances that apply to them, for the tests and for bench/accuracy.js.
import { levelError, logError, readCases, valueError } from "../reference/score.mjs";
import { fellerRatio } from "./rows.js";

const ORACLE_FILES = ["cases.jsonl", "corners.jsonl"];

const read = (name) => readCases(new URL(`../reference/${name}`, import.meta.url));

/** A Map from each family's name to its rows. */
export function oracleFamilies() {
  const families = new Map();
  for (const row of ORACLE_FILES.flatMap(read)) families.set(row.family, [...(families.get(row.family) ?? []), row]);
  return families;
}

export const specialCases = () => read("special.jsonl");

/** A row built on the face β = 1e8 may round to just beyond it, and still counts as inside. */
export const pastFullAccuracy = (row) => fellerRatio(row) > 1e8 * (1 + 1e-12);

/** The same β from small numbers: score.mjs forms μθ, which overflows in extreme units. */
const withPlainBeta = (row) => ({ ...row, mu: fellerRatio(row) / 2, theta: 1, sigma: 1 });

// Error over tolerance: 1 or less passes. Past β = 1e8, 1e-9 replaces the levels' 1e-12 and the values' 1e-11.
export const levelScore = (want, got) => levelError(withPlainBeta(want), got) / (pastFullAccuracy(want) ? 1000 : 1);
export const valueScore = (want, got) => valueError(want, got) / (pastFullAccuracy(want) ? 100 : 1);
export const logScore = logError;
