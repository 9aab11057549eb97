// What a walk-forward trades: one series, or the spreads of a pair. A fit sees nothing outside its window.
import { attemptFit, attemptPair, isRefusal, type Refusal } from "../attempt.js";
import type { PairFit } from "../types.js";
import { shifted } from "../wording.js";
import type { Plan } from "./options.js";
import type { Refit } from "./types.js";

export type WindowFit = NonNullable<Refit["fit"]>;

export interface Market {
  length: number;
  /** Fits the window that ends at `index`. */
  fit(index: number): WindowFit | Refusal;
  /** The same for the very spread that `held` describes. Absent where that cannot differ. */
  refit?(index: number, held: WindowFit): WindowFit | Refusal;
  /** The price of what `fitted` describes. */
  price(index: number, fitted: WindowFit): number;
}

/** Runs `attempt` on the window from `start`, and has its messages and suspects count from the start of the series. */
function inWindow(end: number, { window }: Plan, attempt: (start: number) => WindowFit | Refusal): WindowFit | Refusal {
  const start = end + 1 - window;
  const result = attempt(start);
  if (isRefusal(result)) return { ...result, why: shifted(result.why, start) };
  return {
    ...result,
    warnings: result.warnings.map((warning) => shifted(warning, start)),
    suspects: result.suspects.map((suspect) => ({ ...suspect, index: start + suspect.index })),
  };
}

export function seriesMarket(series: Float64Array, plan: Plan): Market {
  return {
    length: series.length,
    fit: (index) => inWindow(index, plan, (start) => attemptFit(series.subarray(start, index + 1), plan)),
    price: (index) => series[index],
  };
}

export function pairMarket(first: Float64Array, second: Float64Array, plan: Plan): Market {
  const price = (index: number, { holdings }: WindowFit): number =>
    holdings!.first * first[index] + holdings!.second * second[index];
  return {
    length: first.length,
    fit: (index) =>
      inWindow(index, plan, (start) => {
        const [a, b] = [first, second].map((prices) => prices.subarray(start, index + 1));
        const result: (WindowFit & Partial<PairFit>) | Refusal = attemptPair(a, b, plan);
        // Thousands of spreads would be most of the result's size.
        if (!isRefusal(result)) delete result.spread;
        return result;
      }),
    refit: (index, held) =>
      inWindow(index, plan, (start) =>
        attemptFit(
          new Float64Array(plan.window).map((_, i) => price(start + i, held)),
          plan,
        ),
      ),
    price,
  };
}
