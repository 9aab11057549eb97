import { describe, expect, test } from "vitest";
import { solveLongRunRow, solveRow } from "../../src/core/fallback/index.js";
import { solve, solveLongRun, Status } from "../../src/core/index.js";
import { levelScore, oracleFamilies, valueScore } from "./oracle.js";
import { inputsOf, isLongRun } from "./rows.js";
import { expectEvery, solveRows } from "./solved.js";

const families = oracleFamilies();

test("every file of the oracle is read", () => {
  for (const family of ["desk", "corner", "ou", "stop-corner"]) expect(families.get(family).length).toBeGreaterThan(30);
});

describe.each([...families])("the oracle's %s rows", (_, rows) => {
  const inputs = rows.map(inputsOf);

  function expectAnswers(answers, withValues = true) {
    const scored = answers.map((got, i) => {
      const want = rows[i];
      return { want, got, levels: levelScore(want, got), values: withValues ? valueScore(want, got) : 0 };
    });
    expectEvery(
      scored,
      ({ want, got, levels, values }) =>
        got.status === (want.enters === false ? Status.NeverEnter : Status.Trade) && levels <= 1 && values <= 1,
    );
  }

  test("one at a time", () => {
    const statuses = { trade: Status.Trade, "never-enter": Status.NeverEnter };
    const answers = inputs.map((row) => (isLongRun(row) ? { regime: "trade", ...solveLongRun(row) } : solve(row)));
    expectAnswers(answers.map((answer) => ({ ...answer, status: statuses[answer.regime] })));
  });

  test("in a batch", () => expectAnswers(solveRows(inputs)));

  test("in a batch without a spot", () => {
    const withoutSpot = (row) => Object.fromEntries(Object.entries(row).filter(([name]) => name !== "spot"));
    expectAnswers(solveRows(inputs.map(withoutSpot)), false);
  });

  test("by the fallback alone", () => {
    expectAnswers(inputs.map((row) => (isLongRun(row) ? solveLongRunRow : solveRow)(row.model ?? "cir", row)));
  });
});
