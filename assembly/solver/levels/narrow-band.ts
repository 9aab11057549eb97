// The switching levels, without special functions. ψ = Ṽ − J̃ − z solves z ψ″ + (β − z) ψ′ − a ψ = (1 + a) z − β with
// ψ(d) = κ_b, ψ(b) = −κ_s and ψ′ = 0 at both. ψ is as small as the costs, so nothing cancels as they shrink.
// Each round shoots from b = HIGH down to d = LOW and corrects both by a third-order step.
import { shortExp } from "../../elementary";
import { any, both, clamp, larger, magnitude, smaller, square, where } from "../../lanes";
import { countWork, HIGH, LOW, NEXT, PSI_SLOPE, PSI_VALUE, read, UNIT_SLOPE, UNIT_VALUE, write } from "../rows/columns";
import { A, BETA, ENTRY, ENTRY_COST, EXIT, EXIT_COST, NEWTON_STEPS, SWITCH_ENTRY, SWITCH_EXIT } from "../layout";
import {
  clear,
  copyList,
  keep,
  keepRare,
  length,
  List,
  LIST_BYTES,
  pairAt,
  pairedLength,
  sortRows,
} from "../rows/lists";
import { adjustShots, shoot } from "./shot";

const MAX_ROUNDS = 24;

/** A shot that magnifies its start more than this no longer resolves d. */
const LARGEST_GROWTH: f64 = 1e9;

/** The most that rounding in ψ may be magnified. */
const LARGEST_COST_NOISE: f64 = 100;

/** The error that the last step may leave in log d and log b. The values magnify it by g. */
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
    const beta = read(BETA, pair);
    const share = both(1) / (both(1) + a);
    const entryBound = (beta - a * read(ENTRY_COST, pair)) * share;
    const exitBound = (beta + a * read(EXIT_COST, pair)) * share;
    const d = read(LOW, pair);
    const b = read(HIGH, pair);
    write(LOW, pair, where(d < entryBound, d, (entryBound + read(ENTRY, pair)) * both(1 / 2)));
    write(HIGH, pair, where(b > exitBound, b, (exitBound + read(EXIT, pair)) * both(1 / 2)));
  }
}

/** Adds a second-order correction, unless it is too large to be one. @inline */
function refine(step: v128, refined: v128): v128 {
  const reach = magnitude(step) * both(1 / 2);
  return clamp(refined, step - reach, step + reach);
}

/**
 * Moving an end z by e in log z changes (ψ, ψ′) at z by (−zg e²/2, g (e + bend·e²/2)), with g = β − z − a·h.
 * The change at b, carried down to d, and the change at d must together close the shot's miss.
 */
function correct(rows: List): void {
  const count = pairedLength(rows);
  countWork(NEWTON_STEPS, count);
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const beta = read(BETA, pair);
    const entryCost = read(ENTRY_COST, pair);
    const d = read(LOW, pair);
    const b = read(HIGH, pair);
    const psi = read(PSI_VALUE, pair);
    const psiSlope = read(PSI_SLOPE, pair);
    const unit = read(UNIT_VALUE, pair);
    const unitSlope = read(UNIT_SLOPE, pair);

    const proceeds = b - read(EXIT_COST, pair);
    const driftD = beta - d - a * (d + entryCost);
    const driftB = beta - b - a * proceeds;
    const inverseD = both(1) / driftD;
    const inverseB = both(1) / driftB;
    const inverseUnit = both(1) / unit;
    const poleD = (d + a * d) * inverseD;
    const poleB = (b + a * b) * inverseB;

    const tilt = (entryCost - psi) * inverseUnit;
    const newtonB = tilt * inverseB;
    const newtonD = (psiSlope + unitSlope * tilt) * inverseD;

    // ψ + z is unforced too, which gives the solution that starts from (1, 0): (ψ + z − unit)/(b − κ_s).
    const squareB = square(newtonB) * both(1 / 2);
    const squareD = square(newtonD) * both(1 / 2);
    const liftB = -((b * driftB * squareB) / proceeds);
    const refinedTilt = tilt - (d * driftD * squareD + (psi + d - unit) * liftB) * inverseUnit;
    const slopeMiss = psiSlope + (psiSlope + both(1) - unitSlope) * liftB + unitSlope * refinedTilt;
    const refinedB = refinedTilt * inverseB - (beta - b - poleB) * squareB;
    const refinedD = slopeMiss * inverseD - (beta - d - poleD) * squareD;

    const longest = larger(magnitude(newtonB), magnitude(newtonD));
    const rate2 = square(poleD) + square(poleB) + square(beta - d) + square(beta - b) + b + a * b + both(1);
    const error = longest * square(longest) * rate2 * (both(1) + driftD * both(1 / 32));
    // Rounding in ψ, which is as large as the costs, tilts the shot too.
    const costs = entryCost + read(EXIT_COST, pair);
    const noise = costs * magnitude(unitSlope * inverseUnit) * inverseD * smaller(beta, both(1));
    const resolved = magnitude(unitSlope) * d < both(LARGEST_GROWTH) * b;
    const converged = (error <= both(TOLERANCE)) & (noise < both(LARGEST_COST_NOISE)) & resolved;
    const small = square(longest) * rate2 < both(0.01);
    let stepB = refinedB;
    let stepD = refinedD;
    if (any(~small)) {
      stepB = where(small, refinedB, refine(newtonB, refinedB));
      stepD = where(small, refinedD, larger(refine(newtonD, refinedD), both(-8)));
    }

    // An end gives up at most 3/4 of its distance to y_b or y_s, and stays inside the levels for one round trip.
    const share = both(3 / 4) / (both(1) + a);
    const nextD = clamp(d * shortExp(stepD), read(ENTRY, pair), d + driftD * share);
    const nextB = clamp(b * shortExp(stepB), b + driftB * share, read(EXIT, pair));
    write(LOW, pair, nextD);
    write(HIGH, pair, nextB);
    write(SWITCH_ENTRY, pair, where(converged, nextD, both(NaN)));
    write(SWITCH_EXIT, pair, where(converged, nextB, both(NaN)));
    const open = (error > both(TOLERANCE)) & resolved;
    const near = (square(longest) * rate2 < both(0.05)) & (magnitude(psiSlope) < driftD);
    keep(nearRows, pair, open & near);
    keepRare(farRows, pair, open & ~near);
  }
}

/** Writes SWITCH_ENTRY and SWITCH_EXIT, starting from what `guessBands` left. No band may be stiff. */
export function solveByShooting(rows: List): void {
  sortRows(farRows, rows, NEXT, -13);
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
