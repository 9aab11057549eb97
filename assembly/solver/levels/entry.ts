// d*, the root of K − V(0) on (0, y_b), with K = (G − (z + κ_b) G′)/W.
import { exp } from "../../elementary";
import { both, smaller, square, squareRoot, where } from "../../lanes";
import {
  COST_DEPTH,
  countWork,
  ENTRY_DEPTH,
  F_SLOPE,
  F_VALUE,
  G_SLOPE,
  HIGH,
  LOW,
  POINT,
  read,
  write,
} from "../rows/columns";
import { evaluateKummer } from "../solutions/kummer";
import { A, BETA, ENTRY, ENTRY_COST, EXIT, EXIT_COST, NEWTON_STEPS, TRADE, VALUE_AT_ZERO } from "../layout";
import { clear, keep, length, List, LIST_BYTES, listMissing, listRows, pairAt, pairedLength } from "../rows/lists";
import { move } from "../solutions/move";
import { aim, iterate, settle } from "./newton";
import { LARGEST_MAGNIFICATION, SMALLEST_LEVEL } from "./range";
import { onLattice } from "../solutions/sharing";
import { evaluateTricomi } from "../solutions/tricomi";

const chunkRows = memory.data(LIST_BYTES, 8);
const inRange = memory.data(LIST_BYTES, 8);

/** Brackets and first guesses; lists the rows in range. */
function start(rows: List): void {
  clear(inRange);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const bound = (read(BETA, pair) - a * read(ENTRY_COST, pair)) / (both(1) + a);
    const guess = bound * exp(-squareRoot(square(read(ENTRY_DEPTH, pair)) + read(COST_DEPTH, pair)));
    write(LOW, pair, both(SMALLEST_LEVEL * 1e-40));
    write(HIGH, pair, bound);
    write(POINT, pair, onLattice(guess, smaller(guess, bound - guess) * both(1 / 2)));
    write(ENTRY, pair, both(NaN));
    keep(inRange, pair, (read(VALUE_AT_ZERO, pair) > both(SMALLEST_LEVEL)) & (guess > both(SMALLEST_LEVEL)));
  }
}

function evaluate(rows: List): void {
  evaluateKummer(rows);
  evaluateTricomi(rows);
}

/** The first or the last step of a round. @inline */
function step(rows: List, last: bool): void {
  const count = pairedLength(rows);
  countWork(NEWTON_STEPS, count);
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const beta = read(BETA, pair);
    const cost = read(ENTRY_COST, pair);
    const valueAtZero = read(VALUE_AT_ZERO, pair);
    const z = read(POINT, pair);
    const gSlope = read(G_SLOPE, pair);
    const h = z + cost;
    const inverseDrift = both(1) / (beta - z - a * h);
    // (V(0) − K) W/G = V′ − 1 − (V − h) G′/G, the paper's equation for d*.
    const mismatch = valueAtZero * read(F_SLOPE, pair) - both(1) - (valueAtZero * read(F_VALUE, pair) - h) * gSlope;
    const newton = (mismatch * inverseDrift) | (z < both(SMALLEST_LEVEL));
    if (!last) {
      aim(pair, a, beta, z, z * gSlope, inverseDrift, newton);
      continue;
    }
    const ratio = settle(pair, a, beta, z, z * gSlope, inverseDrift, newton);

    // V carries a few roundings, and b* / (b* − κ_s) more. The level behaves like margin^(1/β) in any case.
    const exit = read(EXIT, pair);
    const proceeds = exit - read(EXIT_COST, pair);
    const conditioning = (both(1) - h * gSlope) * inverseDrift * smaller(beta, both(1)) * (valueAtZero - cost);
    const sound = conditioning * (both(4) * proceeds + exit) < both(LARGEST_MAGNIFICATION) * proceeds * valueAtZero;
    write(ENTRY, pair, where(sound, z + z * ratio, both(NaN)));
  }
}

function polish(rows: List): void {
  step(rows, false);
  move(rows, true);
  step(rows, true);
}

/** Writes ENTRY for the rows marked TRADE, and returns how many it declined. */
export function solveEntries(rows: i32): i32 {
  listRows(chunkRows, rows, TRADE);
  start(chunkRows);
  iterate(inRange, BETA, evaluate, polish);
  listMissing(inRange, chunkRows, ENTRY);
  return length(inRange);
}
