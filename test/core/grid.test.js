import { expect, test } from "vitest";
import { solveBatch, solveGrid, Status } from "../../src/core/index.js";
import { expectSameBits } from "../pool/same-bits.js";
import { INPUTS, ROW, toColumns } from "./rows.js";

/** Every combination, the last field fastest. */
const product = (axes) =>
  INPUTS.filter((name) => name in axes).reduce(
    (rows, name) => rows.flatMap((row) => Array.from(axes[name], (value) => ({ ...row, [name]: value }))),
    [{}],
  );

const points = (mu) => [...solveGrid({ ...ROW, mu }).axes.mu];

// The keys are out of order on purpose. The rows have every status and span several chunks.
const AXES = {
  exitCost: [0, 0.001, 0.02],
  sigma: [0.3, 0.02, -1, 0.9, 0.1],
  rate: [0.05, 1e-12, 0.5],
  mu: [2, 0.2, 0.45, 0.7, 0.1, 5, 1],
  entryCost: [0.001, 0.4],
  theta: [0.2, 0.03],
};

test.each([
  ["without a spot", AXES, [7, 2, 5, 3, 2, 3]],
  ["with a spot axis", { spot: [0.15, 0, 0.6], ...AXES }, [7, 2, 5, 3, 2, 3, 3]],
])("a grid %s is the batch of its rows in the stated order, bit for bit", (_, axes, shape) => {
  const grid = solveGrid(axes);
  expect(grid.shape).toEqual(shape);
  expect(new Set(grid.status)).toEqual(new Set(Object.values(Status)));
  expect("exitValue" in grid).toBe("spot" in axes);
  for (const name in axes) expect(grid.axes[name]).toStrictEqual(Float64Array.from(axes[name]));
  expectSameBits(grid, solveBatch(toColumns(product(axes))));
});

test("a grid of ranges is solved at the points it reports", () => {
  const mu = { from: 0.1, to: 2, count: 37 };
  const grid = solveGrid({ ...ROW, mu, exitCost: { from: 1e-4, to: 1e-2, count: 31, scale: "log" } });
  expect(grid.shape).toEqual([37, 1, 1, 1, 1, 31]);
  expect(grid.axes.theta).toStrictEqual(Float64Array.of(ROW.theta));
  expectSameBits(grid, solveBatch(toColumns(product(grid.axes))));
});

test("a range includes both ends, and lands on round decimals", () => {
  expect(points({ from: 0.1, to: 0.7, count: 7 })).toEqual([0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]);
  expect(points({ from: 2, to: 1, count: 3, scale: "linear" })).toEqual([2, 1.5, 1]);
  expect(points({ from: 1e-4, to: 1, count: 5, scale: "log" })).toEqual([1e-4, 1e-3, 0.01, 0.1, 1]);
  expect(points({ from: 0.3, to: 2, count: 1 })).toEqual([0.3]);
  expect(points({ from: 1 / 3, to: 1 / 3, count: 3 })).toEqual([1 / 3, 1 / 3, 1 / 3]);
});

test.each([
  ["linear", (t) => 0.1 + 1.9 * t],
  ["log", (t) => 0.1 * 20 ** t],
])("a %s range is evenly spaced", (scale, at) => {
  const errors = points({ from: 0.1, to: 2, count: 100, scale }).map((mu, i) => Math.abs(mu / at(i / 99) - 1));
  expect(errors).toHaveLength(100);
  expect(Math.max(...errors)).toBeLessThan(1e-14);
});

test("an empty axis gives an empty grid", () => {
  expect(solveGrid({ ...ROW, mu: [1, 2], rate: [] })).toMatchObject({ length: 0, shape: [2, 1, 1, 0, 1, 1] });
});

test.each([
  [{ mu: 1000, sigma: 1000, rate: 1000 }, /1000000000 rows need 30\.7 GiB/],
  [{ mu: 1e4, spot: 1e4 }, /100000000 rows need 6\.05 GiB/],
  // Too long for the axis itself to be built before the check.
  [{ mu: 1e15 }, /1000000000000000 rows/],
  [{ mu: 2e7 }, /mu has 20000000 points/],
])("a grid of %o points is refused with its size", (counts, message) => {
  const ranges = Object.entries(counts).map(([name, count]) => [name, { from: 0.1, to: 1, count }]);
  const call = () => solveGrid({ ...ROW, ...Object.fromEntries(ranges) });
  expect(call).toThrow(RangeError);
  expect(call).toThrow(message);
});
