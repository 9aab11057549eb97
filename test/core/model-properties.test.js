// What holds for every model, field and goal, on seeded rows of each domain.
import { describe, expect, test } from "vitest";
import { domainRows, DOMAINS } from "../../bench/domains.js";
import { seededRandom } from "../../bench/workloads.js";
import { solve, solveLongRun, Status } from "../../src/core/index.js";
import { levelScore, valueScore } from "./oracle.js";
import { deviation, FLOORS, isSound, LEVELS, levelSize, pick, rescale, VALUES, valueTolerance } from "./rows.js";
import { asReference, expectEvery, solveRows } from "./solved.js";

const ROWS = 200;

const without = (row, ...names) => Object.fromEntries(Object.entries(row).filter(([name]) => !names.includes(name)));
const pairs = (these, those) => these.map((before, i) => ({ before, after: those[i] }));

/** Whether a value or a level of one row is at most that of another, to the tolerance of both. */
const valueAtMost = (row, other, name, otherName = name) =>
  row[name] <= other[otherName] + valueTolerance(row, name) + valueTolerance(other, otherName);
const levelAtMost = (row, other, name) =>
  row[name] <= other[name] + 1e-12 * (row.model === "xou" ? 100 : 2) * levelSize(row, other[name]);

describe.each(Object.keys(DOMAINS))("%s", (domain) => {
  const { longRun } = DOMAINS[domain];
  const rows = domainRows(domain, ROWS, 81);
  const solved = solveRows(rows);
  const dearer = pairs(
    solved,
    solveRows(rows.map((row) => ({ ...row, entryCost: 0.9 * row.entryCost, exitCost: 0.8 * row.exitCost }))),
  ).map(({ before, after }) => ({ dear: before, cheap: after }));

  test("every row is solved, with its levels in order", () => expectEvery(solved, isSound));

  test("a row's bits do not depend on its neighbours", () => {
    const spoiled = rows
      .toReversed()
      .flatMap((row, i) => (i % 3 ? [row] : [{ ...row, sigma: i % 2 ? NaN : 1e-307 }, row]));
    const again = solveRows(spoiled).filter((row) => row.sigma > 1e-307);
    expect(again.toReversed()).toEqual(solved);
    expect(rows.slice(0, 20).flatMap((row) => solveRows([row]))).toEqual(solved.slice(0, 20));
  });

  test("a change of the units of level and time only rescales the answer", () => {
    const random = seededRandom(82);
    // Even powers of 2 round no input, but for xou's theta. That one rounding can matter more than the tolerance.
    const factor = () => 4 ** Math.round(60 * random() - 20);
    const units = rows.map((row) => [row.model === "xou" ? 1 : Math.max(factor(), 1), factor()]);
    const others = solveRows(rows.map((row, i) => rescale(row, ...units[i])));
    expectEvery(asReference(rows), (want, i) => {
      const got = rescale(others[i], 1 / units[i][0], 1 / units[i][1]);
      return got.status === want.status && levelScore(want, got) <= 2 && valueScore(want, got) <= 2;
    });
  });

  if (longRun) {
    test("higher costs widen the band, lengthen the cycle and lower the profit", () => {
      expectEvery(
        dearer.filter(({ dear }) => dear.entryCost + dear.exitCost > 0),
        ({ dear, cheap }) =>
          dear.entry <= cheap.entry &&
          dear.exit > cheap.exit &&
          dear.cycleTime > cheap.cycleTime &&
          dear.profitRate <= cheap.profitRate * (1 + 2e-11),
      );
    });
    return;
  }

  test("higher costs never start trade, raise a value or lower an exit", () => {
    expectEvery(dearer, ({ dear, cheap }) => dear.status >= cheap.status);
    expectEvery(dearer, ({ dear, cheap }) => VALUES.every((name) => valueAtMost(dear, cheap, name)));
    expectEvery(dearer, ({ dear, cheap }) => ["exit", "switchExit"].every((name) => levelAtMost(cheap, dear, name)));
  });

  test("trading again is worth at least as much as stopping after one sale", () => {
    expectEvery(solved, (row) => valueAtMost(row, row, "exitValue", "switchExitValue"));
  });

  if (domain.endsWith("entry-rate")) {
    test("a higher entry rate enters sooner, is worth less, and changes nothing else", () => {
      const others = [
        "status",
        "exit",
        "switchEntry",
        "switchExit",
        "exitValue",
        "switchEntryValue",
        "switchExitValue",
      ];
      const plain = asReference(rows.map((row) => without(row, "entryRate")));
      expectEvery(pairs(plain, solved), ({ before, after }) => {
        const [patient, hasty] = after.entryRate > after.rate ? [before, after] : [after, before];
        const sooner = after.status !== Status.Trade || levelAtMost(patient, hasty, "entry");
        const mixed = { ...before, ...pick(after, others) };
        const same = after.status === before.status && levelScore(before, mixed) <= 2 && valueScore(before, mixed) <= 2;
        return sooner && valueAtMost(hasty, patient, "entryValue") && same;
      });
    });
  }

  if (domain.endsWith("stop")) {
    const free = solveRows(rows.map((row) => without(row, "stopLoss")));

    test("a stop raises no value, and leaves the band where it trades at all", () => {
      expectEvery(pairs(free, solved), ({ before, after }) => VALUES.every((name) => valueAtMost(after, before, name)));
      const trading = pairs(free, solved).filter(({ after }) => after.status === Status.Trade);
      expectEvery(
        trading,
        ({ before, after }) => levelAtMost(after, before, "exit") && levelAtMost(before, after, "entry"),
      );
      expectEvery(
        trading,
        ({ before, after }) => levelAtMost(before, after, "switchExit") && levelAtMost(after, before, "switchExit"),
      );
    });
  }
});

