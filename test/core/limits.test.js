import { describe, expect, test } from "vitest";
import { solve, solveBatch, Status } from "../../src/core/index.js";
import { inOrder, LEVELS, rowAt, VALUES } from "./rows.js";

// With mu = theta = 1, rate is r/μ, β is 2/σ², and the costs and the spot are relative to theta.
const UNIT = { mu: 1, theta: 1, sigma: 1, rate: 0.1, entryCost: 0.01, exitCost: 0.01, spot: 1 };
const sigmaFor = (beta) => Math.sqrt(2 / beta);

// Each row is on its limit at x = 1, past it above, and inside it below.
describe.each([
  ["tiny mu", (x) => ({ mu: 1e-305 / x, rate: 1e-304, sigma: 1e-153 }), "at least 1e-305"],
  ["tiny rate", (x) => ({ mu: 1e-304, rate: 1e-305 / x, sigma: 1e-152 }), "at least 1e-305"],
  ["tiny sigma", (x) => ({ sigma: 1e-305 / x }), "at least 1e-305"],
  ["tiny theta", (x) => ({ theta: 1e-305 / x, sigma: 1e-153, entryCost: 0, exitCost: 0, spot: 0 }), "at least 1e-305"],
  ["small rate/mu", (x) => ({ rate: 1e-9 / x }), "rate/mu must be from 1e-9 to 1e4"],
  ["large rate/mu", (x) => ({ rate: 1e4 * x }), "rate/mu must be from 1e-9 to 1e4"],
  ["small beta", (x) => ({ sigma: sigmaFor(1e-4 / x) }), "at least 1e-4"],
  ["tiny entryCost", (x) => ({ entryCost: 1e-200 / x }), "at least 1e-200 times theta"],
  ["tiny exitCost", (x) => ({ exitCost: 1e-200 / x }), "at least 1e-200 times theta"],
  ["huge exitCost", (x) => ({ exitCost: 1e100 * x }), "at most 1e100 times theta"],
  ["huge spot", (x) => ({ spot: 1e100 * x }), "at most 1e100 times theta"],
  ["large beta with exitCost = theta", (x) => ({ exitCost: 1, sigma: sigmaFor(1e16 * x) }), "at most 1e16"],
  ["exitCost near theta without noise", (x) => ({ exitCost: 1 - 1e-6 / x, sigma: 1e-10 }), "within a millionth"],
])("the limit on %s", (_, change, reason) => {
  test("just past it, the row is unsupported and solve says why", () => {
    expectUnsupported({ ...UNIT, ...change(1.01) }, reason);
  });

  test("just inside it, the row is solved", () => {
    const row = { ...UNIT, ...change(0.99) };
    const solved = { ...row, ...rowAt(0, solveBatch(row)) };
    expect(solved).toSatisfy(inOrder);
    for (const name of VALUES) expect(solved[name]).toSatisfy(Number.isFinite);
  });
});

test("a result too large for a double is unsupported, not Infinity", () => {
  // At β = 0.02 the exit level is many times theta.
  expectUnsupported({ ...UNIT, theta: 1e308, sigma: 1e155, entryCost: 0, exitCost: 0 }, "overflows");
});

function expectUnsupported(row, reason) {
  const nans = Object.fromEntries([...LEVELS, ...VALUES].map((name) => [name, NaN]));
  expect(rowAt(0, solveBatch(row))).toEqual({ status: Status.Unsupported, ...nans });
  expect(() => solve(row)).toThrow(RangeError);
  expect(() => solve(row)).toThrow(/^unsupported: /);
  expect(() => solve(row)).toThrow(reason);
}
