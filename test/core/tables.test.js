// The shapes in which people hold their inputs: row objects, Arrow vectors and fits.
import * as arrow from "apache-arrow";
import { describe, expect, test } from "vitest";
import { fit, fitPair } from "../../src/calibration/index.js";
import { simulate } from "../../src/analysis/index.js";
import { solve, solveBatch, solveGrid, solveLongRun, solveLongRunBatch, Status } from "../../src/core/index.js";
import { ROW, rowAt, VALUES } from "./rows.js";

const { rate, ...UNDISCOUNTED } = ROW;

describe("row objects", () => {
  test("give what their columns give, past one chunk and whatever else they hold", () => {
    const mu = Array.from({ length: 700 }, (_, i) => 0.1 + i / 100);
    const others = { ticker: "007", date: "2024-01-31", entryDate: 3, price: 1, vol: 1e6, beta: 1, mode: 2, r: 0.3 };
    const rows = mu.map((speed) => ({ ...others, ...ROW, mu: speed }));
    expect(solveBatch(rows)).toEqual(solveBatch({ ...ROW, mu }));
    expect(solveLongRunBatch([{ ticker: "A", ...UNDISCOUNTED }])).toEqual(solveLongRunBatch(UNDISCOUNTED));
  });

  test.each(["cir", "ou"])("of %s that lack an optional field are solved as they would be alone", (model) => {
    const rows = [{}, { stopLoss: 0.01 }, { entryRate: 0.01 }, { spot: 0.1 }].map((more) => ({
      model,
      ...ROW,
      ...more,
    }));
    const result = solveBatch(rows);
    rows.forEach((row, i) => expect(rowAt(i, result)).toMatchObject(rowAt(0, solveBatch(row))));
    for (const name of VALUES) expect([...result[name]].map(Number.isNaN)).toEqual([true, true, true, false]);
  });

  test("that are bad get a status", () => {
    const bad = [null, 3, UNDISCOUNTED, { ...ROW, mu: "0.2" }, { ...ROW, stopLoss: null }, { ...ROW, spot: NaN }];
    expect([...solveBatch([...bad, ROW]).status]).toEqual([...bad.map(() => Status.Invalid), Status.Trade]);
  });

  test("may be none", () => expect(solveBatch([])).toEqual(solveBatch({ ...ROW, mu: [] })));

  test.each([
    ["exit_cost", "exitCost"],
    ["Stop Loss", "stopLoss"],
    ["stop", "stopLoss"],
    ["stopLos", "stopLoss"],
    ["stopLost", "stopLoss"],
    ["entyRate", "entryRate"],
    ["sopt", "spot"],
    ["modle", "model"],
    ["kappa", "mu"],
  ])("may not have the key %s", (key, field) =>
    expect(() => solveBatch([ROW, { ...ROW, [key]: 0.1 }])).toThrow(`"${key}" in rows[1]; did you mean ${field}?`),
  );

  test.each([
    [[UNDISCOUNTED], /rate is required/],
    [[ROW, { ...ROW, model: "ou" }], /one model, but rows\[0\] is cir and rows\[1\] is ou/],
    [[{ ...ROW, model: "xou", stopLoss: 1 }], /not offered/],
    [[[0.2, 0.2]], /each row must be an object; rows\[0\] is an array/],
  ])("%j throw", (rows, message) => expect(() => solveBatch(rows)).toThrow(message));
});

