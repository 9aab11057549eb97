// The reference rows of every model, for an engine other than Node to solve.
import { expect } from "vitest";
import { INPUT_FIELDS } from "../../src/core/fields.js";
import { levelScore, oracleFamilies, valueScore } from "../core/oracle.js";
import { inNode, SERIES } from "./project.js";

const cases = [...oracleFamilies().values()].flat();

export const ORACLE_ROWS = cases.map((row) =>
  Object.fromEntries(["model", ...INPUT_FIELDS].filter((name) => name in row).map((name) => [name, row[name]])),
);

export function expectWithinTolerance(solutions) {
  expect(solutions.length).toBeGreaterThanOrEqual(893);
  expect(
    cases.filter((want, i) => !(levelScore(want, solutions[i]) <= 1 && valueScore(want, solutions[i]) <= 1)),
  ).toEqual([]);
}

/** Matches what the task `fit` gives in Node, to within the rounding of another engine's `Math`. */
export async function fitsInNode(project) {
  return (await inNode(project, "fit", SERIES)).map((logLikelihood) => expect.closeTo(logLikelihood, 8));
}
