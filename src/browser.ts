export * from "./analysis/index.js";
export * from "./calibration/index.js";
export * from "./core/index.js";
export { createPool } from "./pool/browser.js";
export type { GridChunk, Pool, PoolOptions, RunOptions } from "./pool/types.js";
