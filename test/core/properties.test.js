// What the paper proves, or the problem's symmetry demands, on seeded rows of the whole domain.
import { describe, expect, test } from "vitest";
import { scatter, seededRandom, wholeDomain } from "../../bench/workloads.js";
import { Status } from "../../src/core/index.js";
import { levelError, valueError } from "../reference/score.mjs";
import { oracleFamilies } from "./oracle.js";
import { criticalLevels, fellerRatio, inOrder, INPUTS, pick, rescale, toRows, VALUES, valueTolerance } from "./rows.js";
import { asReference, expectEvery, solveRows } from "./solved.js";

const desk = toRows(scatter(500, 31)).map((row, i) => ({ ...row, spot: (row.theta * i) / 200 }));
// Random rows are seldom near the change of regime.
const marginal = oracleFamilies()
  .get("regime-boundary")
  .map((row) => pick(row, INPUTS));
const rows = [...toRows(wholeDomain(1500, 32)), ...marginal, ...desk];
const solved = asReference(rows);

/** Whether value `low` of one row is at most value `high` of another, to the tolerance of both. */
const atMost = (row, low, other, high) =>
  row[low] <= other[high] + valueTolerance(row, low) + valueTolerance(other, high);

test("every row is solved, and d* ≤ d̃* ≤ y_b ≤ y_s ≤ b̃* ≤ b*", () => {
  expectEvery(solveRows(toRows(wholeDomain(5000, 33))), inOrder);
});

test("a row trades exactly when c_b < V(0)", () => {
  const atZero = solveRows(rows.map((row) => ({ ...row, spot: 0 })));
  expectEvery(atZero, ({ status, entryCost, exitValue }) =>
    status === Status.Trade ? entryCost <= exitValue * (1 + 1e-11) : entryCost > exitValue * (1 - 1e-11),
  );
});

test("within rounding of c_b = V(0), a row is still solved, and no value is negative", () => {
  const atZero = solveRows(toRows(wholeDomain(3000, 34)).map((row) => ({ ...row, spot: 0 })));
  const onEdge = atZero
    .filter(({ exitValue, theta }) => exitValue > 1e-12 * theta && exitValue < 10 * theta)
    .map((row, i) => ({ ...pick(row, INPUTS), entryCost: row.exitValue * (1 - (i % 4) * Number.EPSILON) }));
  expectEvery(solveRows(onEdge), (row) => inOrder(row) && VALUES.every((name) => row[name] >= 0));
});

test("without costs, both switching levels are y_s", () => {
  expectEvery(solveRows(rows.slice(0, 500).map((row) => ({ ...row, entryCost: 0, exitCost: 0 }))), (row) =>
    [row.switchEntry, row.switchExit].every((level) => Math.abs(level / criticalLevels(row).sell - 1) <= 1e-12),
  );
});

test("V ≤ Ṽ and J ≤ J̃", () => {
  expectEvery(solved, (row) => atMost(row, "exitValue", row, "switchExitValue"));
  expectEvery(solved, (row) => atMost(row, "entryValue", row, "switchEntryValue"));
});

test("a change of the units of level and time only rescales the answer", () => {
  const random = seededRandom(34);
  const factor = () => 10 ** (200 * random() - 100);
  const units = rows.map(factor);
  const others = asReference(rows.map((row, i) => rescale(row, units[i], factor())));
  expectEvery(others, (other, i) => {
    // Compared in the smaller unit, where an entry level underflows first. Each side may use up its tolerance.
    const [want, got] =
      units[i] < 1 ? [other, rescale(solved[i], units[i])] : [solved[i], rescale(other, 1 / units[i])];
    return got.status === want.status && levelError(want, got) <= 2 && valueError(want, got) <= 2;
  });
});

describe.each(["entryCost", "exitCost"])("a higher %s", (cost) => {
  const random = seededRandom(35);
  const raise = (row) => Math.min(10 * row.theta, (row[cost] || 1e-12 * row.theta) * (1 + 10 ** (7 * random() - 6)));
  const dearer = asReference(rows.map((row) => ({ ...row, [cost]: raise(row) })));
  const pairs = solved.map((before, i) => ({ before, after: dearer[i] }));
  const trading = pairs.filter(({ after }) => after.status === Status.Trade);

  test("never starts trade", () => expectEvery(trading, ({ before }) => before.status === Status.Trade));

  test("never raises a value", () => {
    expectEvery(pairs, ({ before, after }) => VALUES.every((name) => atMost(after, name, before, name)));
  });

  test("never lowers an exit level", () => {
    expectEvery(pairs, ({ before, after }) =>
      ["exit", "switchExit"].every((name) => after[name] >= before[name] * (1 - 2e-12)),
    );
  });

  test("never raises an entry level", () => {
    expectEvery(trading, ({ before, after }) => {
      // The level tolerance of score.mjs, once for each side.
      const slack = 2e-12 / (after.margin * Math.min(fellerRatio(after), 1));
      return ["entry", "switchEntry"].every((name) => after[name] <= Math.max(before[name], 1e-280) * (1 + slack));
    });
  });

  test("strictly widens the switching band at desk size", () => {
    const visible = pairs.slice(-desk.length).filter(({ after }) => after.switchEntry > 0);
    expect(visible.length).toBeGreaterThan(desk.length / 2);
    expectEvery(visible, ({ before, after }) => after.switchEntry < before.switchEntry);
    expectEvery(visible, ({ before, after }) => after.switchExit > before.switchExit);
  });
});
