import { expect, test } from "vitest";
import { solveBatch } from "../../src/core/index.js";
import { solveByDifferences } from "./finite-difference.js";
import { LEVELS, ROW, VALUES } from "./rows.js";

const STEPS = 8000;
const NODES = [0, 100, 400, 800, 1200, 1600, 2000, 3000, 5000];

test.each([
  ["holds, β = 8", { mu: 0.45, sigma: 0.15 }],
  ["holds, β = 2.4, with unequal costs", { mu: 0.54, entryCost: 0.02, exitCost: 0.003, rate: 0.1 }],
  ["holds with equality", { mu: 0.225 }],
  ["fails, β = 0.89 (Figure 2)", {}],
  ["fails, β = 0.4", { mu: 0.25, sigma: 0.5, entryCost: 0.004, exitCost: 0.01 }],
  ["holds, and entering never pays", { mu: 0.45, sigma: 0.15, entryCost: 0.3 }],
  ["fails, and entering never pays", { entryCost: 0.3 }],
])("finite differences agree where the Feller condition %s", (_, change) => {
  const row = { ...ROW, ...change };
  // The stationary density falls by e every σ²/2μ, so the wall at the top is out of reach.
  const top = 2 * row.theta + (15 * row.sigma ** 2) / (2 * row.mu);
  const want = solveByDifferences(row, top, STEPS);
  expect(want.residual).toBeLessThan(1e-14);

  const got = solveBatch({ ...row, spot: NODES.map((node) => want.y[node]) });
  for (const name of LEVELS) {
    const spacing = (2 * Math.sqrt(want[name] * top)) / STEPS;
    if (Number.isNaN(want[name])) expect(got[name][0], name).toBeNaN();
    else expect(Math.abs(got[name][0] - want[name]), name).toBeLessThan(spacing);
  }
  // The scheme's error is of the order of the spacing squared.
  for (const name of VALUES) {
    const errors = NODES.map((node, i) => Math.abs(got[name][i] - want[name][node]));
    expect(Math.max(...errors), name).toBeLessThan(1e-5 * row.theta);
  }
});
