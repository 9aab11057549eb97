export { fit, fitPair } from "./fit.js";
export { levelIntervals, type LevelIntervals } from "./ranges/levels.js";
export { valueIntervals, type ValueIntervals } from "./ranges/values.js";
export type { Fit, FitOptions, PairFit } from "./types.js";
export { walkForward, walkForwardPair } from "./walk-forward/index.js";
export type { WalkForward, WalkForwardOptions } from "./walk-forward/types.js";
