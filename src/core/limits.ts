import type { Parameters } from "./types.js";

/** Why a valid row came back `unsupported`. */
export function unsupportedReason({ mu, rate }: Parameters): string {
  return `the iteration did not converge at rate/mu = ${rate / mu}`;
}