describe("a stop too far away to matter", () => {
  const ou = domainRows("ou-stop", 40, 83).map((row) => ({ ...without(row, "stopLoss"), spot: row.theta }));
  const cir = [8, 300, 1e8].map((beta) => ({
    model: "cir",
    mu: 1,
    theta: 2,
    sigma: Math.sqrt(4 / beta),
    rate: 0.05,
    entryCost: 1e-5,
    exitCost: 1e-5,
    spot: 2,
  }));

  test.each([
    ["1e5 s below OU's mean", ou, (row) => row.theta - 1e5 * deviation(row)],
    ["at the lowest double", ou, () => -Number.MAX_VALUE],
    ["at 1e-9 for CIR", cir, () => 1e-9],
    ["at the smallest double for CIR", cir, () => Number.MIN_VALUE],
  ])("%s, gives the levels and values of no stop", (_, rows, stopOf) => {
    const stopped = solveRows(rows.map((row) => ({ ...row, stopLoss: stopOf(row) })));
    expectEvery(pairs(asReference(rows), stopped), ({ before, after }) => {
      const floorsAtStop = FLOORS.every((name) => after[name] - after.stopLoss <= 1e-3 * Math.max(-after.stopLoss, 10));
      return isSound(after) && floorsAtStop && levelScore(before, after) <= 2 && valueScore(before, after) <= 2;
    });
  });
});

test("a change of xou's unit of price adds its logarithm to theta", () => {
  const rows = domainRows("xou", 100, 84).map((row) => ({
    ...row,
    theta: 0,
    entryCost: 1e-4,
    exitCost: 1e-4,
    spot: 1,
  }));
  const others = solveRows(rows.map((row) => rescale(row, Math.exp(3))));
  expectEvery(asReference(rows), (want, i) => {
    const got = rescale(others[i], Math.exp(-3));
    return levelScore(want, got) <= 5 && valueScore(want, got) <= 2;
  });
});

test.each([
  ["the levels and values", solve, { rate: 0.05, spot: 0.3 }, [...LEVELS, ...VALUES]],
  [
    "those with a stop and an entry rate",
    solve,
    { rate: 0.05, entryRate: 0.2, stopLoss: -2, spot: 0.3 },
    [...LEVELS, ...FLOORS, ...VALUES],
  ],
  ["the long run", solveLongRun, {}, ["entry", "exit", "profitRate", "cycleTime", "profitVariance"]],
])("CIR approaches OU like 1/√β in %s", (_, solver, fields, results) => {
  // Both have s = 1 and the mean √β. The rate falls so that discounting the mean pulls y_s equally far at each β.
  const gaps = [1e4, 1e6, 1e8].map((beta) => {
    const theta = Math.sqrt(beta);
    const row = { mu: 1, theta, entryCost: 0.03, exitCost: 0.02 };
    for (const [name, x] of Object.entries(fields)) row[name] = /rate/i.test(name) ? x / theta : theta + x;
    const [cir, ou] = [
      solver({ ...row, sigma: Math.sqrt(2 / theta) }),
      solver({ ...row, model: "ou", sigma: Math.SQRT2 }),
    ];
    return Math.max(...results.map((name) => Math.abs(cir[name] - ou[name]) / (name.endsWith("Value") ? theta : 1)));
  });
  expect(gaps[2]).toBeLessThan(2e-3);
  for (const i of [1, 2]) expect(gaps[i - 1] / gaps[i]).toSatisfy((ratio) => ratio > 6 && ratio < 14);
});

test.each(["cir", "ou", "xou"])("the long run of %s is the limit of the band as the rate falls", (model) => {
  const row = { model, mu: 2, theta: 0.7, sigma: 0.5, entryCost: 0.02, exitCost: 0.01 };
  const { entry, exit, profitRate } = solveLongRun(row);
  const { switchEntry, switchExit, switchEntryValue } = solve({ ...row, rate: 2e-6, spot: entry });
  for (const ratio of [switchEntry / entry, switchExit / exit, (2e-6 * switchEntryValue) / profitRate]) {
    expect(Math.abs(ratio - 1)).toSatisfy((gap) => gap > 1e-8 && gap < 3e-5);
  }
});
