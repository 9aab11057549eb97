import { both } from "../lanes";
import { countWork, F_SLOPE, F_VALUE, G_SLOPE, NEXT, POINT, read, write } from "./columns";
import { A, BETA, TAYLOR_PASSES } from "./layout";
import { List, pairAt, pairedLength } from "./lists";
import { firstSlope, firstValue, secondSlope, secondValue, taylorStep } from "./taylor";

/** Carries F and F′ from POINT to NEXT. */
export function moveKummer(rows: List): void {
  const count = pairedLength(rows);
  countWork(TAYLOR_PASSES, count);
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const z = read(POINT, pair);
    const next = read(NEXT, pair);
    write(POINT, pair, next);
    const none = both(0);
    const f = read(F_VALUE, pair);
    taylorStep(read(A, pair), read(BETA, pair), z, next - z, f, read(F_SLOPE, pair), none, none, none, none, false);
    write(F_VALUE, pair, firstValue);
    write(F_SLOPE, pair, firstSlope);
  }
}

/** Carries F, F′ and G′/G from POINT to NEXT. G leads: below β its series is the slower. */
export function moveBoth(rows: List): void {
  const count = pairedLength(rows);
  countWork(TAYLOR_PASSES, count);
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const z = read(POINT, pair);
    const next = read(NEXT, pair);
    write(POINT, pair, next);
    const none = both(0);
    const gSlope = read(G_SLOPE, pair);
    const f = read(F_VALUE, pair);
    taylorStep(read(A, pair), read(BETA, pair), z, next - z, both(1), gSlope, f, read(F_SLOPE, pair), none, none, false);
    write(G_SLOPE, pair, firstSlope / firstValue);
    write(F_VALUE, pair, secondValue);
    write(F_SLOPE, pair, secondSlope);
  }
}
