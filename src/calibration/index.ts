export { fit } from "./fit.js";
export { levelIntervals, type LevelIntervals } from "./intervals.js";
export type { Fit } from "./types.js";
