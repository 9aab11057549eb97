// d*, the root of K − V/F below y_b, with K = (G − (z + κ_b) G′)/W.
//
// Range: CIR and OU without a stop, where rounding is magnified by less than tolerance.ts allows.
// Worst error measured: 0.27 of the tolerance.
import { exponential, exponentialGain, shortExp } from "../../../elementary";
import { any, both, larger, magnitude, provided, smaller, square, squareRoot, where } from "../../../lanes";
import { NEWTON_STEPS } from "../../layout";
import { countWork, Pair, read, write } from "../../rows/cells";
import { A, BREAK_EVEN, ENTRY, ENTRY_COST, EXIT, EXIT_COST, hasRootNoise, MEAN } from "../../rows/chunk";
import { clear, keep, List, pairAt, pairedLength } from "../../rows/lists";
import { variance } from "../../solutions/equation";
import { F_AND_SLOPE_OF_G } from "../../solutions/evaluate";
import { move } from "../../solutions/move";
import { onLattice } from "../../solutions/sharing";
import { change, F, G, inlineRatio, inlineRatioNoise, POINT, RISING, SLOPE } from "../../solutions/site";
import { SQUARED_DEPTH } from "../guess";
import { EXIT_SITE, HOLD_WEIGHT } from "../holding";
import { HIGH, LOW, squaredBend } from "../newton";
import { entryScale, LARGEST_MAGNIFICATION } from "../tolerance";
import { logVanishingLevel, lowestPoint, NO_LEVEL } from "../vanishing";
import { aim, iterate, settle } from "./rounds";
import { WORTHLESS } from "./worth";

/** Brackets and first guesses. Lists the rows that are worth anything. */
function start(rows: List, open: List): void {
  clear(open);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const cost = read(ENTRY_COST, pair);
    const mean = read(MEAN, pair);
    const bound = (mean - a * cost) / (both(1) + a);
    const depth = squareRoot(read(SQUARED_DEPTH, pair));
    const worth = read(BREAK_EVEN, pair);
    write(HIGH, pair, bound);
    keep(open, pair, worth > both(WORTHLESS));
    if (!hasRootNoise()) {
      write(LOW, pair, bound - both(64) * depth);
      write(POINT, pair, onLattice(bound - depth, depth * both(1 / 2)));
      continue;
    }
    let guess = bound * shortExp(-depth);
    const deep = depth > both(4);
    const marginal = (worth - cost) * both(20) < guess;
    if (any(deep | marginal)) {
      // Near 0 the level is below what is left of V(0) after the cost.
      guess = where(deep, bound * exponential(-depth), guess);
      guess = where(marginal, smaller(guess, (worth - cost) * (mean / (mean + both(1.5)))), guess);
      write(ENTRY, pair, both(NO_LEVEL));
    }
    write(LOW, pair, both(1e-290));
    write(POINT, pair, larger(onLattice(guess, smaller(guess, bound - guess) * both(1 / 2)), lowestPoint(pair)));
  }
}

/** The error of `nearGain`, in roundings. */
let nearNoise = f64x2.splat(0);

/**
 * V − z − κ_b from F′/F at both ends, by the trapezium rule for F/F′. Under strong drift that changes only over the
 * distance to the mean or to a zero of F, so this keeps the digits that two sizes of F lose.
 */
function nearGain(pair: Pair): v128 {
  const z = read(POINT, pair);
  const way = read(EXIT, pair) - z;
  const proceeds = read(HOLD_WEIGHT, pair);
  exponential(-((way + way) / (proceeds + both(1) / read(F + SLOPE, pair))));
  const gap = larger(read(MEAN, pair) - read(EXIT, pair), both(0));
  const reach = smaller(gap, variance(z) + square(gap) / (both(4) * read(A, pair)));
  nearNoise = magnitude(way) * (both(16) + both(4e15) * square(way / reach));
  return way - (read(ENTRY_COST, pair) + read(EXIT_COST, pair)) + proceeds * exponentialGain;
}

/** The first or the last step of a round. @inline */
function step(rows: List, last: bool): void {
  const count = pairedLength(rows);
  countWork(NEWTON_STEPS, count);
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const share = inlineRatio(F, EXIT_SITE + RISING, pair);
    const a = read(A, pair);
    const cost = read(ENTRY_COST, pair);
    const proceeds = read(HOLD_WEIGHT, pair);
    const z = read(POINT, pair);
    const gap = read(MEAN, pair) - z;
    const v = variance(z);
    const gSlope = read(G + SLOPE, pair);
    const value = proceeds * share;
    // V − z − κ_b. Over a short way to the exit, V and z agree to many digits.
    const way = read(EXIT, pair) - z;
    const local = way < value;
    const gain = where(local, way - (cost + read(EXIT_COST, pair)) + proceeds * change, value - (z + cost));
    const inverseDrift = both(1) / (gap - a * (z + cost));
    // The paper's equation for d*.
    const newton = (value * read(F + SLOPE, pair) - both(1) - gain * gSlope) * inverseDrift;
    if (!last) {
      aim(pair, a, gap, z, v, v * gSlope, inverseDrift, newton);
      continue;
    }
    const vanishes = (z <= lowestPoint(pair)) & (newton < both(0));
    let entry = z + v * settle(pair, a, gap, v, v * gSlope, inverseDrift, newton & ~vanishes, both(0));
    if (any(vanishes)) {
      entry = where(vanishes, logVanishingLevel(pair, value - cost, read(F + SLOPE, pair), gSlope), entry);
    }
    const gainNoise = value * inlineRatioNoise(F, EXIT_SITE + RISING, pair) + where(local, way, value + magnitude(z));
    const noise = (both(8) - gainNoise * gSlope) * inverseDrift;
    // The scale is 1 or more, and most rows pass without it.
    let sound = noise < both(LARGEST_MAGNIFICATION);
    if (any(~sound)) {
      const limit = both(LARGEST_MAGNIFICATION) * entryScale(pair, z);
      sound = noise < limit;
      const shift = (gain - nearGain(pair)) * gSlope * inverseDrift;
      entry = where(sound, entry, entry + v * shift);
      // The shift is right to the first order only.
      const leftOver = magnitude(shift) * (magnitude(shift) + magnitude(newton)) * squareRoot(squaredBend) * both(3e16);
      sound |= ((both(8) - nearNoise * gSlope) * inverseDrift + leftOver < limit) & ~vanishes;
    }
    write(ENTRY, pair, provided(sound, entry));
  }
}

function polish(rows: List): void {
  step(rows, false);
  move(rows, true);
  step(rows, true);
}

/** Writes ENTRY, and leaves the working site near it for the rows that it lists as `open`. */
export function findPlainEntries(rows: List, open: List): void {
  start(rows, open);
  iterate(open, F_AND_SLOPE_OF_G, polish);
}
