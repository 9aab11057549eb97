// Between the caller's units and the kernels': levels in units of σ²/2μ = θ/β, and rates in units of μ.
import { INVALID, NEVER_ENTER, REPEAT, TRADE, UNSUPPORTED } from "../../assembly/solver/layout.js";
import { REQUIRED_FIELDS } from "./fields.js";
import type { Kernels } from "./kernels.js";
import { exceededLimit, fellerRatio, isOrdinaryAmount, isOrdinaryProcess, NOISELESS_BETA } from "./limits.js";
import { ruleOf } from "./models.js";
import type { Staging } from "./staging.js";

export interface Units {
  /** Validates the staged rows and writes the good ones to the kernels' columns, marked TRADE or REPEAT. */
  makeDimensionless(count: number, withValues: boolean): void;
  /** Scales the result columns in place. A row with a result missing or infinite becomes unsupported. */
  scaleBack(count: number, withValues: boolean): void;
}

/** The arrays are bound once because V8 then treats their addresses and lengths as constants. */
export function bindUnits(inputs: Staging, columns: Kernels["columns"]): Units {
  const { mu: mus, theta: thetas, sigma: sigmas, rate: rates } = inputs;
  const { entryCost: entryCosts, exitCost: exitCosts, spot: spots } = inputs;
  // The fastest to vary in a grid come first.
  const allButSpot = REQUIRED_FIELDS.map((name) => inputs[name]).reverse();
  const { a, beta, entryCost, exitCost, spot, status, entry, exit, switchEntry, switchExit } = columns;
  const { entryValue, exitValue, switchEntryValue, switchExitValue } = columns;
  const levels = [entry, exit, switchEntry, switchExit];
  const values = [entryValue, exitValue, switchEntryValue, switchExitValue];

  /** The status of a row that is not plainly inside the limits. */
  function examine(i: number, level: number): number {
    if (!REQUIRED_FIELDS.every((name) => ruleOf(name).holds(inputs[name][i]))) return INVALID;
    if (!ruleOf("spot").holds(level)) return INVALID;
    const limit = exceededLimit(mus[i], thetas[i], sigmas[i], rates[i], entryCosts[i], exitCosts[i], level);
    return limit === undefined ? TRADE : UNSUPPORTED;
  }

  function repeatsPrevious(i: number): boolean {
    if (i === 0 || (status[i - 1] !== TRADE && status[i - 1] !== REPEAT)) return false;
    for (const column of allButSpot) if (column[i] !== column[i - 1]) return false;
    return true;
  }

  function addSpots(count: number): void {
    for (let i = 0; i < count; i++) {
      if (status[i] !== TRADE) continue;
      const share = spots[i] / thetas[i];
      spot[i] = share * beta[i];
      if (!isOrdinaryAmount(spots[i], share)) status[i] = examine(i, spots[i]);
      if (status[i] === TRADE && repeatsPrevious(i)) status[i] = REPEAT;
    }
  }

  function addLevels(count: number, withValues: boolean): void {
    for (let i = 0; i < count; i++) {
      const mu = mus[i];
      const theta = thetas[i];
      const sigma = sigmas[i];
      const buy = entryCosts[i];
      const sell = exitCosts[i];
      const discount = rates[i] / mu;
      const buyShare = buy / theta;
      const sellShare = sell / theta;
      let ratio = fellerRatio(mu, theta, sigma);
      if (
        isOrdinaryProcess(mu, theta, sigma, discount, ratio) &&
        isOrdinaryAmount(buy, buyShare) &&
        isOrdinaryAmount(sell, sellShare)
      ) {
        status[i] = TRADE;
      } else {
        status[i] = examine(i, withValues ? spots[i] : 0);
        ratio = Math.min(ratio, NOISELESS_BETA);
      }
      a[i] = discount;
      beta[i] = ratio;
      entryCost[i] = buyShare * ratio;
      exitCost[i] = sellShare * ratio;
    }
  }

  // θ/β is never formed below: it can underflow. 0·x is 0 for finite x, and NaN otherwise.

  function scaleValues(count: number): void {
    for (let i = 0; i < count; i++) {
      const share = 1 / beta[i];
      const theta = thetas[i];
      // At the edge of never entering, rounding can leave the value when flat just below zero.
      const check =
        0 * (entryValue[i] = Math.max(0, entryValue[i]) * share * theta) +
        0 * (exitValue[i] = exitValue[i] * share * theta) +
        0 * (switchEntryValue[i] = Math.max(0, switchEntryValue[i]) * share * theta) +
        0 * (switchExitValue[i] = switchExitValue[i] * share * theta);
      if (check !== 0 && status[i] <= NEVER_ENTER) status[i] = UNSUPPORTED;
    }
  }

  function scaleLevels(count: number): void {
    for (let i = 0; i < count; i++) {
      const share = 1 / beta[i];
      const theta = thetas[i];
      const exits = 0 * (exit[i] = exit[i] * share * theta) + 0 * (switchExit[i] = switchExit[i] * share * theta);
      const entries = 0 * (entry[i] = entry[i] * share * theta) + 0 * (switchEntry[i] = switchEntry[i] * share * theta);
      const given = status[i];
      if (given === TRADE ? exits + entries === 0 : given === NEVER_ENTER && exits === 0) continue;
      if (given !== INVALID) status[i] = UNSUPPORTED;
      for (const column of levels) column[i] = NaN;
      for (const column of values) column[i] = NaN;
    }
  }

  return {
    makeDimensionless(count, withValues) {
      addLevels(count, withValues);
      if (withValues) addSpots(count);
    },
    scaleBack(count, withValues) {
      if (withValues) scaleValues(count);
      scaleLevels(count);
    },
  };
}
