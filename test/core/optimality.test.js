// The paper's optimality conditions, checked on the returned values with the generator L = ½σ²y ∂² + μ(θ − y) ∂ alone.
import { describe, expect, test } from "vitest";
import { scatter, seededRandom, wholeDomain } from "../../bench/workloads.js";
import { toRows, valueTolerance } from "./rows.js";
import { expectEvery, solveRows } from "./solved.js";

const random = seededRandom(41);
const desk = toRows(scatter(400, 42)).map((row) => ({ ...row, spot: 3 * row.theta * random() }));
const solved = solveRows([...toRows(wholeDomain(600, 43)), ...desk]);

/** Acting at `level` turns `value` into `next` and a payment. `side` is where one waits: above (1) or below (−1). */
const PROBLEMS = [
  { name: "V", value: "exitValue", level: "exit", side: -1 },
  { name: "J", value: "entryValue", level: "entry", side: 1, next: "exitValue", nextLevel: "exit" },
  {
    name: "Ṽ",
    value: "switchExitValue",
    level: "switchExit",
    side: -1,
    next: "switchEntryValue",
    nextLevel: "switchEntry",
  },
  {
    name: "J̃",
    value: "switchEntryValue",
    level: "switchEntry",
    side: 1,
    next: "switchExitValue",
    nextLevel: "switchExit",
  },
];

const diffusion = (row, y) => (row.sigma ** 2 * y) / 2;
const drift = (row, y) => row.mu * (row.theta - y);

/** A distance over which no solution of Lu = ru changes much. */
function lengthScale(row, y) {
  const spread = diffusion(row, y);
  return 1 / (1 / y + Math.abs(drift(row, y)) / spread + Math.sqrt((row.rate + row.mu) / spread));
}

/** Solves (L − r)g = source(y) from g = g′ = 0 at `from`, by classical Runge–Kutta, and returns g at `to`. */
function integrate(row, source, from, to) {
  const STEPS = 200;
  const h = (to - from) / STEPS;
  const curvature = (y, g, slope) => (source(y) + row.rate * g - drift(row, y) * slope) / diffusion(row, y);
  let [g, slope] = [0, 0];
  for (let i = 0; i < STEPS; i++) {
    const y = from + i * h;
    const k1 = curvature(y, g, slope);
    const k2 = curvature(y + h / 2, g + (h / 2) * slope, slope + (h / 2) * k1);
    const k3 = curvature(y + h / 2, g + (h / 2) * (slope + (h / 2) * k1), slope + (h / 2) * k2);
    const k4 = curvature(y + h, g + h * (slope + (h / 2) * k2), slope + h * k3);
    g += h * (slope + (h / 6) * (k1 + k2 + k3));
    slope += (h / 6) * (k1 + 2 * k2 + 2 * k3 + k4);
  }
  return g;
}

/** The rows again, each at a spot of its own. */
const solveAt = (rows, spot) => solveRows(rows.map((row) => ({ ...row, spot: spot(row) })));

/** Five-point differences around each row's spot: r·u − L·u for one value u, and what the value tolerance allows it. */
const OFFSETS = [-2, -1, 0, 1, 2];
const stepOf = (row) => lengthScale(row, row.spot) / 100;
const interior = solved.filter((row) => row.spot > 0);
const stencils = OFFSETS.map((k) => solveAt(interior, (row) => row.spot + k * stepOf(row)));

function excessDiscount(i, value) {
  const row = interior[i];
  const h = stepOf(row);
  const u = stencils.map((points) => points[i][value]);
  const slope = (u[0] - 8 * u[1] + 8 * u[3] - u[4]) / (12 * h);
  const curvature = (-u[0] + 16 * u[1] - 30 * u[2] + 16 * u[3] - u[4]) / (12 * h * h);
  const [spread, pull] = [diffusion(row, row.spot), drift(row, row.spot)];
  // The truncation error, of order (h / lengthScale)⁴, is smaller than this.
  const allowed = valueTolerance(row, value) * (row.rate + (1.5 * Math.abs(pull)) / h + (16 * spread) / (3 * h * h));
  return { excess: row.rate * u[2] - pull * slope - spread * curvature, allowed };
}

describe.each(PROBLEMS)("$name", ({ value, level, side, next, nextLevel }) => {
  const price = (row, y) => (side > 0 ? y + row.entryCost : y - row.exitCost);
  /** The value less the reward for acting now. */
  const gap = (row) => row[value] - (next ? row[next] : 0) + side * price(row, row.spot);
  const tolerance = (row) => valueTolerance(row, value) + (next ? valueTolerance(row, next) : 0);
  /** An entry level of NaN, under never-enter, means waiting everywhere. */
  const acts = (row) => side * (row.spot - row[level]) <= 0;
  const withLevel = solved.filter((row) => row[level] > 1e-280);

  test("value matching: the value meets the reward at the level", () => {
    // No gap has a slope above 1, so this step moves it by a hundredth of the tolerance at most.
    for (const step of [-1e-13, 0, 1e-13]) {
      const near = solveAt(withLevel, (row) => row[level] * (1 + step));
      expectEvery(near, (row) => Math.abs(gap(row)) <= tolerance(row));
    }
  });

  test("smooth pasting: the gap leaves the level as the solution that starts with zero slope", () => {
    // Until the next problem's level, (L − r) gap = ±(L − r) price.
    const room = (row) => Math.abs(row[level] - (row[nextLevel] || 0));
    const reach = (row) => Math.min(lengthScale(row, row[level]) / 4, room(row));
    const inside = solveAt(withLevel, (row) => row[level] + side * reach(row)).map((row) => {
      const source = (y) => side * (drift(row, y) - row.rate * price(row, y));
      return { ...row, want: integrate(row, source, row[level], row.spot) };
    });
    expectEvery(inside, (row) => Math.abs(gap(row) - row.want) <= tolerance(row));
    expect(inside.filter((row) => row.want > 1e4 * tolerance(row)).length).toBeGreaterThan(300);
  });

  test("variational inequality: the value is at least the reward, and equals it where one acts", () => {
    expectEvery(solved, (row) => gap(row) >= -tolerance(row) && row[value] >= 0);
    expectEvery(solved.filter(acts), (row) => gap(row) <= tolerance(row));
  });

  test("variational inequality: (r − L) of the value is at least 0, and equals it where one waits", () => {
    // The second derivative jumps at a level, so no stencil may hold one.
    const clear = (row) => ![level, nextLevel].some((name) => Math.abs(row[name] - row.spot) <= 2 * stepOf(row));
    const rows = interior.map((row, i) => ({ ...row, ...excessDiscount(i, value) })).filter(clear);
    const waiting = rows.filter((row) => !acts(row));
    expectEvery(rows, (row) => row.excess >= -row.allowed);
    expectEvery(waiting, (row) => row.excess <= row.allowed);
    expect(waiting.filter((row) => row.rate * row[value] > 100 * row.allowed).length).toBeGreaterThan(50);
  });
});
