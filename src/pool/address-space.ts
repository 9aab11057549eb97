// Cluster schedulers limit a job's address space (ulimit -v), of which V8 reserves far more than it uses.
import { readFileSync } from "node:fs";
import type { ResourceLimits } from "node:worker_threads";

const MIB = 2 ** 20;

/** By default a worker reserves 512 MiB for compiled JavaScript. Ours need less than one. */
export const WORKER_LIMITS: ResourceLimits = { codeRangeSizeMb: 32 };
/** The solver's memory, the code, the heap and an arena of malloc. */
const THREAD_BYTES = 192 * MIB;
/** The rest is left for the caller's data. */
const THREADS_SHARE = 0.7;

/** NaN if it is not there, as on any system but Linux. */
function ownFigure(file: string, pattern: RegExp): number {
  // Deno would stop and ask its user for permission.
  if ("Deno" in globalThis) return NaN;
  try {
    return Number(pattern.exec(readFileSync(`/proc/self/${file}`, "latin1"))?.[1]);
  } catch {
    return NaN;
  }
}

/** In bytes; Infinity without a limit. */
export function addressSpaceLimit(): number {
  return ownFigure("limits", /^Max address space +(\d+)/m) || Infinity;
}

/** The command holds every WebAssembly memory to this many bytes, since each reserves all that it may grow to. */
export function mostWasmMemory(limit: number): number {
  return MIB * Math.min(4096, Math.max(256, Math.floor(limit / MIB / 128)));
}

/**
 * Up to `wanted`, and at least one. A thread that finds no room ends the whole process, with no error to catch.
 * `memories` counts a thread's modules that can grow: the formatter, and Node's own for importing CommonJS.
 */
export function threadsThatFit(wanted: number, memories = 0): number {
  const limit = addressSpaceLimit();
  if (limit === Infinity) return wanted;
  const free = limit - 1024 * (ownFigure("status", /^VmSize:\s+(\d+) kB/m) || 0);
  const room = Math.floor((THREADS_SHARE * free) / (THREAD_BYTES + memories * mostWasmMemory(limit)));
  return Math.max(1, Math.min(wanted, room));
}
