// b*, the root of Q = (F − (z − κ_s) F′)/W above max(κ_s, y_s).
//
// Range: CIR and OU without a stop, wherever F is found.
// Worst error measured: 0.016 of the tolerance.
import { both, larger, magnitude, smaller, square, squareRoot, where } from "../../../lanes";
import { NEWTON_STEPS } from "../../layout";
import { countWork, Pair, read, write } from "../../rows/cells";
import { A, EXIT, EXIT_COST, hasRootNoise, MEAN, tilt } from "../../rows/chunk";
import { List, pairAt, pairedLength } from "../../rows/lists";
import { variance } from "../../solutions/equation";
import { ONLY_F } from "../../solutions/evaluate";
import { move } from "../../solutions/move";
import { onLattice } from "../../solutions/sharing";
import { F, GAIN, LOG, POINT, RISING, SLOPE } from "../../solutions/site";
import { EXIT_HEIGHT } from "../guess";
import { EXIT_SITE, HOLD_WEIGHT } from "../holding";
import { HIGH, LOW } from "../newton";
import { aim, iterate, settle } from "./rounds";

/** How far b* is above `low` = max(κ_s, y_s), roughly. @inline */
export function guessExitHeight(pair: Pair, a: v128, cost: v128, bound: v128, low: v128): v128 {
  const free = read(EXIT_HEIGHT, pair);
  if (!hasRootNoise()) return free;
  // CIR's table is for no cost. A small one moves b* by κ_s/((1 + a)(b* − y_s)).
  // A large one, or strong drift, leaves it a boundary layer above the bound.
  const share = both(1) / (both(1) + a);
  const shifted = free + cost * (share / free - a * share);
  const drift = magnitude(read(MEAN, pair) - low);
  const diffusion = squareRoot(low + a * low) + both(1);
  const strongDrift = drift > both(6) * diffusion;
  const layer = low / (drift + (diffusion & ~strongDrift));
  const farthest = free + squareRoot(cost * share);
  return where(strongDrift, layer, larger(bound - low + smaller(shifted, farthest), layer));
}

/** Brackets and first guesses. */
function start(rows: List): void {
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const cost = read(EXIT_COST, pair);
    const bound = (read(MEAN, pair) + a * cost) / (both(1) + a);
    const low = larger(bound, cost);
    const height = guessExitHeight(pair, a, cost, bound, low);
    write(LOW, pair, low);
    write(HIGH, pair, low + both(8) * squareRoot(variance(low)) + both(32));
    write(POINT, pair, onLattice(low + height, height * both(1 / 2)));
  }
}

/** The first or the last step of a round. @inline */
function step(rows: List, last: bool): void {
  const count = pairedLength(rows);
  countWork(NEWTON_STEPS, count);
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const z = read(POINT, pair);
    const gap = read(MEAN, pair) - z;
    const v = variance(z);
    const proceeds = z - read(EXIT_COST, pair);
    const p = read(F + SLOPE, pair);
    const inverseDrift = both(1) / (gap - a * proceeds);
    const newton = (proceeds * p - both(1)) * inverseDrift;
    if (!last) {
      aim(pair, a, gap, z, v, v * p, inverseDrift, newton);
      continue;
    }
    const ratio = settle(pair, a, gap, v, v * p, inverseDrift, newton, square(v * p));

    // F(b*) by three Taylor terms, each over F(z). The step is the one that the rounded level has.
    const exit = z + v * ratio;
    const h = exit - z;
    const second = ratio * (a - gap * p);
    const third = ratio * ((a * h + h) * p - (gap + tilt) * second);
    const growth = h * (p + second * both(1 / 2) + third * both(1 / 6));
    const gain = read(F + GAIN, pair);
    write(EXIT, pair, exit);
    write(HOLD_WEIGHT, pair, proceeds + h);
    write(EXIT_SITE + RISING + GAIN, pair, gain + (growth + gain * growth));
    write(EXIT_SITE + RISING + LOG, pair, read(F + LOG, pair));
  }
}

function polish(rows: List): void {
  step(rows, false);
  move(rows, false);
  step(rows, true);
}

/** Writes EXIT and the value of holding, after `lookUpGuesses`. */
export function findPlainExits(rows: List): void {
  start(rows);
  iterate(rows, ONLY_F, polish);
}
