import { both } from "../lanes";
import { countWork, F_SLOPE, F_VALUE, G_SLOPE, NEXT, POINT, read, write } from "./columns";
import { A, BETA, TAYLOR_PASSES } from "./layout";
import { List, pairAt, pairedLength } from "./lists";
import { carriedSlope, carriedValue, carry, sumSeries } from "./taylor";

/** Carries F, F′ and, if asked, G′/G from POINT to NEXT. @inline */
export function move(rows: List, withG: bool): void {
  const count = pairedLength(rows);
  countWork(TAYLOR_PASSES, count);
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const z = read(POINT, pair);
    const gap = read(BETA, pair) - z;
    const next = read(NEXT, pair);
    write(POINT, pair, next);
    const h = next - z;
    const ratio = h / z;
    sumSeries(pair, a, gap, ratio, h);
    carry(a, gap, ratio, h, read(F_VALUE, pair), read(F_SLOPE, pair));
    write(F_VALUE, pair, carriedValue);
    write(F_SLOPE, pair, carriedSlope);
    if (!withG) continue;
    carry(a, gap, ratio, h, both(1), read(G_SLOPE, pair));
    write(G_SLOPE, pair, carriedSlope / carriedValue);
  }
}
