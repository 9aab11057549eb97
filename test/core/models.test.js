// The interface of the models, the optional fields and the long run. Their accuracy has tests of its own.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solve, solveBatch, solveGrid, solveLongRun, solveLongRunBatch, Status } from "../../src/core/index.js";
import { LEVELS, rowAt, VALUES } from "./rows.js";

const FLOORS = ["entryFloor", "switchEntryFloor"];
const LONG_RUN = ["entry", "exit", "profitRate", "cycleTime", "profitVariance"];
const COSTS = { entryCost: 0.02, exitCost: 0.02 };
const PROCESSES = {
  cir: { model: "cir", mu: 8, theta: 1, sigma: 0.3, ...COSTS },
  ou: { model: "ou", mu: 8, theta: -1, sigma: 0.3, ...COSTS },
  xou: { model: "xou", mu: 0.8, theta: -0.5, sigma: 0.2, ...COSTS },
};
const [CIR, OU, XOU] = Object.values(PROCESSES).map((process) => ({ ...process, rate: 0.05 }));
const CALLS = Object.entries({ solve, solveBatch, solveGrid });

/** A solution as a row of a batch. */
function asRow({ regime = "trade", ...numbers }) {
  const entries = Object.entries(numbers).map(([name, value]) => [name, value ?? NaN]);
  return { status: regime === "trade" ? Status.Trade : Status.NeverEnter, ...Object.fromEntries(entries) };
}

test.each([
  [CIR, LEVELS],
  [{ ...CIR, entryRate: 0.01 }, LEVELS],
  [{ ...CIR, stopLoss: 0.7 }, [...LEVELS, ...FLOORS]],
  [{ ...OU, stopLoss: undefined, spot: -2 }, [...LEVELS, ...VALUES]],
  [{ ...OU, stopLoss: 0, spot: -2 }, [...LEVELS, ...FLOORS, ...VALUES]],
  [XOU, [...LEVELS, ...FLOORS]],
])("%j has the results that it asks for, and no others", (parameters, results) => {
  expect(Object.keys(solve(parameters))).toEqual(["regime", ...results]);
  expect(Object.keys(solveBatch(parameters))).toEqual(["length", "status", ...results]);
  expect(rowAt(0, solveGrid(parameters))).toEqual(asRow(solve(parameters)));
});

test("each field reaches the solver: values that others have published", () => {
  // Leung and Li's OU example, the stochastic-models test of a stop-loss, and Bertram's example.
  const { entry, exit } = solve({ ...OU, theta: 0 });
  expect([entry.toFixed(3), exit.toFixed(3)]).toEqual(["-0.180", "0.198"]);
  expect(solve({ ...OU, theta: 0.3, stopLoss: 0.05 }).exit).toBeCloseTo(0.450895, 6);
  const band = solveLongRun({ model: "ou", mu: 180.967, theta: 0, sigma: 0.1538, entryCost: 5e-4, exitCost: 5e-4 });
  expect(band.entry).toBeCloseTo(-0.004715, 6);
  expect(band.profitRate).toBeCloseTo(0.492358, 6);
});

test("the default model is cir", () => expect(solve({ ...CIR, model: undefined })).toEqual(solve(CIR)));

test.each([CIR, OU, XOU])("an entry rate moves one round trip's entry alone, for $model", (parameters) => {
  const [plain, patient] = [solve(parameters), solve({ ...parameters, entryRate: 0.001 })];
  expect(patient.entry).toBeLessThan(plain.entry);
  for (const name of LEVELS.slice(1)) expect(patient[name] / plain[name]).toBeCloseTo(1, 11);
  expect(solve({ ...parameters, entryRate: parameters.rate })).toEqual(plain);
});

describe.each([CIR, OU])("a row of $model with no stop, among rows with one", (parameters) => {
  const { theta } = parameters;
  const stopLoss = [theta - 0.3, -Infinity, NaN, Infinity, theta + 1];

  test.each(Object.entries({ solveBatch, solveGrid }))("is solved as without the field by %s", (_, solveMany) => {
    const result = solveMany({ ...parameters, stopLoss, spot: theta });
    expect([...result.status]).toEqual([Status.Trade, Status.Trade, Status.Invalid, Status.Invalid, Status.NeverEnter]);
    const noFloors = { entryFloor: -Infinity, switchEntryFloor: -Infinity };
    expect(rowAt(1, result)).toEqual({ ...asRow(solve({ ...parameters, spot: theta })), ...noFloors });
    for (const name of [...LEVELS, ...FLOORS, ...VALUES]) expect(result[name][2], name).toBeNaN();
  });

  test("is not what solve takes", () =>
    expect(() => solve({ ...parameters, stopLoss: -Infinity })).toThrow(/stopLoss must be finite.*leave it out/));
});

test("a row with no stop that never enters has no floors", () => {
  const row = rowAt(0, solveBatch({ ...CIR, entryCost: 9, stopLoss: [-Infinity] }));
  expect(row).toMatchObject({ status: Status.NeverEnter, entryFloor: NaN, switchEntryFloor: NaN });
});

