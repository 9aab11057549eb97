import { describe, expect, test } from "vitest";
import { kummerM, logKummerM, logTricomiU, tricomiU } from "../../src/core/index.js";
import { logScore, specialCases } from "./oracle.js";
import { expectEvery } from "./solved.js";

const expectLog = (got, want) => expect(logScore(want, got), `got ${got}, want ${want}`).toBeLessThanOrEqual(1);

describe.each([
  ["logM", logKummerM, kummerM],
  ["logU", logTricomiU, tricomiU],
])("the oracle's %s", (name, logarithm, plain) => {
  const cases = specialCases();

  test("the logarithm", () => {
    expectEvery(cases, (row) => logScore(row[name], logarithm(row.a, row.b, row.z)) <= 1);
  });

  test("the function, wherever a double holds it", () => {
    const held = cases.filter((row) => Math.abs(row[name]) < 700);
    expectEvery(held, (row) => logScore(row[name], Math.log(plain(row.a, row.b, row.z))) <= 1);
  });
});

describe.each([1e-300, 1e-9, 0.3, 7, 450, 1e6, 1e300])("closed forms at z = %s (DLMF 13.6)", (z) => {
  test.each([1e-7, 0.5, 3, 1000])("a = %s", (a) => {
    expectLog(logKummerM(a, a, z), z);
    expectLog(logTricomiU(a, a + 1, z), -a * Math.log(z));
  });

  test("M(1, 2, z) = (e^z − 1)/z", () => expectLog(logKummerM(1, 2, z), z + Math.log(-Math.expm1(-z) / z)));
  test("U(1, 3, z) = (1 + z)/z²", () => expectLog(logTricomiU(1, 3, z), Math.log1p(z) - 2 * Math.log(z)));
});

test("z = 0 gives the limit", () => {
  expect(kummerM(0.3, 2.5, 0)).toBe(1);
  expect(logKummerM(0.3, 2.5, 0)).toBe(0);
  // U(a, b, 0) = Γ(1 − b)/Γ(a − b + 1) for b < 1.
  expectLog(Math.log(tricomiU(0.5, 0.5, 0)), Math.log(Math.PI) / 2);
  expectLog(logTricomiU(2, 0.25, 0), -Math.log(0.75 * 1.75));
  for (const b of [1, 1.5, 8]) expect([tricomiU(0.3, b, 0), logTricomiU(0.3, b, 0)]).toEqual([Infinity, Infinity]);
});

test("past the range of a double, the functions give Infinity or 0", () => {
  expect(kummerM(2, 2, 710)).toBe(Infinity);
  expect(tricomiU(400, 401, 0.1)).toBe(Infinity);
  expect(tricomiU(400, 401, 10)).toBe(0);
});

describe.each(Object.entries({ kummerM, logKummerM, tricomiU, logTricomiU }))("%s", (_, f) => {
  const call = (name, value) => f(...Object.values({ a: 0.5, b: 2, z: 1, [name]: value }));

  test("NaN in gives NaN out", () => {
    for (const name of ["a", "b", "z"]) expect(call(name, NaN)).toBeNaN();
  });

  test.each([
    ["a", [0, -1, Infinity, 1e-101, 2e6]],
    ["b", [0, -1, Infinity, 1e-101, 2e24]],
    ["z", [-1e-300, -Infinity, Infinity]],
  ])("%s outside the domain throws, with its name and value", (name, values) => {
    for (const value of values) {
      expect(() => call(name, value)).toThrow(RangeError);
      expect(() => call(name, value)).toThrow(new RegExp(`^${name} `));
      expect(() => call(name, value)).toThrow(`got ${value}`);
    }
    for (const value of ["1", undefined, null]) expect(() => call(name, value)).toThrow(TypeError);
  });
});
