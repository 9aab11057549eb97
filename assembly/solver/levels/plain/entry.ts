// d*, the root of K − V/F below y_b, with K = (G − (z + κ_b) G′)/W.
import { exp } from "../../../elementary";
import { any, both, larger, magnitude, provided, smaller, squareRoot, where } from "../../../lanes";
import { NEWTON_STEPS } from "../../layout";
import { countWork, read, write } from "../../rows/cells";
import { A, ENTRY, ENTRY_COST, EXIT, EXIT_COST, hasRootNoise, MEAN } from "../../rows/chunk";
import { List, pairAt, pairedLength } from "../../rows/lists";
import { variance } from "../../solutions/equation";
import { F_AND_SLOPE_OF_G } from "../../solutions/evaluate";
import { move } from "../../solutions/move";
import { onLattice } from "../../solutions/sharing";
import { change, F, G, inlineRatio, inlineRatioNoise, POINT, RISING, SLOPE } from "../../solutions/site";
import { SQUARED_DEPTH } from "../guess";
import { EXIT_SITE, HOLD_WEIGHT } from "../holding";
import { HIGH, LOW } from "../newton";
import { entryScale, LARGEST_MAGNIFICATION } from "../tolerance";
import { logVanishingLevel, lowestPoint } from "../vanishing";
import { aim, iterate, settle } from "./rounds";

/** Brackets and first guesses. */
function start(rows: List): void {
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const bound = (read(MEAN, pair) - a * read(ENTRY_COST, pair)) / (both(1) + a);
    const depth = squareRoot(read(SQUARED_DEPTH, pair));
    const guess = hasRootNoise() ? bound * exp(-depth) : bound - depth;
    const scale = hasRootNoise() ? smaller(guess, bound - guess) : depth;
    write(LOW, pair, hasRootNoise() ? both(1e-290) : bound - both(64) * depth);
    write(HIGH, pair, bound);
    write(POINT, pair, larger(onLattice(guess, scale * both(1 / 2)), lowestPoint(pair)));
  }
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
    write(ENTRY, pair, provided(noise < both(LARGEST_MAGNIFICATION) * entryScale(pair, z), entry));
  }
}

function polish(rows: List): void {
  step(rows, false);
  move(rows, true);
  step(rows, true);
}

/** Writes ENTRY, and leaves the working site near it. */
export function findPlainEntries(rows: List): void {
  start(rows);
  iterate(rows, F_AND_SLOPE_OF_G, polish);
}
