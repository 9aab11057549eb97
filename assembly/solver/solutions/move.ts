import { both } from "../../lanes";
import { countWork, F_SLOPE, F_VALUE, G_SLOPE, NEXT, POINT, read, write } from "../rows/columns";
import { TAYLOR_PASSES } from "../layout";
import { List, pairAt, pairedLength } from "../rows/lists";
import { carriedSlope, carriedValue, carry, sumSeries } from "./taylor";

/** Carries F, F′ and, if asked, G′/G from POINT to NEXT. @inline */
export function move(rows: List, withG: bool): void {
  const count = pairedLength(rows);
  countWork(TAYLOR_PASSES, count);
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    sumSeries(pair, read(POINT, pair), read(NEXT, pair));
    carry(read(F_VALUE, pair), read(F_SLOPE, pair));
    write(POINT, pair, read(NEXT, pair));
    write(F_VALUE, pair, carriedValue);
    write(F_SLOPE, pair, carriedSlope);
    if (!withG) continue;
    carry(both(1), read(G_SLOPE, pair));
    write(G_SLOPE, pair, carriedSlope / carriedValue);
  }
}
