// The switching levels when the band is too wide or too stiff to shoot across. These are the paper's equations, solved
// by Newton's method in log d and log b from the levels for one round trip:
//
//   K(d) = K(b) with K = (G − hG′)/W,   Q(d) = Q(b) with Q = (F − hF′)/W,   h = d + κ_b or b − κ_s.
//
// They cancel when G(b)F(d) is near G(d)F(b); such rows are declined.
import { exp, log } from "../../elementary";
import { both, clamp, larger, magnitude, smaller, square, where } from "../../lanes";
import {
  countWork,
  F_SLOPE,
  F_VALUE,
  FOOT_F,
  FOOT_F_SLOPE,
  FOOT_G_SLOPE,
  G_SLOPE,
  HIGH,
  LOW,
  POINT,
  read,
  write,
} from "../rows/columns";
import { evaluateKummer } from "../solutions/kummer";
import {
  A,
  BETA,
  ENTRY,
  ENTRY_COST,
  EXIT,
  EXIT_COST,
  NEWTON_STEPS,
  SWITCH_ENTRY,
  SWITCH_EXIT,
  VALUE_AT_ZERO,
} from "../layout";
import { clear, copyColumn, copyList, keep, length, List, LIST_BYTES, pairAt, pairedLength } from "../rows/lists";
import { dampedStep } from "./newton";
import { LARGEST_MAGNIFICATION, SMALLEST_LEVEL } from "./range";
import { evaluateTricomi, tricomiReaches } from "../solutions/tricomi";

const MAX_ROUNDS = 12;

/** The error that the last step may leave in log d and log b. */
const TOLERANCE: f64 = 1e-14;

/** The values magnify rounding by the inverse of 1 − G(b)F(d)/(G(d)F(b)). */
const SMALLEST_DAMPING: f64 = 0.002;

const thisRound = memory.data(LIST_BYTES, 8);
const nextRound = memory.data(LIST_BYTES, 8);

function start(rows: List): void {
  clear(nextRound);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const entry = read(ENTRY, pair);
    const exit = read(EXIT, pair);
    write(LOW, pair, entry);
    write(HIGH, pair, exit);
    const inRange = (entry > both(SMALLEST_LEVEL)) & (read(VALUE_AT_ZERO, pair) > both(SMALLEST_LEVEL));
    keep(nextRound, pair, inRange & tricomiReaches(read(A, pair), read(BETA, pair), exit));
  }
}

function evaluateAt(rows: List, column: i32): void {
  copyColumn(rows, POINT, column);
  evaluateKummer(rows);
  evaluateTricomi(rows);
}

function step(rows: List): void {
  const count = pairedLength(rows);
  countWork(NEWTON_STEPS, count);
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const beta = read(BETA, pair);
    const cost = read(ENTRY_COST, pair);
    const d = read(LOW, pair);
    const b = read(HIGH, pair);
    const price = d + cost;
    const proceeds = b - read(EXIT_COST, pair);
    const driftD = beta - d - a * price;
    const driftB = beta - b - a * proceeds;
    const fD = read(FOOT_F, pair);
    const fB = read(F_VALUE, pair);
    const gSlopeD = read(FOOT_G_SLOPE, pair);

    // G/W = 1/(F′ − F·G′/G) at each end, and W(b)/W(d).
    const gOverWD = both(1) / (read(FOOT_F_SLOPE, pair) - fD * gSlopeD);
    const gOverWB = both(1) / (read(F_SLOPE, pair) - fB * read(G_SLOPE, pair));
    const span = log(b / d);
    const fall = beta * span;
    const wronskian = exp(b - d - fall);

    // At b, value matching gives a K that is stationary in b. A change in d moves it through Q.
    const qAtB = wronskian * (fD - price * read(FOOT_F_SLOPE, pair));
    const target = (proceeds + qAtB * gOverWB) / fB;
    const qChange = (wronskian * fD * driftD) / fB;
    const damping = both(1) - (qChange * gOverWB) / (driftD * gOverWD);
    const inverseKChange = both(1) / (driftD * gOverWD * damping);
    const newtonD = (target - (both(1) - price * gSlopeD) * gOverWD) * inverseKChange;
    const stepB = ((qAtB + proceeds * read(F_SLOPE, pair)) / fB - both(1) + qChange * newtonD) / driftB;

    // K and Q are nearly powers of a small d.
    const poleD = (d + a * d) / driftD;
    const stepD = dampedStep(newtonD, d * gSlopeD + beta - d - poleD);
    const elasticity = (b * read(F_SLOPE, pair)) / fB;
    const rateB = elasticity + magnitude(beta - b) - (b + a * b) / driftB;
    const rate = rateB + beta - d + poleD - d * gSlopeD + both(1);
    const error = ((square(stepB) + square(newtonD)) * rate) / damping;

    // Roundings in K, whose G′ holds a power of d, and in W(b)/W(d), as they reach each level.
    // The entry level behaves like margin^(1/β) in any case.
    const qNoise = (qAtB / fB) * (b + fall);
    const noiseD = (target * (both(4) + elasticity + span + span) + qNoise * gOverWB) * inverseKChange;
    const noiseB = (both(4) + qNoise + qChange * noiseD) / magnitude(driftB);
    const margin = both(1) - cost / read(VALUE_AT_ZERO, pair);
    const noise = larger(noiseD * margin * smaller(beta, both(1)), noiseB);
    const sound = (noise < both(LARGEST_MAGNIFICATION)) & (damping > both(SMALLEST_DAMPING));

    // An end gives up at most half of its distance to y_b or y_s, and stays inside the levels for one round trip.
    const share = both(1 / 2) / (both(1) + a);
    const nextD = clamp(d * exp(stepD), read(ENTRY, pair), d + driftD * share);
    const nextB = clamp(b * exp(stepB), b + driftB * share, read(EXIT, pair));
    const settled = error <= larger(both(TOLERANCE), square(noiseD * both(1e-15)) * rate);
    write(LOW, pair, nextD);
    write(HIGH, pair, nextB);
    write(SWITCH_ENTRY, pair, where(settled & sound, nextD, both(NaN)));
    write(SWITCH_EXIT, pair, where(settled & sound, nextB, both(NaN)));
    keep(nextRound, pair, ~settled & (damping > both(SMALLEST_DAMPING)));
  }
}

/** Writes SWITCH_ENTRY and SWITCH_EXIT where they can be found this way. */
export function solveWideBands(rows: List): void {
  start(rows);
  for (let round = 0; round < MAX_ROUNDS && length(nextRound) > 0; round++) {
    copyList(thisRound, nextRound);
    clear(nextRound);
    evaluateAt(thisRound, LOW);
    copyColumn(thisRound, FOOT_F, F_VALUE);
    copyColumn(thisRound, FOOT_F_SLOPE, F_SLOPE);
    copyColumn(thisRound, FOOT_G_SLOPE, G_SLOPE);
    evaluateAt(thisRound, HIGH);
    step(thisRound);
  }
}
