import { instantiate } from "../../core/wasm.js";
import likelihoodWasm from "../../generated/likelihood-wasm.js";

interface LikelihoodKernel {
  reserve(count: number): number;
  logLikelihood(series: number, count: number, centre: number, phi: number, m: number, c: number): number;
}

/**
 * The law of one step: from x the mean is φx + m and the variance (2φx + m)/c. The log-likelihood is close to
 * quadratic in these three, and smooth through φ = 1, where mu changes sign and theta has a pole.
 */
export type StepLaw = readonly [phi: number, m: number, logC: number];

let kernel: (LikelihoodKernel & { memory: WebAssembly.Memory }) | undefined;

/** Copies the series into the kernel. The function returned is good until the next call. */
export function loadLikelihood(series: Float64Array, centre: number): (law: readonly number[]) => number {
  const { reserve, logLikelihood, memory } = (kernel ??= instantiate<LikelihoodKernel>(likelihoodWasm));
  const address = reserve(series.length);
  if (address === 0) throw new RangeError(`there is not enough memory for ${series.length} observations`);
  const staged = new Float64Array(memory.buffer, address, series.length + 1);
  staged.set(series);
  staged[series.length] = centre;
  return ([phi, m, logC]) =>
    phi > 0 && m > 0 ? logLikelihood(address, series.length, centre, phi, m, Math.exp(logC)) : -Infinity;
}
