import solverWasm from "../generated/solver-wasm.js";
import { instantiate } from "./wasm.js";

interface Kernels {
  power(base: number, exponent: number): number;
}

let instance: Kernels | undefined;

/** Compiled on first use, so that importing the package has no side effect. */
export function kernels(): Kernels {
  return (instance ??= instantiate<Kernels>(solverWasm));
}
