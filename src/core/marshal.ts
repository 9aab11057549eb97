// From the caller's units to the kernels'. A row that is not plainly valid and in their range is marked DECLINED.
import {
  CHUNK_ROWS,
  DECLINED,
  EXPONENTIAL_PRICE,
  REPEAT,
  SQUARE_ROOT_NOISE,
  TRADE,
} from "../../assembly/solver/layout.js";
import { NO_STOP } from "./fields.js";
import type { KernelColumns } from "./kernels.js";
import type { Problem } from "./problem.js";
import type { Staging } from "./staging.js";
import { bindFrames, UNITS } from "./units.js";

const SMALLEST_A = 1e-8;

/** In the kernels' unit. The largest are multiples of 1 + |mean|. */
const COST = { smallest: 1e-100, largest: 1e3 };
const LARGEST_STOP = 1e6;
const LARGEST_SPOT = 1e9;

export interface Marshal {
  /** Each row's unit of money. */
  unit: Float64Array;
  toKernels(problem: Problem, count: number): void;
}

/** The arrays are bound once because V8 then treats their addresses and lengths as constants. */
export function bindMarshal(inputs: Staging, columns: KernelColumns): Marshal {
  const { mu, rate, entryRate, entryCost: entryCosts, exitCost: exitCosts, stopLoss, spot: spots } = inputs;
  const { a, entryA, mean, growth, entryCost, exitCost, stop, spot, status } = columns;
  const unit = new Float64Array(CHUNK_ROWS);
  const findFrames = bindFrames(inputs, { unit, mean, growth });

  function addTerms(count: number, largestA: number): void {
    for (let i = 0; i < count; i++) {
      const perUnit = 1 / unit[i];
      const discount = (a[i] = rate[i] / mu[i]);
      const buy = (entryCost[i] = entryCosts[i] * perUnit);
      const sell = (exitCost[i] = exitCosts[i] * perUnit);
      const inRange =
        discount > SMALLEST_A &&
        discount < largestA &&
        buy + sell < COST.largest * (1 + Math.abs(mean[i])) &&
        (buy > COST.smallest || entryCosts[i] === 0) &&
        (sell > COST.smallest || exitCosts[i] === 0);
      status[i] = inRange ? TRADE : DECLINED;
    }
  }

  function addEntryRates(count: number, largestA: number): void {
    for (let i = 0; i < count; i++) {
      const discount = (entryA[i] = entryRate[i] / mu[i]);
      if (!(discount > SMALLEST_A && discount < largestA)) status[i] = DECLINED;
    }
  }

  function addStops(count: number, flags: number): void {
    const lowest = flags & SQUARE_ROOT_NOISE ? 1e-100 : -Infinity;
    for (let i = 0; i < count; i++) {
      const z = (stop[i] = stopLoss[i] / unit[i]);
      const inRange = z > lowest && Math.abs(z) < LARGEST_STOP * (1 + Math.abs(mean[i]));
      if (!inRange && stopLoss[i] !== NO_STOP) status[i] = DECLINED;
    }
  }

  /** A spot that is out of range becomes NaN, which leaves the values alone to the fallback. */
  function addSpots(count: number, flags: number): void {
    const lowest = flags & SQUARE_ROOT_NOISE ? 0 : -Infinity;
    const least = flags & EXPONENTIAL_PRICE ? 1e-200 : -Infinity;
    for (let i = 0; i < count; i++) {
      const amount = spots[i] / unit[i];
      const inRange = spots[i] >= lowest && amount > least && Math.abs(amount) < LARGEST_SPOT * (1 + Math.abs(mean[i]));
      spot[i] = inRange ? amount : NaN;
    }
  }

  function markRepeats({ inputs: given }: Problem, count: number): void {
    // The fastest to vary in a grid come first.
    const others = given
      .filter((name) => name !== "spot")
      .map((name) => inputs[name])
      .reverse();
    for (let i = 1; i < count; i++) {
      let same = status[i] === TRADE;
      for (let field = 0; same && field < others.length; field++) same = others[field][i] === others[field][i - 1];
      if (same) status[i] = REPEAT;
    }
  }

  function toKernels(problem: Problem, count: number): void {
    const { has, model } = problem;
    const { flags, largestA } = UNITS[model];
    findFrames[model](count);
    addTerms(count, largestA);
    if (has.entryRate) addEntryRates(count, largestA);
    if (has.stopLoss) addStops(count, flags);
    if (has.spot) addSpots(count, flags);
    if (has.spot && count > 1) markRepeats(problem, count);
  }

  return { unit, toKernels };
}
