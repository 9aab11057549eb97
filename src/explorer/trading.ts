// Trades on a series, cut down to what a chart and a table show. The page and its workers both use this.
import { backtest, type Backtest } from "../browser.js";
import { POLICIES, type Model } from "./model.js";

export interface Series {
  label: string;
  values: Float64Array;
  dt: number;
  /** Milliseconds from 1970, in no zone. Without them, time is in years from the start. */
  times: Float64Array | null;
  /** The indices of the points to draw. */
  outline: number[];
}

export interface Outcome {
  /** The indices of the markers to draw. */
  fills: Record<"entry" | "exit" | "stop", number[]>;
  trips: number;
  stopped: number;
  isOpen: boolean;
  discountedProfit: number;
}

/** More would only cover each other. */
const MOST_MARKERS = 1000;
const OUTLINE_COLUMNS = 800;

/** The lowest and highest point of each of some stretches, which is all that a line across a screen can show. */
export function outlineOf(values: Float64Array): number[] {
  const stretch = Math.ceil(values.length / OUTLINE_COLUMNS);
  const kept = new Set([0]);
  for (let start = 0; start < values.length; start += stretch) {
    let [low, high] = [start, start];
    for (let i = start; i < Math.min(start + stretch, values.length); i++) {
      if (values[i] < values[low]) low = i;
      if (values[i] > values[high]) high = i;
    }
    kept.add(Math.min(low, high)).add(Math.max(low, high));
  }
  return [...kept.add(values.length - 1)];
}

const thinned = (indices: number[]): number[] =>
  indices.filter((_, at) => at % Math.ceil(indices.length / MOST_MARKERS) === 0);

export function outcomeOf({ trades, open, discountedProfit }: Backtest): Outcome {
  const exits = (wasStopped: boolean): number[] =>
    trades.filter(({ stopped = false }) => stopped === wasStopped).map(({ exitIndex }) => exitIndex);
  const entries = [...trades, ...(open ? [open] : [])].map(({ entryIndex }) => entryIndex);
  const stops = exits(true);
  return {
    fills: { entry: thinned(entries), exit: thinned(exits(false)), stop: thinned(stops) },
    trips: trades.length,
    stopped: stops.length,
    isOpen: open !== null,
    discountedProfit,
  };
}

/** An outcome for each of `POLICIES`. */
export function tradeBoth(values: Float64Array, dt: number, { inputs, solution }: Model): Outcome[] {
  const { model, rate, entryRate, entryCost, exitCost, stopLoss } = inputs;
  const terms = { dt, model, rate, entryRate, entryCost, exitCost, stopLoss };
  return POLICIES.map(({ name }) => outcomeOf(backtest(values, solution, { policy: name, ...terms })));
}
