import { describeValue } from "../core/validate.js";
import type { PoolOptions, RunOptions } from "./types.js";

export const MAX_THREADS = 1024;

function checkKeys(options: unknown, known: readonly string[]): void {
  const expected = `{ ${known.join(", ")} }`;
  if (typeof options !== "object" || options === null) {
    throw new TypeError(`the options must be an object ${expected}; got ${describeValue(options)}`);
  }
  const stray = Object.keys(options).find((key) => !known.includes(key));
  if (stray !== undefined) throw new TypeError(`unknown option ${JSON.stringify(stray)}; the options are ${expected}`);
}

export function threadCount(options: PoolOptions, cores: number): number {
  checkKeys(options, ["threads"]);
  const { threads = Math.min(cores, MAX_THREADS) } = options;
  if (typeof threads !== "number") throw new TypeError(`threads must be a number; got ${describeValue(threads)}`);
  if (!Number.isInteger(threads) || threads < 1 || threads > MAX_THREADS) {
    throw new RangeError(`threads must be a whole number from 1 to ${MAX_THREADS}; got ${threads}`);
  }
  return threads;
}

export function checkRunOptions(options: RunOptions): void {
  checkKeys(options, ["signal", "onProgress"]);
  const { signal, onProgress } = options;
  // A signal passed in place of the options has no keys, and would be ignored in silence.
  if ("aborted" in options) throw new TypeError("pass the signal as { signal }");
  if (signal !== undefined && typeof signal?.throwIfAborted !== "function") {
    throw new TypeError(`signal must be an AbortSignal; got ${describeValue(signal)}`);
  }
  if (onProgress !== undefined && typeof onProgress !== "function") {
    throw new TypeError(`onProgress must be a function; got ${describeValue(onProgress)}`);
  }
}