test("a grid's rows run in the stated order, and only the given fields have axes", () => {
  const points = {
    rate: [0.05, 0.1],
    entryRate: [0.01, 0.02],
    exitCost: [0, 0.02],
    stopLoss: [-2, -1.3],
    spot: [-1, 0],
  };
  const grid = solveGrid({ spot: 0, stopLoss: 0, ...OU, ...points });
  expect(Object.keys(grid.axes).join()).toBe("mu,theta,sigma,rate,entryRate,entryCost,exitCost,stopLoss,spot");
  expect(grid.shape).toEqual([1, 1, 1, 2, 2, 1, 2, 2, 2]);
  for (let row = 0; row < 32; row++) {
    const chosen = Object.entries(points).map(([name, axis], at) => [name, axis[(row >> (4 - at)) & 1]]);
    expect(rowAt(row, grid)).toEqual(asRow(solve({ ...OU, ...Object.fromEntries(chosen) })));
  }
  expect(solveGrid({ ...OU, stopLoss: [-2, -3] }).shape).toEqual([1, 1, 1, 1, 1, 1, 2]);
});

test("a row has the same bits whatever was solved before it", () => {
  const optional = (value) => fc.option(value, { nil: undefined, freq: 2 });
  const between = (min, max) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((x) => x / 1000);
  const row = fc
    .record({
      base: fc.constantFrom(CIR, OU, XOU),
      entryRate: optional(between(0.001, 0.1)),
      drop: optional(between(-0.1, 0.6)),
      spot: optional(between(0.1, 2)),
    })
    .map(({ base, drop, ...rest }) => ({
      ...base,
      ...rest,
      stopLoss: base === XOU || !drop ? undefined : base.theta - drop,
    }));
  const property = fc.property(fc.array(row, { minLength: 2, maxLength: 4 }), (rows) => {
    const backwards = rows.toReversed().map((parameters) => rowAt(0, solveBatch(parameters)));
    expect(rows.map((parameters) => asRow(solve(parameters)))).toEqual(backwards.reverse());
  });
  fc.assert(property, { seed: 11, numRuns: 30 });
});

describe.each(CALLS)("%s refuses", (_, call) => {
  test.each([
    [{ ...XOU, stopLoss: 0.1 }, TypeError, /stopLoss is not offered for the xou model/],
    [{ ...CIR, model: "vasicek" }, RangeError, /model must be one of "cir", "ou", "xou".*"vasicek"/],
    [{ ...CIR, model: ["ou"] }, TypeError, /for the whole call; got an array/],
    [{ ...CIR, model: null }, TypeError, /model must be/],
    [{ ...CIR, stop: 0.1 }, TypeError, /did you mean stopLoss/],
    [{ ...CIR, cost: 0 }, TypeError, /did you mean entryCost and exitCost/],
    [{ ...CIR, Model: "ou" }, TypeError, /did you mean model/],
  ])("%j", (parameters, type, message) => {
    expect(() => call(parameters)).toThrow(type);
    expect(() => call(parameters)).toThrow(message);
  });
});

test.each([
  [{ ...CIR, stopLoss: 0 }, Status.Invalid, /^stopLoss must be finite and > 0; got 0.*ou model/],
  [{ ...OU, theta: NaN }, Status.Invalid, /^theta must be finite; got NaN$/],
  [{ ...OU, entryRate: 0 }, Status.Invalid, /^entryRate must be finite and > 0/],
  [{ ...OU, rate: 0 }, Status.Invalid, /^rate must be finite and > 0; got 0.*solveLongRun/],
  [{ ...XOU, spot: 0 }, Status.Invalid, /^spot must be finite and > 0; got 0$/],
  [{ ...CIR, entryRate: 1e-30 }, Status.Unsupported, /^unsupported: entryRate\/mu/],
  [{ ...XOU, theta: 4000 }, Status.Unsupported, /^unsupported: .*theta/],
])("%j has no answer, and solve says why", (parameters, status, message) => {
  expect(() => solve(parameters)).toThrow(RangeError);
  expect(() => solve(parameters)).toThrow(message);
  const { status: given, ...numbers } = rowAt(0, solveBatch(parameters));
  expect([given, Object.values(numbers).every(Number.isNaN)]).toEqual([status, true]);
});

describe.each(Object.values(PROCESSES))("the long run of $model", (process) => {
  test("earns its band less the costs in each cycle", () => {
    const solution = solveLongRun(process);
    const { entry, exit, profitRate, cycleTime } = solution;
    expect(Object.keys(solution)).toEqual(LONG_RUN);
    expect((profitRate * cycleTime) / (exit - entry - 0.04)).toBeCloseTo(1, 9);
  });

  test("is the same in a batch, where a bad row gets a status", () => {
    const result = solveLongRunBatch({ ...process, mu: [-1, process.mu] });
    expect(rowAt(0, result)).toEqual({ status: Status.Invalid, ...Object.fromEntries(LONG_RUN.map((n) => [n, NaN])) });
    expect(rowAt(1, result)).toEqual(asRow(solveLongRun(process)));
  });

  test.each(["rate", "entryRate", "stopLoss", "spot"])("refuses %s", (name) => {
    for (const call of [solveLongRun, solveLongRunBatch, (row) => solveLongRunBatch([row])]) {
      expect(() => call({ ...process, [name]: 0.1 })).toThrow(`${name} is not offered for the long run`);
    }
  });
});
