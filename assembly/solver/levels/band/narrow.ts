// The switching levels, without special functions. ψ = Ṽ − J̃ − z solves v ψ″ + (m − z) ψ′ − a ψ = (1 + a) z − m with
// ψ(d) = κ_b, ψ(b) = −κ_s and ψ′ = 0 at both. ψ is as small as the costs, so nothing cancels as they shrink.
// Each round shoots from b down to d and corrects both by a third-order step.
import { any, both, clamp, larger, magnitude, provided, smaller, square, where } from "../../../lanes";
import { NEWTON_STEPS } from "../../layout";
import { countWork, read, write } from "../../rows/cells";
import { A, ENTRY_COST, EXIT, EXIT_COST, hasRootNoise, MEAN, SWITCH_ENTRY, SWITCH_EXIT, tilt } from "../../rows/chunk";
import { clear, copyList, keep, keepRare, length, List, LIST_BYTES, pairAt, pairedLength } from "../../rows/lists";
import { sortRows } from "../../rows/sorting";
import { shifted, variance } from "../../solutions/equation";
import { adjustShots, ITS_SLOPE, LEVEL, PREMIUM, RISE, SHOT_FOOT, SHOT_TOP, UNIT } from "../../solutions/shot";
import { PLAIN_ENTRY } from "../holding";
import { levelScale } from "../tolerance";
import { SQUARED_RATIO } from "./guess";

const MAX_ROUNDS = 24;

/** A shot that magnifies its start more than this no longer resolves d. */
const LARGEST_GROWTH: f64 = 1e9;

/** The most that rounding in ψ may be magnified. */
const LARGEST_COST_NOISE: f64 = 100;

/** The error that the last step may leave in t. The values magnify it by g. */
const TOLERANCE: f64 = 2e-14;

const thisRound = memory.data(LIST_BYTES, 8);

/** Rows that need a new shot, and rows whose ends moved so little that the last shot can be adjusted. */
const farRows = memory.data(LIST_BYTES, 8);
const nearRows = memory.data(LIST_BYTES, 8);
const nearThisRound = memory.data(LIST_BYTES, 8);

/** Moves a guess that is on the wrong side of y_b or y_s out past it. */
function separate(rows: List): void {
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const mean = read(MEAN, pair);
    const share = both(1) / (both(1) + a);
    const entryBound = (mean - a * read(ENTRY_COST, pair)) * share;
    const exitBound = (mean + a * read(EXIT_COST, pair)) * share;
    const d = read(SHOT_FOOT, pair);
    const b = read(SHOT_TOP, pair);
    write(SHOT_FOOT, pair, where(d < entryBound, d, (entryBound + read(PLAIN_ENTRY, pair)) * both(1 / 2)));
    write(SHOT_TOP, pair, where(b > exitBound, b, (exitBound + read(EXIT, pair)) * both(1 / 2)));
    write(PREMIUM, pair, -read(EXIT_COST, pair));
  }
}

/** The point a short step of t away. @inline */
function nudged(z: v128, step: v128): v128 {
  return hasRootNoise() ? z + z * step * (both(1) + step * (both(1 / 2) + step * both(1 / 6))) : z + step;
}

/** Adds a second-order correction, unless it is too large to be one. @inline */
function refine(step: v128, refined: v128): v128 {
  const reach = magnitude(step) * both(1 / 2);
  return clamp(refined, step - reach, step + reach);
}

/**
 * Moving an end z by e in t changes (ψ, ψ′) at z by (−vg e²/2, g (e + bend·e²/2)), with g = m − z − a·h.
 * The change at b, carried down to d, and the change at d must together close the shot's miss.
 */
