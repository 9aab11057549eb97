// The kernels' exports. Each takes the number of rows in the chunk and works on the columns of layout.ts.
export { COLUMNS, WORK } from "./rows/columns";
export { solveEntries } from "./levels/entry";
export { solveExits } from "./levels/exit";
export { solveSwitching } from "./levels/switching";
export { solveValues } from "./levels/values";

/** Math.pow differs between JavaScript engines; this one gives the same bits everywhere. */
export function power(base: f64, exponent: f64): f64 {
  return Math.pow(base, exponent);
}
