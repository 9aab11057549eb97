// Between the caller's units and the kernels': levels in units of σ²/2μ = θ/β, and rates in units of μ.
import { INVALID, NEVER_ENTER, REPEAT, TRADE, UNSUPPORTED } from "../../assembly/solver/layout.js";
import { resultFields } from "./fields.js";
import type { Kernels } from "./kernels.js";
import { exceededLimit, fellerRatio, NOISELESS_BETA } from "./limits.js";
import type { BatchResult } from "./types.js";

type KernelColumns = Kernels["columns"];

/** Validates the staged rows and writes the good ones to the kernels' columns, marked TRADE or REPEAT. */
export function makeDimensionless(
  inputs: Float64Array[],
  count: number,
  withValues: boolean,
  columns: KernelColumns,
): void {
  const [mus, thetas, sigmas, rates, entryCosts, exitCosts, spots] = inputs;
  const { a, beta, entryCost, exitCost, spot, status } = columns;
  for (let i = 0; i < count; i++) {
    const mu = mus[i];
    const theta = thetas[i];
    const sigma = sigmas[i];
    const rate = rates[i];
    const buy = entryCosts[i];
    const sell = exitCosts[i];
    const level = withValues ? spots[i] : 0;
    const signed = mu > 0 && theta > 0 && sigma > 0 && rate > 0 && buy >= 0 && sell >= 0 && level >= 0;
    // Eighths, so that finite inputs cannot overflow the sum.
    if (!(signed && mu / 8 + theta / 8 + sigma / 8 + rate / 8 + buy / 8 + sell / 8 + level / 8 < Infinity)) {
      status[i] = INVALID;
    } else if (exceededLimit(mu, theta, sigma, rate, buy, sell, level) !== undefined) {
      status[i] = UNSUPPORTED;
    } else {
      const ratio = Math.min(fellerRatio(mu, theta, sigma), NOISELESS_BETA);
      a[i] = rate / mu;
      beta[i] = ratio;
      entryCost[i] = (buy / theta) * ratio;
      exitCost[i] = (sell / theta) * ratio;
      if (withValues) spot[i] = (level / theta) * ratio;
      status[i] = withValues && repeatsPrevious(inputs, status, i) ? REPEAT : TRADE;
    }
  }
}

function repeatsPrevious(inputs: Float64Array[], status: Uint8Array, row: number): boolean {
  if (row === 0 || (status[row - 1] !== TRADE && status[row - 1] !== REPEAT)) return false;
  for (let field = 5; field >= 0; field--) if (inputs[field][row] !== inputs[field][row - 1]) return false;
  return true;
}

/** Writes the rows to `result` in the caller's units. A row with any result missing or infinite becomes unsupported. */
export function scaleBack(
  thetas: Float64Array,
  count: number,
  columns: KernelColumns,
  result: BatchResult,
  offset: number,
): void {
  const { entry, exit, switchEntry, switchExit, entryValue, exitValue, switchEntryValue, switchExitValue } = result;
  const withValues = entryValue && exitValue && switchEntryValue && switchExitValue;
  for (let i = 0, row = offset; i < count; i++, row++) {
    let status = columns.status[i];
    if (status <= NEVER_ENTER) {
      const theta = thetas[i];
      // θ/β is never formed: it can underflow.
      const share = 1 / columns.beta[i];
      entry[row] = columns.entry[i] * share * theta;
      exit[row] = columns.exit[i] * share * theta;
      switchEntry[row] = columns.switchEntry[i] * share * theta;
      switchExit[row] = columns.switchExit[i] * share * theta;
      // 0·x is 0 for finite x, and NaN otherwise.
      let check = 0 * exit[row] + 0 * switchExit[row] + (status === TRADE ? 0 * entry[row] + 0 * switchEntry[row] : 0);
      if (withValues) {
        check += 0 * (entryValue[row] = columns.entryValue[i] * share * theta);
        check += 0 * (exitValue[row] = columns.exitValue[i] * share * theta);
        check += 0 * (switchEntryValue[row] = columns.switchEntryValue[i] * share * theta);
        check += 0 * (switchExitValue[row] = columns.switchExitValue[i] * share * theta);
      }
      if (check !== 0) status = UNSUPPORTED;
    }
    result.status[row] = status;
    if (status > NEVER_ENTER) for (const name of resultFields(Boolean(withValues))) result[name]![row] = NaN;
  }
}