function correct(rows: List): void {
  const count = pairedLength(rows);
  countWork(NEWTON_STEPS, count);
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const mean = read(MEAN, pair);
    const entryCost = read(ENTRY_COST, pair);
    const d = read(SHOT_FOOT, pair);
    const b = read(SHOT_TOP, pair);
    const psiSlope = read(RISE + ITS_SLOPE, pair);
    const unitSlope = read(UNIT + ITS_SLOPE, pair);
    const costs = entryCost + read(EXIT_COST, pair);
    const varianceD = variance(d);
    const varianceB = variance(b);

    const driftD = mean - d - a * (d + entryCost);
    const driftB = mean - b - a * (b - read(EXIT_COST, pair));
    const inverseD = both(1) / driftD;
    const inverseB = both(1) / driftB;
    const inverseUnit = both(1) / read(UNIT, pair);
    const poleD = (varianceD + a * varianceD) * inverseD;
    const poleB = (varianceB + a * varianceB) * inverseB;

    const turn = (costs - read(RISE, pair)) * inverseUnit;
    const newtonB = turn * inverseB;
    const newtonD = (psiSlope + unitSlope * turn) * inverseD;

    const squareB = square(newtonB) * both(1 / 2);
    const squareD = square(newtonD) * both(1 / 2);
    const liftB = -(varianceB * driftB * squareB);
    const refinedTurn = turn - (varianceD * driftD * squareD + read(LEVEL, pair) * liftB) * inverseUnit;
    const slopeMiss = psiSlope + read(LEVEL + ITS_SLOPE, pair) * liftB + unitSlope * refinedTurn;
    const refinedB = refinedTurn * inverseB - (mean - b - poleB) * squareB;
    const refinedD = slopeMiss * inverseD - (mean - d - poleD) * squareD;

    const longest = larger(magnitude(newtonB), magnitude(newtonD));
    const rate2 =
      square(poleD) + square(poleB) + square(mean - d) + square(mean - b) + varianceB + a * varianceB + tilt;
    const error = longest * square(longest) * rate2 * (both(1) + driftD * both(1 / 32));
    // Rounding in ψ, which is as large as the costs, turns the shot too.
    const noise = costs * magnitude(unitSlope * inverseUnit) * inverseD;
    const quiet = hasRootNoise()
      ? noise * smaller(mean, both(1)) < both(LARGEST_COST_NOISE)
      : noise < both(LARGEST_COST_NOISE) * levelScale(pair, d);
    const resolved = magnitude(unitSlope) * varianceD < both(LARGEST_GROWTH) * varianceB;
    const converged = (error <= both(TOLERANCE)) & quiet & resolved;
    const small = square(longest) * rate2 < both(0.01);
    let nextB = nudged(b, refinedB);
    let nextD = nudged(d, refinedD);
    if (any(~small)) {
      // An end gives up at most 3/4 of its distance to y_b or y_s.
      const share = both(3 / 4) / (both(1) + a);
      const longD = shifted(d, larger(refine(newtonD, refinedD), both(-32)));
      nextB = where(small, nextB, larger(shifted(b, refine(newtonB, refinedB)), b + driftB * share));
      nextD = where(small, nextD, smaller(longD, d + driftD * share));
    }
    // The band is inside the levels for one round trip.
    nextD = larger(nextD, read(PLAIN_ENTRY, pair));
    nextB = smaller(nextB, read(EXIT, pair));
    write(SHOT_FOOT, pair, nextD);
    write(SHOT_TOP, pair, nextB);
    write(SWITCH_ENTRY, pair, provided(converged, nextD));
    write(SWITCH_EXIT, pair, nextB);
    const open = (error > both(TOLERANCE)) & resolved;
    const near = (square(longest) * rate2 < both(0.05)) & (magnitude(psiSlope) < driftD);
    keep(nearRows, pair, open & near);
    keepRare(farRows, pair, open & ~near);
  }
}

/** Writes SWITCH_ENTRY and SWITCH_EXIT, starting from what `guessBands` left. No band may be stiff. */
export function solveByShooting(rows: List, shoot: (rows: List) => void): void {
  if (length(rows) == 0) return;
  sortRows(farRows, rows, SQUARED_RATIO, -13);
  separate(farRows);
  clear(nearRows);
  for (let round = 0; round < MAX_ROUNDS && length(farRows) + length(nearRows) > 0; round++) {
    copyList(thisRound, farRows);
    copyList(nearThisRound, nearRows);
    clear(farRows);
    clear(nearRows);
    shoot(thisRound);
    correct(thisRound);
    adjustShots(nearThisRound);
    correct(nearThisRound);
  }
}
