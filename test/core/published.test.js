// Figures that others have printed for OU, exponential OU and the long run. docs/accuracy.md gives their sources.
import { describe, expect, test } from "vitest";
import { solve, solveBatch, solveLongRun } from "../../src/core/index.js";

const costs = (cost) => ({ entryCost: cost, exitCost: cost });

/** Each figure is text, and holds to half a unit of its last digit, or to `within`. */
function expectPrinted(solution, figures, within) {
  for (const [name, text] of Object.entries(figures)) {
    expect(Math.abs(solution[name] - Number(text)), name).toBeLessThan(
      within ?? 0.5 * 10 ** -text.split(".")[1].length,
    );
  }
}

const OU = { model: "ou", mu: 8, theta: 0, sigma: 0.3, rate: 0.05, ...costs(0.02) };
const XOU = { model: "xou", mu: 0.8, theta: 1, sigma: 0.2, rate: 0.05, ...costs(0.02) };

test("Leung and Li's OU example", () => {
  expectPrinted(solve(OU), { entry: "-0.180", exit: "0.198" });
  expectPrinted(solve(OU), { entry: "-0.180224", exit: "0.198355" });
});

test("the stochastic-models test of a stop-loss", () => {
  expectPrinted(solve({ ...OU, theta: 0.3, stopLoss: 0.05 }), { exit: "0.450895" });
});

test("Leung, Li and Wang's exponential OU, whose printed levels are the oracle's to 0.04%", () => {
  expectPrinted(solve(XOU), { exit: "3.0988", switchEntry: "2.3888", switchExit: "2.8323" }, 0.0012);
  expectPrinted(solve(XOU), { exit: "3.09989", switchEntry: "2.38932", switchExit: "2.83285" });
});

test("Bertram's example, and ArbitrageLab's test of it", () => {
  const cycle = solveLongRun({ model: "ou", mu: 180.967, theta: 0, sigma: 0.1538, ...costs(0.0005) });
  expectPrinted(cycle, { entry: "-0.004715", exit: "0.004715", profitRate: "0.492358", cycleTime: "0.017122" });
  expectPrinted(cycle, { profitVariance: "0.0021857" }, 1e-6);
  // From long_run.py.
  expectPrinted(cycle, { profitVariance: "0.0021862148" });
});

test("Zeng and Lee's example", () => {
  const cycle = solveLongRun({ model: "ou", mu: 0.0237, theta: 3.4241, sigma: 0.0081, ...costs(0.01) });
  expectPrinted(cycle, { entry: "3.38722", exit: "3.46098" }, 1e-5);
  expectPrinted(cycle, { entry: "3.387228", exit: "3.460972" });
});

describe("quoted figures that the equations do not give", () => {
  test("GLD against GDX never enters, for no level is worth the cost", () => {
    const row = {
      model: "ou",
      mu: 16.6677,
      theta: 0.5388,
      sigma: 0.1599,
      rate: 0.05,
      ...costs(0.05),
      stopLoss: 0.4834,
    };
    expect(solve(row).regime).toBe("never-enter");
    expectPrinted(solve(row), { exit: "0.567306" });
    const spot = Array.from({ length: 200 }, (_, i) => 0.45 + i / 1000);
    const { exitValue } = solveBatch({ ...row, spot });
    expect(Math.max(...spot.map((y, i) => exitValue[i] - y - row.entryCost))).toBeLessThan(-0.05);
  });

  test("the exponential OU entry is 2.06416, and entering at the quoted 2.1754 is worth less than waiting", () => {
    expectPrinted(solve(XOU), { entry: "2.06416" });
    const { entryValue, exitValue } = solve({ ...XOU, spot: 2.1754 });
    expect(exitValue - 2.1754 - XOU.entryCost).toBeLessThan(entryValue - 1e-3);
  });
});
