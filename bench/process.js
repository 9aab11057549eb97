// Measures a whole Node process.
import { spawnSync } from "node:child_process";

const REPORT_PEAK = `
  import { writeSync } from "node:fs";
  import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

/** @param {string[]} args @returns {{ seconds: number, report: string }} */
function run(args) {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, args, { stdio: ["ignore", "ignore", "inherit", "pipe"] });
  if (status !== 0) throw new Error(`node ${args.join(" ")} ended with status ${status}`);
  return { seconds: (performance.now() - start) / 1000, report: String(output[3]) };
}

/** From launch to exit. @param {string[]} args */
export function processSeconds(args) {
  return run(args).seconds;
}

/**
 * The peak resident size, workers included. On Linux it is never below the caller's own, so call this while small.
 * @param {string[]} args
 */
export function peakMegabytes(args) {
  const { report } = run(["--import", `data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`, ...args]);
  return Math.round((Number(report) * 1024) / 1e6);
}
