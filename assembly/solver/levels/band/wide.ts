// The switching levels when the band is too wide or too stiff to shoot across, or the price is exponential. Each round
// values the policy (d, b), and moves each end to where that value pastes smoothly. The value is stationary, so the ends
// affect each other only in the second order.
import { any, both, clamp, larger, magnitude, provided, smaller, square, squareRoot, where } from "../../../lanes";
import { NEWTON_STEPS } from "../../layout";
import { COLUMN, countWork, Pair, read, write } from "../../rows/cells";
import { A, EXIT, isExponential, MEAN, SWITCH_ENTRY, SWITCH_EXIT } from "../../rows/chunk";
import { clear, copyList, keep, length, List, LIST_BYTES, pairAt, pairedLength, swapColumns } from "../../rows/lists";
import { shifted, variance } from "../../solutions/equation";
import { F_AND_G } from "../../solutions/evaluate";
import { F, FALLING, G, POINT, RISING, SITE_COLUMNS, SLOPE } from "../../solutions/site";
import { visit } from "../../solutions/visit";
import { PLAIN_ENTRY } from "../holding";
import { bend, dampedStep, fourthOrderStep, LONGEST_STEP, squaredBend } from "../newton";
import { drift, driftBend, driftSlope, priceSlope } from "../price";
import { entryScale, LARGEST_MAGNIFICATION, levelScale } from "../tolerance";
import { entryPoint, logVanishingLevel, lowestPoint } from "../vanishing";
import {
  cycleValue,
  damping,
  fallingShare,
  flatNoise,
  heldAtTop,
  heldNoise,
  paidAtFoot,
  proceedsAtTop,
  risingShare,
  topSlope,
} from "./cycle";

const MAX_ROUNDS = 24;

/** The error that the last step may leave, against the level's scale. */
const TOLERANCE: f64 = 2e-14;

/** The ends of the band so far. */
export const FOOT = memory.data(COLUMN, 64);
export const TOP = memory.data(COLUMN, 64);

const FOOT_SITE = memory.data(SITE_COLUMNS * COLUMN, 64);

const thisRound = memory.data(LIST_BYTES, 8);
const nextRound = memory.data(LIST_BYTES, 8);

/** Where an end goes. It gives up at most half of its way to the drift's root. */
function moveEnd(
  pair: Pair,
  z: v128,
  slope: v128,
  g: v128,
  gSlope: v128,
  gBend: v128,
  newton: v128,
  width: v128,
): v128 {
  const v = variance(z);
  const step = fourthOrderStep(
    read(A, pair),
    read(MEAN, pair) - z,
    v,
    v * slope,
    -((v * gSlope) / g),
    (v * v * gBend) / g,
    newton,
  );
  const long = square(newton) * squaredBend > both(LONGEST_STEP * LONGEST_STEP);
  if (!any(long)) return z + v * step;
  const next = where(long, shifted(z, dampedStep(newton, bend)), z + v * step);
  const limit = z + (g * both(1 / 2)) / larger(-gSlope, magnitude(g) / width);
  return where(g > both(0), smaller(next, limit), larger(next, limit));
}

