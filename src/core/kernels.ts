import * as layout from "../../assembly/solver/layout.js";
import solverWasm from "../generated/solver-wasm.js";
import type { LevelField, ValueField } from "./types.js";
import { instantiate } from "./wasm.js";

interface SolverExports {
  COLUMNS: WebAssembly.Global;
  WORK: WebAssembly.Global;
  solveExits(rows: number): void;
  /** These two return how many rows they declined. */
  solveEntries(rows: number): number;
  solveSwitching(rows: number): number;
  solveValues(rows: number): void;
  power(base: number, exponent: number): number;
}

type ColumnName = "a" | "beta" | "entryCost" | "exitCost" | "spot" | "valueAtZero" | LevelField | ValueField;

/** The kernels, and views of their memory, which never grows. */
export interface Kernels extends SolverExports {
  columns: Record<ColumnName, Float64Array> & { status: Uint8Array };
  work: Float64Array;
}

function load(): Kernels {
  const exports = instantiate<SolverExports>(solverWasm);
  const { buffer } = exports.memory;
  const address = (offset: number): number => exports.COLUMNS.value + offset;
  const column = (offset: number): Float64Array => new Float64Array(buffer, address(offset), layout.CHUNK_ROWS);
  const columns = {
    a: column(layout.A),
    beta: column(layout.BETA),
    entryCost: column(layout.ENTRY_COST),
    exitCost: column(layout.EXIT_COST),
    spot: column(layout.SPOT),
    exit: column(layout.EXIT),
    valueAtZero: column(layout.VALUE_AT_ZERO),
    entry: column(layout.ENTRY),
    switchEntry: column(layout.SWITCH_ENTRY),
    switchExit: column(layout.SWITCH_EXIT),
    entryValue: column(layout.ENTRY_VALUE),
    exitValue: column(layout.EXIT_VALUE),
    switchEntryValue: column(layout.SWITCH_ENTRY_VALUE),
    switchExitValue: column(layout.SWITCH_EXIT_VALUE),
    status: new Uint8Array(buffer, address(layout.STATUS), layout.CHUNK_ROWS),
  };
  return { ...exports, columns, work: new Float64Array(buffer, exports.WORK.value, layout.COUNTERS) };
}

let instance: Kernels | undefined;

/** Compiled on first use, so that importing the package has no side effect. */
export function kernels(): Kernels {
  return (instance ??= load());
}
