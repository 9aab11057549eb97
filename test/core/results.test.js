// The form of the results, and who owns them.
import { describe, expect, test } from "vitest";
import { solve, solveBatch, solveGrid, Status } from "../../src/core/index.js";
import { LEVELS, pick, ROW, rowAt, VALUES } from "./rows.js";

// The entry cost is above (μ/r)θ, so y_b < 0.
const NEVER = { ...ROW, entryCost: 1 };
const keys = (object) => Object.keys(object).sort();

test("the status codes", () => {
  expect(Status).toEqual({ Trade: 0, NeverEnter: 1, Invalid: 2, Unsupported: 3 });
});

test("solve returns a plain object, with the values only when given a spot", () => {
  expect(Object.getPrototypeOf(solve(ROW))).toBe(Object.prototype);
  expect(keys(solve({ ...ROW, spot: 0 }))).toEqual(["regime", ...LEVELS, ...VALUES].sort());
  expect(keys(solve(ROW))).toEqual(["regime", ...LEVELS].sort());
  expect(solve({ ...ROW, spot: undefined })).toStrictEqual(solve(ROW));
});

test("never entering leaves no entry levels, and only the exit problem's value", () => {
  const { exit, exitValue } = solve({ ...ROW, spot: 0.15 });
  expect(solve({ ...NEVER, spot: 0.15 })).toStrictEqual({
    regime: "never-enter",
    entry: null,
    exit,
    switchEntry: null,
    switchExit: exit,
    entryValue: 0,
    exitValue: expect.closeTo(exitValue, 11),
    switchEntryValue: 0,
    switchExitValue: expect.closeTo(exitValue, 11),
  });
});

test("a batch has a status for each row and a Float64Array for each field, with NaN for null", () => {
  const result = solveBatch({ ...ROW, entryCost: [0.001, 1, -1, 1e-250] });
  expect(keys(result)).toEqual(["length", "status", ...LEVELS].sort());
  expect(result.length).toBe(4);
  expect(result.status).toStrictEqual(Uint8Array.of(0, 1, 2, 3));
  const [trade, never] = [solve(ROW), solve(NEVER)];
  for (const name of LEVELS) {
    expect(result[name]).toStrictEqual(Float64Array.of(trade[name], never[name] ?? NaN, NaN, NaN));
  }
});

test("numbers alone are one row, and empty columns are none", () => {
  const one = solveBatch({ ...ROW, spot: 0.15 });
  expect(one.length).toBe(1);
  expect(rowAt(0, one)).toEqual({ status: 0, ...pick(solve({ ...ROW, spot: 0.15 }), [...LEVELS, ...VALUES]) });
  expect(solveBatch({ ...ROW, mu: [] })).toMatchObject({ length: 0, exit: new Float64Array(0) });
});

test("a column may be any array of numbers", () => {
  const want = solveBatch({ ...ROW, mu: [1, 2, 3] });
  const view = Float64Array.of(9, 1, 2, 3, 9).subarray(1, 4);
  for (const mu of [view, Float32Array.of(1, 2, 3), Int32Array.of(1, 2, 3)]) {
    expect(solveBatch({ ...ROW, mu })).toEqual(want);
  }
});

describe.each(Object.entries({ solveBatch, solveGrid }))("%s", (_, solveMany) => {
  const input = () => ({ ...ROW, mu: Float64Array.of(0.2, -1, 3), spot: [0.1, "0.2", 0.3] });
  const arrays = (result) => Object.values({ ...result, ...result.axes }).filter(ArrayBuffer.isView);

  test("leaves its input as it was", () => {
    const given = input();
    for (const array of arrays(solveMany(given))) array.fill(7);
    expect(given).toStrictEqual(input());
  });

  test("never changes an earlier result", () => {
    const first = solveMany(input());
    const copy = structuredClone(first);
    solveMany({ ...input(), sigma: 0.1 });
    solve({ ...NEVER, spot: 1 });
    expect(first).toEqual(copy);
  });

  test("gives each array a buffer of its own, which the caller may transfer", () => {
    const first = solveMany(input());
    for (const array of arrays(first)) expect(array.buffer.byteLength).toBe(array.byteLength);
    const moved = structuredClone(first, { transfer: arrays(first).map((array) => array.buffer) });
    expect(solveMany(input())).toEqual(moved);
  });
});

test("solve accepts a frozen object, and never changes an earlier result", () => {
  const first = solve(Object.freeze({ ...ROW, spot: 0.15 }));
  const copy = { ...first };
  solve({ ...NEVER, spot: 1 });
  expect(first).toEqual(copy);
});
