// The long-run kernel. oracle.test.js holds the public functions to the oracle; here it is known who solved each row.
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { describe, expect, test, vi } from "vitest";
import { domainRows } from "../../bench/domains.js";
import { LONG_RUN_WORKLOADS } from "../../bench/named-workloads.js";
import { seededRandom } from "../../bench/workloads.js";
import { solveLongRunRow } from "../../src/core/fallback/index.js";
import { LONG_RUN_FIELDS } from "../../src/core/fields.js";
import { solveLongRun, solveLongRunBatch, Status } from "../../src/core/index.js";
import { levelScore, oracleFamilies, valueScore } from "../core/oracle.js";
import { inputsOf, isLongRun, toRows } from "../core/rows.js";
import { expectEvery, solveRows } from "../core/solved.js";

vi.mock("../../src/core/fallback/index.js", { spy: true });

const MODELS = ["cir", "ou", "xou"];

function withoutFallback(solve) {
  solveLongRunRow.mockClear();
  const result = solve();
  expect(solveLongRunRow.mock.calls.slice(0, 3)).toEqual([]);
  return result;
}

function expectAnswers(rows, answer) {
  const pairs = withoutFallback(() => solveRows(rows.map(inputsOf))).map((got, i) => ({ got, want: answer(rows[i]) }));
  expectEvery(
    pairs,
    ({ got, want }) => got.status === Status.Trade && levelScore(want, got) <= 1 && valueScore(want, got) <= 1,
  );
}

const expectFallbackAnswers = (rows) => expectAnswers(rows, (row) => ({ ...row, ...solveLongRunRow(row.model, row) }));

function workloadRows(name, count) {
  const { model, ...table } = LONG_RUN_WORKLOADS[name](count);
  return toRows(table).map((row) => ({ model, ...row }));
}

/** Costs in small steps from narrow bands to wide ones, which cross every seam between the kernel's methods. */
function ladder(model, sigma, largestCost) {
  const costs = Array.from({ length: 70 }, (_, i) => largestCost * 0.82 ** i);
  return costs.map((exitCost) => ({ model, mu: 0.5, theta: 1, sigma, entryCost: 0, exitCost }));
}

const ladders = [
  ...[3e-4, 0.02, 0.499, 0.501, 1, 2, 9, 60, 1e4].flatMap((beta) =>
    ladder("cir", beta ** -0.5, 60 / Math.sqrt(Math.max(beta, 1))),
  ),
  ...ladder("ou", 1, 64),
  ...[2e-4, 0.3, 1, 3.9].flatMap((s) => ladder("xou", s, 100 * s * Math.exp(s * s))),
];

describe("the kernel, and not the fallback,", () => {
  test("gives the oracle's answers", () => {
    const rows = [...oracleFamilies().values()].flat().filter(isLongRun);
    expect(new Set(rows.map((row) => row.model))).toEqual(new Set(MODELS));
    expectAnswers(rows, (row) => row);
  });

  test.each(Object.keys(LONG_RUN_WORKLOADS))("solves the workload %s", (name) => {
    const { status } = withoutFallback(() => solveLongRunBatch(LONG_RUN_WORKLOADS[name](20_000)));
    expect(new Set(status)).toEqual(new Set([Status.Trade]));
    expectFallbackAnswers(workloadRows(name, 150));
  });

  test.each(MODELS)("solves the domain of %s", (model) =>
    expectFallbackAnswers(domainRows(`${model}-long-run`, 500, 3)),
  );

  test("solves both sides of each seam", () => expectFallbackAnswers(ladders));
});

const desk = { model: "ou", mu: 0.5, theta: 0.2, sigma: 1, entryCost: 0.01, exitCost: 0.01 };

test.each([
  { exitCost: 70 },
  { entryCost: 0, exitCost: 1e-150 },
  { theta: 1e9 },
  { model: "xou", sigma: 4.5 },
  { model: "cir", theta: 1.5e-4 },
])("the fallback takes over at %o", (change) => {
  const row = { ...desk, ...change };
  const { status, ...want } = solveLongRunRow(row.model, row);
  solveLongRunRow.mockClear();
  expect([status, solveLongRun(row)]).toEqual([Status.Trade, want]);
  expect(solveLongRunRow).toHaveBeenCalledOnce();
});

test.each(MODELS)("a bad %s row gets its status and no numbers", (model) => {
  const invalid = [{ mu: 0 }, { mu: -1 }, { sigma: -1 }, { theta: NaN }, { entryCost: -1e-3 }, { exitCost: Infinity }];
  const changes = [...invalid, { exitCost: 1e30 }, { entryCost: 1e-250 }];
  expectEvery(
    solveRows(changes.map((change) => ({ ...desk, model, ...change }))),
    (row, i) =>
      row.status === (i < invalid.length ? Status.Invalid : Status.Unsupported) &&
      LONG_RUN_FIELDS.every((name) => Number.isNaN(row[name])),
  );
});

test.each(MODELS)("a row of %s has the bits that it has alone, whatever its neighbours", (model) => {
  const workloads = Object.keys(LONG_RUN_WORKLOADS).flatMap((name) => workloadRows(name, 100));
  const rows = [...ladders, ...workloads, ...domainRows(`${model}-long-run`, 300, 4)].filter(
    (row) => row.model === model,
  );
  const known = rows.map((row) => ({ ...row, alone: solveLongRun(row) }));
  const spoilers = [{ mu: NaN }, { exitCost: 1e4 }, { exitCost: -1 }].flatMap((change) =>
    rows.slice(-20).map((row) => ({ ...row, ...change, alone: undefined })),
  );
  const random = seededRandom(5);
  for (let shuffle = 0; shuffle < 4; shuffle++) {
    const keyed = [...known, ...spoilers].map((row) => ({ row, key: random() })).sort((x, y) => x.key - y.key);
    const solved = solveRows(keyed.map(({ row }) => row)).filter((row) => row.alone);
    expectEvery(solved, (row) => LONG_RUN_FIELDS.every((name) => Object.is(row[name], row.alone[name])));
  }
});

test("a bundle holds the kernel and fallback of its own goal only", () => {
  function holds(names) {
    const resolveDir = fileURLToPath(new URL("../../src/core", import.meta.url));
    const stdin = { contents: `export { ${names} } from "./index.ts";`, resolveDir };
    const { text } = buildSync({ stdin, bundle: true, format: "esm", write: false }).outputFiles[0];
    const signs = ["long_run_wasm", "solveCycle", "solver_wasm", "findPolicies"];
    return signs.filter((sign) => text.includes(sign));
  }
  expect(holds("solve, solveBatch, solveGrid")).toEqual(["solver_wasm", "findPolicies"]);
  expect(holds("solveLongRun, solveLongRunBatch")).toEqual(["long_run_wasm", "solveCycle"]);
});
