// Rows share SIMD lanes, chunks and scratch memory. None of that may show in a row's bits.
import { describe, test } from "vitest";
import { scatter, seededRandom, wholeDomain } from "../../bench/workloads.js";
import { solveBatch } from "../../src/core/index.js";
import { LEVELS, pick, rowAt, toRows, VALUES } from "./rows.js";
import { expectEvery, solveRows } from "./solved.js";

const RESULTS = ["status", ...LEVELS, ...VALUES];
const SPOILERS = [{ mu: NaN }, { sigma: -1 }, { theta: Infinity }, { spot: -1 }, { rate: 1e-300 }, { spot: 1e300 }];

const deskRows = toRows(scatter(400, 21)).map((row, i) => ({ ...row, spot: (row.theta * i) / 150 }));
const rows = [...deskRows, ...toRows(wholeDomain(400, 22))];
const solveAlone = (row) => ({ ...row, alone: rowAt(0, solveBatch(row)) });

function expectAsAlone(batch, names = RESULTS) {
  const checked = solveRows(batch).filter((row) => row.alone);
  expectEvery(checked, (row) => names.every((name) => Object.is(row[name], row.alone[name])));
}

function shuffled(list, seed) {
  const random = seededRandom(seed);
  const keyed = list.map((row) => ({ row, key: random() }));
  return keyed.sort((x, y) => x.key - y.key).map(({ row }) => row);
}

describe("a row has the bits it has alone", () => {
  const known = rows.map(solveAlone);

  test.each([1, 2, 3])("in shuffle %i", (seed) => expectAsAlone(shuffled(known, seed)));

  test("between invalid and unsupported copies of itself", () => {
    const spoil = (row, i) => ({ ...row, ...SPOILERS[i % SPOILERS.length], alone: undefined });
    expectAsAlone(shuffled(known, 4).flatMap((row, i) => [spoil(row, i), row, ...(i % 5 ? [] : [spoil(row, 3), row])]));
  });

  test("along a spot axis, where rows share their levels", () => {
    // Seven spots, so that runs straddle the ends of lanes and chunks.
    const spots = [1, 0, -1, 0.4, 1e5, 1.7, 1e-6];
    const some = shuffled(rows, 5).slice(0, 200);
    expectAsAlone(some.flatMap((row) => spots.map((spot) => solveAlone({ ...row, spot: spot * row.theta }))));
  });

  test.each(["mu", "theta", "sigma", "rate", "entryCost", "exitCost"])(
    "after a row that differs only in %s",
    (name) => {
      const some = shuffled(known, 6).slice(0, 60);
      expectAsAlone(some.flatMap((row) => [{ ...row, [name]: 1.5 * row[name], alone: undefined }, row]));
    },
  );

  test("in its levels, when no spot is given", () => {
    const names = Object.keys(known[0]).filter((name) => name !== "spot");
    const withoutSpot = known.map((row) => pick(row, names));
    expectAsAlone(withoutSpot, ["status", ...LEVELS]);
  });
});
