// The entry cost at which a row without a stop stops entering: V(0) = (b* − κ_s) F(0)/F(b*) for CIR. OU always enters.
import { exponential, logarithm } from "../../../elementary";
import { any, both, differs, larger, provided, square, where } from "../../../lanes";
import { Pair, read, write } from "../../rows/cells";
import { A, BREAK_EVEN, ENTRY_COST, EXIT, hasRootNoise, MEAN } from "../../rows/chunk";
import { clear, fillColumn, keep, List, LIST_BYTES, pairAt, pairedLength } from "../../rows/lists";
import { isNearlyNormal } from "../../solutions/centre";
import { logWronskian } from "../../solutions/equation";
import { evaluate, ONLY_F } from "../../solutions/evaluate";
import { F, GAIN, LOG, POINT, ratio, RISING } from "../../solutions/site";
import { EXIT_SITE, HOLD_WEIGHT } from "../holding";
import { SMALLEST_POINT } from "../vanishing";

/** Stands for a V(0) that makes the entry levels 0 in any unit. One between this and SMALLEST_POINT is declined. */
export const WORTHLESS: f64 = 1e-300;
const WORTHLESS_LOG: f64 = 1600;

/** V(0) magnifies rounding in κ_s by b*F′/F = b* / (b* − κ_s). */
const LARGEST_ELASTICITY: f64 = 1000;

const normalRows = memory.data(LIST_BYTES, 8);
const closeRows = memory.data(LIST_BYTES, 8);

/** `growth` is a lower bound on log F(b*)/F(0). A V(0) that is well below the cost needs no digits. @inline */
function setWorth(pair: Pair, worth: v128, growth: v128): void {
  const resolved =
    (read(EXIT, pair) < both(LARGEST_ELASTICITY) * read(HOLD_WEIGHT, pair)) & (worth > both(SMALLEST_POINT));
  const known = provided(resolved | (worth + worth < read(ENTRY_COST, pair)), larger(worth, both(WORTHLESS)));
  write(BREAK_EVEN, pair, where(growth > both(WORTHLESS_LOG), both(WORTHLESS), known));
}

/** These rows' F is not scaled at 0. But F′/F rises from a/β to 1/(b* − κ_s), and F′/W rises: that settles most. */
function boundWorths(rows: List): void {
  clear(closeRows);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const beta = read(MEAN, pair);
    const exit = read(EXIT, pair);
    const proceeds = read(HOLD_WEIGHT, pair);
    const cost = read(ENTRY_COST, pair);
    // e⁻ˣ ≥ (1 − x/8)⁸.
    const least = proceeds * square(square(square(larger(both(0), both(1) - exit / (both(8) * proceeds)))));
    const enters = least > both(16) * cost + proceeds * both(0.05);
    write(BREAK_EVEN, pair, least);
    if (!any(~enters)) continue;
    const atZero = read(A, pair) / beta;
    const byWronskian = logWronskian(beta, exit) + logarithm(atZero * proceeds);
    const growth = larger(exit * atZero, byWronskian & (exit > beta));
    const most = proceeds * exponential(-growth);
    const settled = enters | (most + most < cost) | (growth > both(WORTHLESS_LOG));
    write(BREAK_EVEN, pair, where(enters, least, larger(most, both(WORTHLESS))));
    write(POINT, pair, both(SMALLEST_POINT));
    keep(closeRows, pair, ~settled);
  }
  evaluate(closeRows, ONLY_F);
  for (let i = 0, count = pairedLength(closeRows); i < count; i += 2) {
    const pair = pairAt(closeRows, i);
    const growth = read(EXIT_SITE + RISING + LOG, pair) - read(F + LOG, pair) - both(3);
    setWorth(pair, read(HOLD_WEIGHT, pair) * ratio(F, EXIT_SITE + RISING, pair), growth);
  }
}

/** Writes BREAK_EVEN. */
export function findPlainWorths(rows: List): void {
  if (!hasRootNoise()) return fillColumn(rows, BREAK_EVEN, Infinity);
  clear(normalRows);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const log = read(EXIT_SITE + RISING + LOG, pair);
    let worth = read(HOLD_WEIGHT, pair) / (both(1) + read(EXIT_SITE + RISING + GAIN, pair));
    const normal = isNearlyNormal(pair);
    if (any(differs(log, both(0)) & ~normal)) worth *= exponential(-log);
    setWorth(pair, worth, log);
    if (any(normal)) keep(normalRows, pair, normal);
  }
  boundWorths(normalRows);
}
