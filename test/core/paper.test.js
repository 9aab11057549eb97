// The levels printed in the numerical examples of Leung, Li and Wang.
import { describe, expect, test } from "vitest";
import { solve } from "../../src/core/index.js";
import { LEVELS, ROW } from "./rows.js";

function printed(parameters, digits = 4) {
  const solution = solve(parameters);
  return Object.fromEntries(LEVELS.map((name) => [name, solution[name].toFixed(digits)]));
}

test.each([
  { mu: 0.3, entry: "0.0964", switchEntry: "0.1460" },
  { mu: 0.85, entry: "0.1219", switchEntry: "0.1696" },
])("Figure 1 at mu = $mu", ({ mu, ...levels }) => {
  expect(printed({ ...ROW, mu, sigma: 0.15 })).toMatchObject(levels);
});

// The caption says c_s = 0.001, but the figure's one-round-trip levels were computed with c_s = 0.005.
describe("Figure 2 mixes two cost settings", () => {
  const ROUND_TRIP = { entry: "0.0373", exit: "0.4316" };
  const SWITCHING = { switchEntry: "0.1189", switchExit: "0.2078" };

  test("the caption's exit cost gives its switching levels only", () => {
    expect(printed(ROW)).toMatchObject(SWITCHING);
    expect(printed(ROW, 6)).toMatchObject({ entry: "0.037919", exit: "0.428935" });
  });

  test("an exit cost of 0.005 gives its round-trip levels only", () => {
    const levels = printed({ ...ROW, exitCost: 0.005 });
    expect(levels).toMatchObject(ROUND_TRIP);
    expect(Number(levels.switchEntry)).toBeLessThan(Number(SWITCHING.switchEntry));
    expect(Number(levels.switchExit)).toBeGreaterThan(Number(SWITCHING.switchExit));
  });
});
