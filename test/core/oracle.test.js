import { describe, test } from "vitest";
import { solve, Status } from "../../src/core/index.js";
import { levelScore, oracleFamilies, valueScore } from "./oracle.js";
import { INPUTS, pick } from "./rows.js";
import { expectEvery, solveRows } from "./solved.js";

const WITHOUT_SPOT = INPUTS.filter((name) => name !== "spot");

describe.each([...oracleFamilies()])("the oracle's %s rows", (_, rows) => {
  const scored = (answers) =>
    answers.map((got, i) => ({
      want: rows[i],
      got,
      levels: levelScore(rows[i], got),
      values: valueScore(rows[i], got),
    }));
  const statusOf = (row) => (row.enters ? Status.Trade : Status.NeverEnter);

  test("solve", () => {
    expectEvery(
      scored(rows.map((row) => solve(pick(row, INPUTS)))),
      ({ want, got, levels, values }) =>
        got.regime === (want.enters ? "trade" : "never-enter") && levels <= 1 && values <= 1,
    );
  });

  test("solveBatch", () => {
    expectEvery(
      scored(solveRows(rows.map((row) => pick(row, INPUTS)))),
      ({ want, got, levels, values }) => got.status === statusOf(want) && levels <= 1 && values <= 1,
    );
  });

  test("solveBatch without a spot", () => {
    expectEvery(
      scored(solveRows(rows.map((row) => pick(row, WITHOUT_SPOT)))),
      ({ want, got, levels }) => got.status === statusOf(want) && levels <= 1,
    );
  });
});
