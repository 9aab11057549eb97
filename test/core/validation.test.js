import { describe, expect, test } from "vitest";
import { solve, solveBatch, solveGrid, Status } from "../../src/core/index.js";
import { INPUTS, LEVELS, ROW, rowAt, VALUES } from "./rows.js";

const GOOD = { ...ROW, spot: 0.15 };
const MAY_BE_ZERO = ["entryCost", "exitCost", "spot"];

function expectError(call, type, ...parts) {
  expect(call).toThrow(type);
  for (const part of parts) expect(call).toThrow(part);
}

describe.each(INPUTS)("a bad %s", (name) => {
  const outOfRange = [NaN, Infinity, -Infinity, -1, -5e-324, ...(MAY_BE_ZERO.includes(name) ? [] : [0])];
  const wrongType = [
    ["0.2", '"0.2"'],
    [null, "null"],
    [true, "true"],
    [1n, "1n"],
    [[0.2], "array"],
    [{ valueOf: () => 0.2 }, "object"],
  ];

  test("makes solve throw with the field, the rule and the value", () => {
    const rule = MAY_BE_ZERO.includes(name) ? "finite and >= 0" : "finite and > 0";
    for (const value of outOfRange) {
      expectError(() => solve({ ...GOOD, [name]: value }), RangeError, name, rule, `got ${value}`);
    }
    for (const [value, shown] of wrongType) {
      expectError(() => solve({ ...GOOD, [name]: value }), TypeError, name, "must be a number", shown);
    }
  });

  test.each(Object.entries({ solveBatch, solveGrid }))("is an invalid row of NaNs in %s", (_, solveMany) => {
    const bad = [...outOfRange, ...wrongType.map(([value]) => value), undefined];
    const result = solveMany({ ...GOOD, [name]: [...bad, GOOD[name]] });
    expect([...result.status]).toEqual([...bad.map(() => Status.Invalid), Status.Trade]);
    for (const field of [...LEVELS, ...VALUES]) {
      expect([...result[field]]).toEqual([...bad.map(() => NaN), solve(GOOD)[field]]);
    }
    expect([...solveMany({ ...GOOD, [name]: -1 }).status]).toEqual([Status.Invalid]);
  });
});

test.each(MAY_BE_ZERO)("%s may be zero, of either sign", (name) => {
  const result = solveBatch({ ...GOOD, [name]: [0, -0] });
  expect(result.status[0]).toBe(Status.Trade);
  expect(rowAt(1, result)).toEqual(rowAt(0, result));
});

describe.each(Object.entries({ solve, solveBatch, solveGrid }))("%s throws a TypeError for", (_, call) => {
  test("a missing field", () => {
    for (const name of Object.keys(ROW)) {
      const rest = Object.fromEntries(Object.entries(ROW).filter(([key]) => key !== name));
      expectError(() => call(rest), TypeError, `${name} is required`);
    }
  });

  test("a misspelt field, with the name that was meant", () => {
    const { mu, ...rest } = ROW;
    expectError(() => call({ ...rest, kappa: mu }), TypeError, "kappa", "did you mean mu");
    expectError(() => call({ ...ROW, exit_cost: 0 }), TypeError, "exit_cost", "did you mean exitCost");
    expectError(() => call({ ...ROW, sopt: 0.1 }), TypeError, "sopt", INPUTS.join(", "));
  });

  test("a string in place of a field", () => {
    expectError(() => call({ ...ROW, sigma: "0.3" }), TypeError, "sigma", '"0.3"');
  });

  test("an argument that is not an object of fields", () => {
    for (const input of [undefined, null, 0.2, "mu", [0.2]]) expectError(() => call(input), TypeError, "an object");
  });
});

test("columns of unequal length throw, with both lengths", () => {
  expectError(() => solveBatch({ ...ROW, mu: [1, 2, 3], sigma: [1, 2] }), RangeError, "mu has 3", "sigma has 2");
  expectError(() => solveBatch({ ...ROW, mu: [1, 2], spot: [1] }), RangeError, "mu has 2", "spot has 1");
});

test.each([
  [{ from: 0.1, to: 2 }, TypeError, "mu.count"],
  [{ from: "0.1", to: 2, count: 3 }, TypeError, "mu.from"],
  [{ from: 0.1, to: 2, count: 3, step: 1 }, TypeError, "step"],
  [{ from: NaN, to: 2, count: 3 }, RangeError, "mu.from"],
  [{ from: 0.1, to: Infinity, count: 3 }, RangeError, "mu.to"],
  [{ from: 0.1, to: 2, count: 0 }, RangeError, "mu.count"],
  [{ from: 0.1, to: 2, count: 2.5 }, RangeError, "mu.count"],
  [{ from: 0.1, to: 2, count: 3, scale: "ln" }, RangeError, "mu.scale"],
  [{ from: 0, to: 2, count: 3, scale: "log" }, RangeError, "log scale"],
])("the range %o is refused", (mu, type, text) => {
  expectError(() => solveGrid({ ...ROW, mu }), type, text);
});
