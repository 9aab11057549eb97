// Not shipped: `npm run accuracy -- kernels` compiles this to measure the solutions apart from the levels.
import { TRADE } from "./layout";
import { LIST_BYTES, listRows } from "./rows/lists";
import { evaluate, F_AND_G, prepareRows } from "./solutions/evaluate";
import { F, G, SLOPE } from "./solutions/site";

export { A, describeChunk, MEAN, STATUS } from "./rows/chunk";
export { POINT } from "./solutions/site";
export const F_SLOPE = F + SLOPE;
export const G_SLOPE = G + SLOPE;

const chunkRows = memory.data(LIST_BYTES, 8);

export function evaluateRows(rows: i32): void {
  listRows(chunkRows, rows, TRADE);
  prepareRows(chunkRows);
  evaluate(chunkRows, F_AND_G);
}
