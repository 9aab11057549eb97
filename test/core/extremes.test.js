// Outside the full-accuracy domain a row is either right or unsupported.
import { describe, expect, test } from "vitest";
import { domainRows, DOMAINS } from "../../bench/domains.js";
import { scatter, seededRandom, wholeDomain } from "../../bench/workloads.js";
import { solve, Status } from "../../src/core/index.js";
import { noiseless } from "./noiseless.js";
import { levelScore, valueScore } from "./oracle.js";
import { inOrder, INPUTS, isSound, LEVELS, pick, rescale, toRows, VALUES } from "./rows.js";
import { expectEvery, solveRows } from "./solved.js";

const random = seededRandom(51);
const power = (low, high) => 10 ** (low + (high - low) * random());

function expectNoiseless(rows) {
  const pairs = solveRows(rows).map((got, i) => ({ got, want: noiseless(rows[i]) }));
  expectEvery(pairs, ({ got, want }) => levelScore(want, got) <= 1 && valueScore(want, got) <= 1);
}

describe("the noiseless closed form", () => {
  test("holds for desk rows at sigma = 1e-10", () => {
    expectNoiseless(toRows(scatter(200, 52)).map((row) => ({ ...row, sigma: 1e-10, spot: 2 * row.theta * random() })));
  });

  test("holds over the domain for beta from 1e22 to 1e500", () => {
    const rows = toRows(wholeDomain(600, 53)).filter((row) => row.entryCost + row.exitCost > 0);
    const rootBeta = () => (random() < 0.5 ? power(11, 14) : power(14, 250));
    expectNoiseless(rows.map((row) => ({ ...row, sigma: Math.sqrt(2 * row.mu * row.theta) / rootBeta() })));
  });
});

function independentFields() {
  const row = {};
  for (const name of INPUTS) row[name] = power(-300, 300);
  return row;
}

/** Independent fields are nearly always past a limit. These ratios straddle the limits, in any unit. */
function wideRatios() {
  const share = () => (random() < 0.1 ? 0 : random() < 0.6 ? power(-20, 3) : power(-210, 110));
  const beta = random() < 0.8 ? power(-4.5, 12) : power(12, 60);
  const shape = { mu: 1, theta: 1, sigma: Math.sqrt(2 / beta), rate: power(-9.5, 4.5) };
  const row = rescale(
    { ...shape, entryCost: share(), exitCost: share(), spot: share() },
    power(-300, 300),
    power(-290, 290),
  );
  return Object.fromEntries(Object.entries(row).map(([name, value]) => [name, Math.min(value, 1e300)]));
}

describe.each([
  ["independent fields", independentFields, 30_000, 50],
  ["wide ratios", wideRatios, 2000, 1200],
])("from 1e-300 to 1e300, with %s", (_, makeRow, count, fewestSolved) => {
  const rows = solveRows(Array.from({ length: count }, makeRow));
  const supported = rows.filter((row) => row.status !== Status.Unsupported);
  const unsupported = rows.filter((row) => row.status === Status.Unsupported);

  test("a solved row is finite and in order", () => {
    expect(supported.length).toBeGreaterThan(fewestSolved);
    expectEvery(supported, (row) => inOrder(row) && VALUES.every((name) => row[name] >= 0 && row[name] < Infinity));
  });

  test("any other row is all NaN, and solve gives a reason", () => {
    expectEvery(unsupported, (row) => [...LEVELS, ...VALUES].every((name) => Number.isNaN(row[name])));
    for (const row of unsupported.slice(0, 200)) expect(() => solve(pick(row, INPUTS))).toThrow(/^unsupported: \S/);
  });
});

test.each(Object.keys(DOMAINS).slice(1))("%s rows pushed far outside their domain are sound, or all NaN", (domain) => {
  const push = (row) => {
    const pushed = { ...row };
    for (const name of ["sigma", "rate", "entryRate", "entryCost", "exitCost"]) {
      if (name in row && random() < 0.4) pushed[name] *= random() < 0.8 ? power(-6, 6) : power(-100, 100);
    }
    return pushed;
  };
  const rows = solveRows(domainRows(domain, 120, 54).map(push));
  const unsupported = rows.filter((row) => row.status === Status.Unsupported);
  expect(unsupported.length).toBeLessThan(80);
  expectEvery(unsupported, (row) => Number.isNaN(row.entry) && Number.isNaN(row.exit));
  expectEvery(rows, (row) => row.status === Status.Unsupported || isSound(row));
});
