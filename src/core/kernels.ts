import { COUNTERS } from "../../assembly/solver/layout.js";
import solverWasm from "../generated/solver-wasm.js";
import { FLOOR_FIELDS, LEVEL_FIELDS, VALUE_FIELDS } from "./fields.js";
import { bindColumns } from "./kernel-columns.js";
import { instantiate } from "./wasm.js";

/** The columns of assembly/solver/rows/chunk.ts. */
const COLUMNS = [
  ...(["a", "mean", "entryCost", "exitCost", "growth", "entryA", "stop", "spot", "breakEven"] as const),
  ...LEVEL_FIELDS,
  ...FLOOR_FIELDS,
  ...VALUE_FIELDS,
] as const;

interface SolverExports {
  describeChunk(flags: number): void;
  solveExits(rows: number): void;
  solveEntries(rows: number): void;
  solveSwitching(): void;
  solveValues(rows: number): void;
  priceLevels(rows: number): void;
  power(base: number, exponent: number): number;
}

export type KernelColumns = Record<(typeof COLUMNS)[number], Float64Array> & { status: Uint8Array };

/** The kernels, and views of their memory, which never grows. */
export interface Kernels extends SolverExports {
  columns: KernelColumns;
  work: Float64Array;
}

function load(): Kernels {
  const exports = instantiate<SolverExports & { WORK: WebAssembly.Global }>(solverWasm);
  const work = new Float64Array(exports.memory.buffer, exports.WORK.value, COUNTERS);
  return { ...exports, columns: bindColumns(exports, COLUMNS), work };
}

let instance: Kernels | undefined;

/** Compiled on first use, so that importing the package has no side effect. */
export function kernels(): Kernels {
  return (instance ??= load());
}