function step(pair: Pair): void {
  const d = read(FOOT_SITE, pair);
  const b = read(POINT, pair);
  const pD = read(FOOT_SITE + RISING + SLOPE, pair);
  const qD = -read(FOOT_SITE + FALLING + SLOPE, pair);
  const pB = read(F + SLOPE, pair);
  const qB = -read(G + SLOPE, pair);
  const flat = cycleValue(pair, entryPoint(pair, d), FOOT_SITE + RISING, FOOT_SITE + FALLING);
  const slopeB = topSlope;
  const driftB = drift(pair, b, proceedsAtTop, slopeB);
  const driftSlopeB = driftSlope;
  const driftBendB = driftBend;
  const paid = paidAtFoot;
  const driftD = drift(pair, d, paid, priceSlope);

  // How much a change in the value at one end changes the slope at the other.
  const toD = (risingShare * (pD + qD)) / damping;
  const toB = (fallingShare * (pB + qB)) / damping;
  const missD = risingShare * heldAtTop * pD + flat * qD - priceSlope;
  const missB = heldAtTop * pB + fallingShare * flat * qB - slopeB;
  const vanishes = (d <= lowestPoint(pair)) & (missD < both(0));
  const firstD = (missD / driftD) & ~vanishes;
  const firstB = missB / driftB;
  const couplingD = (variance(b) * driftB * square(firstB) * toD * both(-1 / 2)) / driftD;
  const couplingB = (variance(d) * driftD * square(firstD) * toB * both(1 / 2)) / driftB;
  const reach = (magnitude(firstD) + magnitude(firstB)) * both(1 / 4);
  const newtonD = (firstD + smaller(couplingD, reach)) & ~vanishes;
  const newtonB = firstB + larger(couplingB, -reach);

  const shares = risingShare * fallingShare;
  const nextD = moveEnd(pair, d, -((qD + shares * pD) / damping), driftD, driftSlope, driftBend, newtonD, b - d);
  const bendD = squaredBend;
  const nextB = moveEnd(pair, b, (pB + shares * qB) / damping, driftB, driftSlopeB, driftBendB, newtonB, b - d);
  const size2 = square(newtonD) * bendD + square(newtonB) * squaredBend;
  const errorD = size2 * magnitude(newtonD) + squareRoot(size2) * couplingD;
  const errorB = size2 * magnitude(newtonB) - squareRoot(size2) * couplingB;

  const noiseD =
    (flatNoise * qD + (heldNoise + magnitude(heldAtTop) * both(8)) * risingShare * pD + both(8) * priceSlope) / driftD;
  const noiseB =
    (heldNoise * pB + (flatNoise + magnitude(flat) * both(8)) * fallingShare * qB + both(8) * slopeB) / -driftB;
  // An exponential price has narrow bands here too, whose noise is underrated.
  const limit = both(isExponential() ? LARGEST_MAGNIFICATION / 3 : LARGEST_MAGNIFICATION);
  const scaleD = entryScale(pair, d);
  const scaleB = levelScale(pair, b);
  const soundD = where(vanishes, flatNoise < limit * scaleD * flat * read(MEAN, pair), noiseD < limit * scaleD);
  const sound = soundD & (noiseB < limit * scaleB) & (driftD > both(0)) & (driftB < both(0));
  const open =
    (errorD > both(TOLERANCE) * scaleD) |
    (errorB > both(TOLERANCE) * scaleB) |
    (size2 > both(1e-6)) |
    (vanishes & (size2 > both(1e-16)));

  let foot = clamp(nextD, larger(read(PLAIN_ENTRY, pair), lowestPoint(pair)), read(EXIT, pair));
  const top = clamp(nextB, foot, read(EXIT, pair));
  write(FOOT, pair, foot);
  write(TOP, pair, top);
  if (any(vanishes)) foot = where(vanishes, logVanishingLevel(pair, flat, pD, -qD), foot);
  write(SWITCH_ENTRY, pair, provided(sound & ~open, foot));
  write(SWITCH_EXIT, pair, top);
  // Far from the band the estimate of the noise is only rough.
  keep(
    nextRound,
    pair,
    open & (noiseB < both(1e3 * LARGEST_MAGNIFICATION) * scaleB) & (driftD > both(0)) & (driftB < both(0)),
  );
}

/** Writes SWITCH_ENTRY and SWITCH_EXIT where they can be found this way, starting from FOOT and TOP. */
export function solveWideBands(rows: List): void {
  for (let round = 0, open = rows; round < MAX_ROUNDS && length(open) > 0; round++, open = nextRound) {
    copyList(thisRound, open);
    clear(nextRound);
    // Each end goes on from its site of the last round.
    if (round > 0) swapColumns(thisRound, FOOT_SITE, POINT, SITE_COLUMNS);
    visit(thisRound, FOOT, F_AND_G, round > 0);
    swapColumns(thisRound, FOOT_SITE, POINT, SITE_COLUMNS);
    visit(thisRound, TOP, F_AND_G, round > 0);
    const count = pairedLength(thisRound);
    countWork(NEWTON_STEPS, count);
    for (let i = 0; i < count; i += 2) step(pairAt(thisRound, i));
  }
}
