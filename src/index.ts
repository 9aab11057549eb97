export * from "./calibration/index.js";
export * from "./core/index.js";