describe("an Arrow vector", () => {
  const expectSolvedAs = (vector, numbers, field = "mu") =>
    expect(solveBatch({ ...ROW, [field]: vector })).toEqual(solveBatch({ ...ROW, [field]: numbers }));
  const doubles = (values) => arrow.vectorFromArray(values, new arrow.Float64());

  test.each(["Float16", "Float32", "Float64"])("of %s", (type) =>
    expectSolvedAs(arrow.vectorFromArray([0.25, 1.5, 3], new arrow[type]()), [0.25, 1.5, 3]),
  );

  test("of integers", () => {
    expectSolvedAs(arrow.vectorFromArray([1, -2, null], new arrow.Int8()), [1, -2, NaN]);
    expectSolvedAs(arrow.vectorFromArray([1n, null, 3n], new arrow.Int64()), [1, NaN, 3]);
  });

  test("of decimals, with their signs", () => {
    const words = Uint32Array.of(123, 0, 0, 0, -250, -1, -1, -1);
    const theta = arrow.makeVector(arrow.makeData({ type: new arrow.Decimal(3, 9, 128), length: 2, data: words }));
    const ou = { ...ROW, model: "ou" };
    expect(solveBatch({ ...ou, theta })).toEqual(solveBatch({ ...ou, theta: [0.123, -0.25] }));
  });

  test("with a dictionary", () => {
    const type = new arrow.Dictionary(new arrow.Float64(), new arrow.Int32());
    expectSolvedAs(arrow.vectorFromArray([0.5, 2, 0.5, null], type), [0.5, 2, 0.5, NaN]);
  });

  test.each(["entryCost", "stopLoss"])("makes a row invalid with a null %s, though a 0 is stored there", (field) => {
    const result = solveBatch({ ...ROW, model: "ou", [field]: doubles([0.001, null]) });
    expect([...result.status].map((status) => status === Status.Invalid)).toEqual([false, true]);
  });

  test.each([false, true])("in chunks and slices, with nulls: %s", (withNulls) => {
    const values = Array.from({ length: 1300 }, (_, i) => (withNulls && i % 7 === 0 ? null : 0.1 + i / 500));
    const whole = doubles(values.slice(0, 11)).concat(doubles(values.slice(11, 700)), doubles(values.slice(700)));
    for (const [from, to] of [
      [0, 1300],
      [3, 9],
      [13, 690],
      [5, 1001],
      [701, 1300],
      [4, 4],
    ]) {
      expectSolvedAs(whole.slice(from, to), values.slice(from, to));
    }
  });

  test("from a table that was sent as bytes, by column or by row", () => {
    const columns = Object.fromEntries(
      Object.entries(ROW).map(([name, x]) => [name, Float64Array.of(x, 2 * x, 3 * x)]),
    );
    const table = arrow.tableFromIPC(arrow.tableToIPC(arrow.tableFromArrays({ ...columns, ticker: ["A", "B", "C"] })));
    expectSolvedAs(table.getChild("mu"), columns.mu);
    expect(solveBatch(table.toArray())).toEqual(solveBatch(columns));
    expect(() => solveBatch(table)).toThrow(/Arrow table.*getChild/);
  });

  test("as an axis", () =>
    expect(solveGrid({ ...ROW, mu: doubles([1, null]) })).toEqual(solveGrid({ ...ROW, mu: [1, NaN] })));

  test("of anything but numbers, or of another length, throws", () => {
    for (const cells of [["0.2"], [true], [new Date(0)]]) {
      expect(() => solveBatch({ ...ROW, mu: arrow.vectorFromArray(cells) })).toThrow(
        /mu must hold numbers; got an Arrow/,
      );
    }
    expect(() => solveBatch({ ...ROW, mu: doubles([1]), sigma: [1, 2] })).toThrow(/mu has 1 rows and sigma has 2/);
  });
});

const dt = 1 / 12;
const path = (seed) => simulate({ mu: 3, theta: 0.2, sigma: 0.3 }, { dt, steps: 300, seed });

describe.each([
  ...["cir", "ou", "xou"].map((model) => [model, fit(path(1), { dt, model })]),
  ["a pair", fitPair(path(1), path(2), { dt })],
])("a fit of %s", (_, fitted) => {
  const { model, mu, theta, sigma } = fitted;
  const costs = { entryCost: 0.001, exitCost: 0.001 };

  test.each(Object.entries({ solve, solveBatch, solveGrid, solveLongRun }))("can be spread into %s", (_, call) => {
    const terms = call === solveLongRun ? costs : { rate, ...costs };
    expect(call({ ...fitted, ...terms })).toEqual(call({ model, mu, theta, sigma, ...terms }));
    expect(() => call({ ...fitted, ...terms, ticker: "A" })).toThrow(/unknown field "ticker"/);
  });
});
