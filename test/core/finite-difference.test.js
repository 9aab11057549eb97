import { expect, test } from "vitest";
import { solveBatch } from "../../src/core/index.js";
import { solveByDifferences } from "./finite-difference.js";
import { FLOORS, LEVELS, ROW, VALUES } from "./rows.js";

const STEPS = 8000;
const CIR_NODES = [0, 100, 400, 800, 1200, 1600, 2000, 3000, 5000];
const OU_NODES = [1500, 2400, 2900, 3200, 3600, 4000, 4400, 5000, 6000];

/** Returns the chain's answer, after comparing it. `size` is that of the values. */
function expectAgreement(row, nodes, size) {
  const want = solveByDifferences(row, STEPS);
  expect(want.residual).toBeLessThan(1e-14);

  const got = solveBatch({ ...row, stopLoss: want.stopLoss, spot: nodes.map((node) => want.y[node]) });
  for (const name of [...LEVELS, ...FLOORS].filter((level) => level in got)) {
    const node = want.y.indexOf(want[name]);
    if (Number.isNaN(want[name])) expect(got[name][0], name).toBeNaN();
    else expect(Math.abs(got[name][0] - want[name]), name).toBeLessThan(want.y[node + 1] - want[name]);
  }
  // The scheme's error is of the order of the spacing squared.
  for (const name of VALUES) {
    const errors = nodes.map((node, i) => Math.abs(got[name][i] - want[name][node]));
    expect(Math.max(...errors), name).toBeLessThan(1e-5 * size);
  }
  return want;
}

test.each([
  ["holds, β = 8", { mu: 0.45, sigma: 0.15 }],
  ["holds, β = 2.4, with unequal costs", { mu: 0.54, entryCost: 0.02, exitCost: 0.003, rate: 0.1 }],
  ["holds with equality", { mu: 0.225 }],
  ["fails, β = 0.89 (Figure 2)", {}],
  ["fails, β = 0.4", { mu: 0.25, sigma: 0.5, entryCost: 0.004, exitCost: 0.01 }],
  ["holds, and entering never pays", { mu: 0.45, sigma: 0.15, entryCost: 0.3 }],
  ["fails, and entering never pays", { entryCost: 0.3 }],
])("finite differences agree where the Feller condition %s", (_, change) => {
  expectAgreement({ ...ROW, ...change }, CIR_NODES, ROW.theta);
});

const CIR = { ...ROW, mu: 0.45, sigma: 0.15, rate: 0.1, entryCost: 0.004 };
const OU = { model: "ou", mu: 2, theta: 0.1, sigma: 0.4, rate: 0.4, entryCost: 0.02, exitCost: 0.01 };
const XOU = { model: "xou", mu: 2, theta: -1, sigma: 1.2, rate: 0.6, entryCost: 0.08, exitCost: 0.02 };

test.each([
  ["OU", OU, true],
  ["OU with a negative mean", { ...OU, theta: -0.3 }, true],
  ["OU with an entry rate", { ...OU, entryRate: 0.02 }, true],
  ["OU with a stop", { ...OU, stopLoss: -0.35 }, true],
  ["OU with a stop and an entry rate", { ...OU, stopLoss: -0.5, entryRate: 3 }, true],
  ["OU with a stop too near to enter", { ...OU, stopLoss: -0.05 }, false],
  ["OU with a stop above y_s", { ...OU, stopLoss: 0.15 }, false],
  ["exponential OU", XOU, true],
  ["exponential OU with an entry rate", { ...XOU, entryRate: 0.3 }, true],
  ["exponential OU where entering never pays", { ...XOU, entryCost: 0.6 }, false],
  ["CIR with an entry rate", { ...CIR, entryRate: 0.5 }, true],
  ["CIR with a stop", { ...CIR, stopLoss: 0.05 }, true],
  ["CIR with a stop and an entry rate, β = 0.89", { ...ROW, rate: 0.1, stopLoss: 0.01, entryRate: 0.02 }, true],
  ["CIR with a stop too near to enter", { ...CIR, stopLoss: 0.13 }, false],
])("finite differences agree for %s", (_, row, enters) => {
  const { entry } = expectAgreement(row, row.model ? OU_NODES : CIR_NODES, 0.2);
  expect(Number.isFinite(entry)).toBe(enters);
});
