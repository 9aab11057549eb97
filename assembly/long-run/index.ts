// Repeated trading at r = 0. After `describeChunk`, `solveLongRun` reads MEAN, GROWTH and COST, and writes the results.
//
// The band's ends are equally far down from the peak of h′/S′, where h is the price and S the scale function. So there
// is one unknown, the width W at which h′/S′ has fallen by e^(W²/2). Places are offsets δ from the peak in t = ∫ dz/v.
//
// Range: W up to 34.
// Worst error measured: 0.070 of the tolerance.
import { TRADE } from "../solver/layout";
import { LIST_BYTES, listRows } from "../solver/rows/lists";
import { findCycles } from "./cycle";
import { findWidths } from "./width";

export { describeChunk, ENTRY, EXIT, GROWTH, MEAN, STATUS } from "../solver/rows/chunk";
export { CYCLE_TIME, PROFIT_RATE, PROFIT_VARIANCE } from "./cycle";
export { COST } from "./width";

const rows = memory.data(LIST_BYTES, 8);

export function solveLongRun(count: i32): void {
  listRows(rows, count, TRADE);
  findWidths(rows);
  findCycles(rows);
}
