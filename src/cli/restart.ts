// Under a limit on address space, V8 needs flags that it reads only at start-up, so the command starts itself again.
import type { StdioOptions } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { addressSpaceLimit, mostWasmMemory } from "../pool/address-space.js";
import { messageOf } from "../pool/protocol.js";

/** Bounds are checked by instructions, in place of 10 GB of guard pages around each memory. Since Node 20.15. */
const NO_GUARD_PAGES = "--disable-wasm-trap-handler";
const WASM_PAGE_BYTES = 65_536;

/** Holds the id of the first process, in the environment of the second. */
const PARENT = "CIR_TIMING_PARENT";
const PARENT_CHECK_MS = 500;
const FORWARDED_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

/** The standard streams, and any descriptor that an argument names, as a shell's `<(…)` does. */
function inheritedStreams(args: readonly string[]): StdioOptions {
  const streams: (number | "inherit" | undefined)[] = ["inherit", "inherit", "inherit"];
  for (const arg of args) {
    const [path, descriptor] = /\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(arg) ?? [];
    if (path && existsSync(path)) streams[Number(descriptor)] ??= Number(descriptor);
  }
  return Array.from(streams, (stream) => stream ?? "ignore");
}

/** Ends this process in the way that the second one ends. */
async function restart(): Promise<void> {
  const { spawn } = await import("node:child_process");
  const args = process.argv.slice(1);
  // This reaches modules that declare no maximum, such as Snappy's and Node's own, which would take 4 GiB each.
  const smallMemories = `--wasm-max-mem-pages=${mostWasmMemory(addressSpaceLimit()) / WASM_PAGE_BYTES}`;
  const child = spawn(process.execPath, [NO_GUARD_PAGES, smallMemories, ...process.execArgv, ...args], {
    stdio: inheritedStreams(args),
    env: { ...process.env, [PARENT]: String(process.pid) },
  });
  const forward = (signal: NodeJS.Signals): boolean => child.kill(signal);
  for (const name of FORWARDED_SIGNALS) process.on(name, forward);
  const [code, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals | null];
  for (const name of FORWARDED_SIGNALS) process.off(name, forward);
  process.exitCode = code ?? 1;
  if (signal) process.kill(process.pid, signal);
}

/** SIGKILL cannot be forwarded, and whoever sent it expects the work to stop. */
function stopWithParent(parent: number): void {
  setInterval(() => process.ppid === parent || process.kill(process.pid, "SIGTERM"), PARENT_CHECK_MS).unref();
}

/** A memory that meets our maximum fails wherever it is, and a reader would blame its file. */
function blameLimit(cause: unknown): never {
  if (!messageOf(cause).includes("WebAssembly.Memory.grow")) throw cause;
  const mebibytes = mostWasmMemory(addressSpaceLimit()) / 2 ** 20;
  throw new RangeError(
    `a page or block of the table needs over ${mebibytes} MiB, which is too much under this limit on address ` +
      "space (ulimit -v); raise the limit, or write the input with smaller pages",
    { cause },
  );
}

/** Runs the command here, or in a second process if address space is limited. */
export async function runWithinLimit(command: () => Promise<unknown>): Promise<unknown> {
  const parent = process.env[PARENT];
  if (parent) {
    stopWithParent(Number(parent));
    return command().catch(blameLimit);
  }
  const mustRestart = addressSpaceLimit() < Infinity && process.allowedNodeEnvironmentFlags.has(NO_GUARD_PAGES);
  return mustRestart ? restart() : command();
}
