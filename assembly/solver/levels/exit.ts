// b*, the root of Q = (F − (z − κ_s) F′)/W above max(κ_s, y_s), and V(0) = (b* − κ_s)/F(b*).
import { both, larger, magnitude, smaller, squareRoot, where } from "../../lanes";
import { countWork, F_SLOPE, F_VALUE, HIGH, LOW, NEXT, POINT, read, write } from "../rows/columns";
import { lookUpGuesses } from "./guess";
import { evaluateKummer } from "../solutions/kummer";
import { A, BETA, EXIT, EXIT_COST, NEWTON_STEPS, TRADE, VALUE_AT_ZERO } from "../layout";
import { clear, keep, List, LIST_BYTES, listRows, pairAt, pairedLength } from "../rows/lists";
import { move } from "../solutions/move";
import { aim, iterate, settle } from "./newton";
import { LARGEST_BETA } from "./range";
import { onLattice } from "../solutions/sharing";

/** V(0) magnifies rounding in κ_s by b*F′/F = b* / (b* − κ_s). The fallback takes the rows where that is larger. */
const LARGEST_ELASTICITY: f64 = 100;

const chunkRows = memory.data(LIST_BYTES, 8);
const inRange = memory.data(LIST_BYTES, 8);

/** Brackets and first guesses; lists the rows in range. */
function start(rows: List): void {
  lookUpGuesses(rows);
  clear(inRange);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const beta = read(BETA, pair);
    const cost = read(EXIT_COST, pair);
    const share = both(1) / (both(1) + a);
    const bound = (beta + a * cost) * share;
    const low = larger(bound, cost);
    const high = low + both(8) * squareRoot(low) + both(32);

    // A small cost moves b* by κ_s/((1 + a)(b* − y_s)).
    // A large one, or strong drift, leaves it a boundary layer above the bound.
    const free = read(NEXT, pair);
    const shifted = free + cost * (share / free - a * share);
    const drift = magnitude(beta - low);
    const diffusion = squareRoot(low + a * low) + both(1);
    const strongDrift = drift > both(6) * diffusion;
    const layer = low + low / (drift + (diffusion & ~strongDrift));
    const guess = where(strongDrift, layer, larger(bound + smaller(shifted, free + squareRoot(cost * share)), layer));
    write(LOW, pair, low);
    write(HIGH, pair, high);
    write(POINT, pair, onLattice(guess, (guess - low) * both(1 / 2)));
    write(VALUE_AT_ZERO, pair, both(NaN));
    keep(inRange, pair, (beta <= both(LARGEST_BETA)) & (guess < both(2 * LARGEST_ELASTICITY) * (guess - cost)));
  }
}

/** The first or the last step of a round. @inline */
function step(rows: List, last: bool): void {
  const count = pairedLength(rows);
  countWork(NEWTON_STEPS, count);
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const beta = read(BETA, pair);
    const z = read(POINT, pair);
    const proceeds = z - read(EXIT_COST, pair);
    const f = read(F_VALUE, pair);
    const p = read(F_SLOPE, pair) / f;
    const inverseDrift = both(1) / (beta - z - a * proceeds);
    const newton = (proceeds * p - both(1)) * inverseDrift;
    if (!last) {
      aim(pair, a, beta, z, z * p, inverseDrift, newton);
      continue;
    }
    const ratio = settle(pair, a, beta, z, z * p, inverseDrift, newton) | (z * p > both(LARGEST_ELASTICITY));

    // F(b*) by three Taylor terms, each over F(z).
    const h = z * ratio;
    const second = ratio * (a - (beta - z) * p);
    const third = ratio * ((a * h + h) * p - (beta - z + both(1)) * second);
    const growth = h * (p + second * both(1 / 2) + third * both(1 / 6));
    write(EXIT, pair, z + h);
    write(VALUE_AT_ZERO, pair, (proceeds + h) / (f + f * growth));
  }
}

function polish(rows: List): void {
  step(rows, false);
  move(rows, false);
  step(rows, true);
}

/** Writes VALUE_AT_ZERO for the rows marked TRADE, and EXIT where that is not NaN. */
export function solveExits(rows: i32): void {
  listRows(chunkRows, rows, TRADE);
  start(chunkRows);
  iterate(inRange, POINT, evaluateKummer, polish);
}
