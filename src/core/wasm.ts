import { instantiateSync } from "@assemblyscript/loader";
import { decodeBytes } from "./byte-text.js";

/** (module) */
const EMPTY_MODULE = [0, 97, 115, 109, 1, 0, 0, 0];
/** (module (func (param v128) (result v128) (f64x2.abs (local.get 0)))) */
const SIMD_MODULE = [...EMPTY_MODULE, 1, 6, 1, 96, 1, 123, 1, 123, 3, 2, 1, 0, 10, 9, 1, 7, 0, 32, 0, 253, 236, 1, 11];

function runs(bytes: number[]): boolean {
  try {
    new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(bytes)));
    return true;
  } catch {
    return false;
  }
}

/** What to change. Engines word their errors differently, so the cause is found by trying smaller modules. */
function remedy(error: unknown): string | undefined {
  if (typeof WebAssembly === "undefined") {
    return (
      "WebAssembly is switched off or missing. In Node, drop --jitless and --no-expose-wasm; in a browser, " +
      "exempt this site from Lockdown Mode or the enhanced security setting that disables it"
    );
  }
  if (error instanceof RangeError && /memory/i.test(error.message)) {
    return (
      "WebAssembly's memory could not be reserved. V8 takes about 10 GB of address space for each instance, which a " +
      "limit such as ulimit -v refuses. Start Node (20.15 or later) with --disable-wasm-trap-handler, or raise the limit"
    );
  }
  if (!runs(EMPTY_MODULE)) {
    return (
      "compiling WebAssembly is forbidden here. Add 'wasm-unsafe-eval' to script-src in the " +
      "Content-Security-Policy; on Cloudflare Workers, bundle with the workerd export condition"
    );
  }
  if (!runs(SIMD_MODULE)) {
    return (
      "WebAssembly SIMD is missing. Use Node 20, Chrome 115, Firefox 114, Safari 16.4 or later, on a processor " +
      "with SSE4.1 or NEON (in a virtual machine, pass the host's CPU type through)"
    );
  }
  if (error instanceof RangeError && error.message.includes("main thread")) {
    return "this browser compiles only tiny modules on the main thread. Use Chrome 115 or later, or call from a worker";
  }
  return undefined;
}

/** Instantiates a module of src/generated: text, or already compiled in the build for workerd. */
export function instantiate<Exports>(module: string | WebAssembly.Module): Exports & { memory: WebAssembly.Memory } {
  try {
    const { exports } = instantiateSync(typeof module === "string" ? decodeBytes(module) : module);
    return exports as unknown as Exports & { memory: WebAssembly.Memory };
  } catch (cause) {
    const advice = remedy(cause);
    throw advice ? new Error(`cir-timing cannot start: ${advice}`, { cause }) : cause;
  }
}
