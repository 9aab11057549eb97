// Where the inputs' last digits decide, the error is bounded as docs/accuracy.md says instead of by the tolerance.
import { expect, test } from "vitest";
import { solve } from "../../src/core/index.js";
import { levelScore } from "./oracle.js";
import { deviation, inputsOf } from "./rows.js";

// From test/reference/generate.py.
const EXACT = {
  model: "ou",
  mu: 3.7,
  theta: 0,
  sigma: 0.10065088176464226,
  entryCost: 0.0032742575042442167,
  exitCost: 0,
  rate: 3.7e-6,
  stopLoss: -0.037,
  spot: -0.0148,
  enters: true,
  margin: 1.0004501111546395e-7,
  exit: 0.019212583610985854,
  switchExit: 0.019212582946954125,
  entry: -0.019212587196017494,
  switchEntry: -0.019212586531986646,
  entryFloor: -0.0192125871960193,
  switchEntryFloor: -0.019212588304256234,
  exitValue: -0.011649585790197882,
  entryValue: 3.2757308742316783e-10,
  switchExitValue: -0.011328755870427525,
  switchEntryValue: 0.0003208302073764885,
};

test("just inside never-enter at a tiny rate, the switching values are within a rounding of s for each cycle", () => {
  const got = solve(inputsOf(EXACT));
  expect(levelScore(EXACT, got)).toBeLessThan(1);
  const bound = Number.EPSILON * deviation(EXACT) * (EXACT.mu / EXACT.rate);
  for (const name of ["switchEntryValue", "switchExitValue"])
    expect(Math.abs(got[name] - EXACT[name])).toBeLessThan(bound);
});
