// Measures a whole Node process.
import { spawnSync } from "node:child_process";

const REPORT_PEAK = `
  import { writeSync } from "node:fs";
  import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

/** @typedef {"inherit" | "ignore"} Stderr */

/** @param {string[]} args @param {Stderr} stderr @returns {{ seconds: number, report: string }} */
function run(args, stderr) {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, args, { stdio: ["ignore", "ignore", stderr, "pipe"] });
  if (status !== 0) throw new Error(`node ${args.join(" ")} ended with status ${status}`);
  return { seconds: (performance.now() - start) / 1000, report: String(output[3]) };
}

/** From launch to exit. @param {string[]} args @param {Stderr} stderr */
export function processSeconds(args, stderr = "inherit") {
  return run(args, stderr).seconds;
}

/**
 * The peak resident size, workers included. On Linux it is never below the caller's own, so call this while small.
 * @param {string[]} args
 * @param {Stderr} stderr
 */
export function peakMegabytes(args, stderr = "inherit") {
  const { report } = run(["--import", `data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`, ...args], stderr);
  return Math.round((Number(report) * 1024) / 1e6);
}
