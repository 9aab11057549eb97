// The kernels against the fallback, with which they share no numerics. Here it is known which of them solved a row.
import { describe, expect, test, vi } from "vitest";
import { domainRows, REGIONS } from "../../bench/domains.js";
import { without, WORKLOADS } from "../../bench/named-workloads.js";
import { GRID } from "../../bench/workloads.js";
import { solveRow } from "../../src/core/fallback/index.js";
import { solve, solveBatch, solveGrid } from "../../src/core/index.js";
import { levelScore, valueScore } from "../core/oracle.js";
import { asOracleRow, ROW, toRows } from "../core/rows.js";
import { expectEvery, solveRows } from "../core/solved.js";

vi.mock("../../src/core/fallback/index.js", { spy: true });

function declinedBy(run) {
  solveRow.mockClear();
  run();
  return solveRow.mock.calls.length;
}

function expectFallbackAnswers(rows) {
  const pairs = solveRows(rows).map((got, i) => {
    const alone = (row) => ({ ...row, ...solveRow(row.model, row) });
    return { got, want: asOracleRow(alone(rows[i]), () => alone({ ...rows[i], spot: 0 }).exitValue) };
  });
  expectEvery(pairs, ({ got, want }) => levelScore(want, got) <= 1 && valueScore(want, got) <= 1);
}

test("a row past the kernels' range is seen to go to the fallback", () => {
  expect(declinedBy(() => solve({ ...ROW, sigma: 1e-12 }))).toBe(1);
});

test("the kernels solve a million-point OU grid alone", () => {
  expect(declinedBy(() => solveGrid({ ...GRID, model: "ou" }))).toBe(0);
});

describe.each(Object.keys(WORKLOADS))("the workload %s", (name) => {
  test("stays on the kernels", () => {
    const table = WORKLOADS[name](10_000);
    // The box has corners that only the fallback can solve, and a stop can make the values cancel.
    const [levels, values] = { "CIR box": [300, 1000], stopped: [10, 100] }[name] ?? [10, 10];
    expect(declinedBy(() => solveBatch(without(table, "spot")))).toBeLessThan(levels);
    expect(declinedBy(() => solveBatch(table))).toBeLessThan(values);
  });

  test("has the fallback's answers", () => {
    const table = WORKLOADS[name](150);
    expectFallbackAnswers(toRows(table).map((row) => ({ model: table.model, ...row })));
  });
});

test.each(Object.keys(REGIONS).filter((name) => !REGIONS[name].longRun))("%s has the fallback's answers", (name) =>
  expectFallbackAnswers(domainRows(name, 200, 17)),
);

test("costs of a hundred deviations leave exponential OU on the kernels", () => {
  const row = { model: "xou", mu: 10, theta: -1.6, sigma: 0.01, rate: 0.05, entryCost: 0.001, exitCost: 0.05 };
  expect(declinedBy(() => solve(row))).toBe(0);
  expectFallbackAnswers([{ ...row, spot: 0.2 }]);
});
