import { expect } from "vitest";
import * as core from "../../src/core/index.js";
import { asOracleRow, isLongRun, solveInBatches } from "./rows.js";

/** Solves the rows in batches, and returns each with its status and results added. */
export const solveRows = (rows) => solveInBatches(core, rows);

/** Solved rows in the oracle's form. */
export function asReference(rows) {
  const atZero = solveRows(
    rows.map((row) => (isLongRun(row) || (row.model ?? "cir") !== "cir" ? row : { ...row, spot: 0 })),
  );
  return solveRows(rows).map((row, i) => asOracleRow(row, () => atZero[i].exitValue));
}

/** Fails with the first rows that break the rule, or if there are no rows. */
export function expectEvery(rows, holds) {
  expect(rows.length).toBeGreaterThan(0);
  const broken = rows.filter((row, i) => !holds(row, i));
  expect(broken.slice(0, 3), `${broken.length} of ${rows.length} rows fail`).toEqual([]);
}
