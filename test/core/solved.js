import { expect } from "vitest";
import { solveBatch } from "../../src/core/index.js";
import { rowAt, toColumns } from "./rows.js";

/** Solves the rows in one batch, and returns each with its status and results added. */
export function solveRows(rows) {
  const result = solveBatch(toColumns(rows));
  return rows.map((row, i) => ({ ...row, ...rowAt(i, result) }));
}

/** Solved rows in the oracle's form, so that score.mjs can compare another answer with them. */
export function asReference(rows) {
  const atZero = solveRows(rows.map((row) => ({ ...row, spot: 0 })));
  return solveRows(rows).map((row, i) => ({
    ...row,
    ...(row.status === 1 && { entry: null, switchEntry: null }),
    margin: row.entryCost === 0 ? 1 : 1 - row.entryCost / atZero[i].exitValue,
  }));
}

/** Fails with the first rows that break the rule, or if there are no rows. */
export function expectEvery(rows, holds) {
  expect(rows.length).toBeGreaterThan(0);
  const broken = rows.filter((row, i) => !holds(row, i));
  expect(broken.slice(0, 3), `${broken.length} of ${rows.length} rows fail`).toEqual([]);
}
