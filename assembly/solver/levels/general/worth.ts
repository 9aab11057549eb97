// Whether a row with a stop or an exponential price enters: the search for the best entry ends at any point that gains.
import { logOnePlus } from "../../../elementary";
import { both, larger, magnitude, provided, smaller, squareRoot, where } from "../../../lanes";
import { COLUMN, Pair, read, write } from "../../rows/cells";
import { BREAK_EVEN, ENTRY_COST, EXIT, GROWTH, isExponential, MEAN, STOP } from "../../rows/chunk";
import { List, pairAt, pairedLength } from "../../rows/lists";
import { shifted, variance } from "../../solutions/equation";
import { F_AND_G } from "../../solutions/evaluate";
import { F, FALLING, G, POINT, ratio, RISING, SLOPE } from "../../solutions/site";
import { visit } from "../../solutions/visit";
import { SQUARED_DEPTH } from "../guess";
import {
  EXIT_SITE,
  gainAtSite,
  gainNoise,
  gainSlope,
  gainSlopeNoise,
  HOLD_WEIGHT,
  STOP_SITE,
  STOP_WEIGHT,
} from "../holding";
import { turningLevel } from "../price";
import { GUESS, seek, startAt } from "./seek";
import { gainBend, plainDrift, touch } from "./tangency";

/** Below this, e^(sz) underflows. */
export const LOWEST_EXPONENT: f64 = -690;

/** A point that gains, and guesses made from it. */
export const GAINFUL = memory.data(COLUMN, 64);
export const ENTRY_GUESS = memory.data(COLUMN, 64);
export const FLOOR_GUESS = memory.data(COLUMN, 64);

/** `guessFreeEntry`, moved down to where the gain turns positive if large costs leave it negative there. */
export const FREE_GUESS = memory.data(COLUMN, 64);

/** The entry level without a stop, roughly. */
export function guessFreeEntry(pair: Pair): v128 {
  return shifted(turningLevel(pair, read(ENTRY_COST, pair)), -squareRoot(read(SQUARED_DEPTH, pair)));
}

/** The gain rises from the stop in a boundary layer, or over a short way to a third of the span. */
function guessBest(pair: Pair): v128 {
  const stop = read(STOP, pair);
  const q = -read(STOP_SITE + FALLING + SLOPE, pair);
  const fromExit = read(HOLD_WEIGHT, pair) * ratio(STOP_SITE + RISING, EXIT_SITE + RISING, pair);
  const steepness = fromExit * read(STOP_SITE + RISING + SLOPE, pair) - read(STOP_WEIGHT, pair) * q;
  const rate = larger(
    (read(MEAN, pair) - stop) / variance(stop) - both(0.25) / squareRoot(variance(stop)),
    q * both(0.7),
  );
  const layer = logOnePlus(larger(steepness - both(1), both(0))) / rate;
  return stop + smaller((read(EXIT, pair) - stop) * both(1 / 3), layer);
}

function visitGuesses(rows: List, goOn: bool): void {
  visit(rows, GUESS, F_AND_G, goOn);
}

function step(pair: Pair): void {
  const z = read(POINT, pair);
  const gain = gainAtSite(pair);
  const noise = gainNoise * both(1e-15);
  const gains = gain > noise;
  const best = touch(pair, gain, gainSlope | gains, gainSlope > both(0), both(0), both(0), gainSlopeNoise * both(1e-5));
  const h = best - z;
  const most = where(gains, gain, gain + h * (gainSlope * both(2 / 3) + gainBend * h * both(1 / 6)));
  const cost = read(ENTRY_COST, pair);
  write(BREAK_EVEN, pair, provided(magnitude(most) > noise + cost * both(1e-15), cost + most));
  write(GAINFUL, pair, where(gains, z, best));
  const free = read(FREE_GUESS, pair);
  write(FREE_GUESS, pair, where((gain < both(0)) & (gainSlope < both(0)), smaller(free, z - gain / gainSlope), free));
  const perMismatch = variance(z) / plainDrift;
  write(ENTRY_GUESS, pair, z + (gainSlope - gain * read(G + SLOPE, pair)) * perMismatch);
  write(FLOOR_GUESS, pair, z + (gainSlope - gain * read(F + SLOPE, pair)) * perMismatch);
}

/** Writes BREAK_EVEN. */
export function findGeneralWorths(rows: List): void {
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    write(FREE_GUESS, pair, guessFreeEntry(pair));
    if (isExponential())
      startAt(pair, read(FREE_GUESS, pair), both(LOWEST_EXPONENT) / read(GROWTH, pair), read(EXIT, pair));
    else startAt(pair, guessBest(pair), read(STOP, pair), read(EXIT, pair));
  }
  seek(rows, visitGuesses, step);
}
