// The kernels' exports. After `describeChunk`, each stage takes the number of rows and works on the chunk's columns.
export { solveSwitching } from "./levels/band";
export { solveEntries } from "./levels/entries";
export { solveExits } from "./levels/exits";
export { priceLevels } from "./levels/exponential";
export { solveValues } from "./levels/values";
export { WORK } from "./rows/cells";
export {
  A,
  BREAK_EVEN,
  describeChunk,
  ENTRY,
  ENTRY_A,
  ENTRY_COST,
  ENTRY_FLOOR,
  ENTRY_VALUE,
  EXIT,
  EXIT_COST,
  EXIT_VALUE,
  GROWTH,
  MEAN,
  SPOT,
  STATUS,
  STOP,
  SWITCH_ENTRY,
  SWITCH_ENTRY_FLOOR,
  SWITCH_ENTRY_VALUE,
  SWITCH_EXIT,
  SWITCH_EXIT_VALUE,
} from "./rows/chunk";

/** Math.pow differs between JavaScript engines; this one gives the same bits everywhere. */
export function power(base: f64, exponent: f64): f64 {
  return Math.pow(base, exponent);
}
