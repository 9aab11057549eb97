// The work whose time grows with a price file. Each reply is small, but for the series itself.
import {
  levelIntervals,
  valueIntervals,
  walkForward,
  walkForwardPair,
  type Fit,
  type LevelIntervals,
  type ValueIntervals,
  type WalkForward,
  type WalkForwardOptions,
} from "../../browser.js";
import { orRefusal, type Inputs, type Model } from "../model.js";
import { outcomeOf, outlineOf, tradeBoth, type Outcome } from "../trading.js";
import { read } from "./read.js";

/** Each is the ranges, or why there are none. */
export interface Ranges {
  levels: LevelIntervals | string;
  values: ValueIntervals | string;
}

function ranges({ fit, inputs }: { fit: Fit; inputs: Inputs }): Ranges {
  const { rate, entryRate, entryCost, exitCost, stopLoss, spot } = inputs;
  const terms = { rate, entryRate, entryCost, exitCost, stopLoss };
  return {
    levels: orRefusal(() => levelIntervals(fit, terms)),
    values: orRefusal(() => valueIntervals(fit, { ...terms, spot })),
  };
}

export interface Walk extends Pick<
  WalkForward,
  "totalProfit" | "timeInMarket" | "maxDrawdown" | "promised" | "equity"
> {
  outcome: Outcome;
  outline: number[];
  options: WalkForwardOptions;
  refits: Record<"all" | "refused" | "warned", number>;
}

function walk({ legs, options }: { legs: Float64Array[]; options: WalkForwardOptions }): Walk {
  const result = legs.length > 1 ? walkForwardPair(legs[0], legs[1], options) : walkForward(legs[0], options);
  const { totalProfit, timeInMarket, maxDrawdown, promised, equity, refits } = result;
  const start = options.window - 1;
  return {
    ...{ totalProfit, timeInMarket, maxDrawdown, promised, equity, options },
    outcome: outcomeOf(result),
    outline: outlineOf(equity.subarray(start)).map((index) => start + index),
    refits: {
      all: refits.length,
      refused: refits.filter(({ refusal }) => refusal !== null).length,
      warned: refits.filter(({ fit }) => fit?.warnings.length).length,
    },
  };
}

function trades({ values, dt, model }: { values: Float64Array; dt: number; model: Model }): {
  model: Model;
  outcomes: Outcome[];
} {
  return { model, outcomes: tradeBoth(values, dt, model) };
}

export const TASKS = { read, ranges, trades, walk };
export type TaskName = keyof typeof TASKS;
export type RequestOf<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type ReplyOf<Name extends TaskName> = { result: Awaited<ReturnType<(typeof TASKS)[Name]>> } | { error: string };
