// The reference rows, for an engine other than Node to solve.
import { join } from "node:path";
import { expect } from "vitest";
import { levelError, readCases, valueError } from "../reference/score.mjs";
import { CHECKOUT, FIGURE_2 } from "./project.js";

const cases = readCases(join(CHECKOUT, "test/reference/cases.jsonl"));

export const ORACLE_ROWS = cases.map((row) =>
  Object.fromEntries([...Object.keys(FIGURE_2), "spot"].map((name) => [name, row[name]])),
);

export function expectWithinTolerance(solutions) {
  expect(solutions.length).toBeGreaterThanOrEqual(600);
  expect(
    cases.filter((want, i) => !(levelError(want, solutions[i]) <= 1 && valueError(want, solutions[i]) <= 1)),
  ).toEqual([]);
}
