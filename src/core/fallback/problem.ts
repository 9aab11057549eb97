import { Equation, expBend, type Place, type State } from "./equation.js";
import { priceSlope, type Market } from "./markets.js";
import { Solution } from "./solution.js";
import { logSum } from "./vanishing.js";

/** The reward h of a trade: the price plus `cost`, which is negative for a sale. */
export interface Side {
  cost: number;
  at(place: Place): number;
}

/** An end of an interval, and the reward for reaching it. */
export interface End {
  state: State;
  side: Side;
}

/** A function's value, and its slope for a unit of t. */
export interface Graph {
  value: number;
  slope: number;
}

const MAX_SHOT_STEPS = 200;

/** A market, its two rewards, and the solutions F and G for one discount rate, without units. */
export class Problem {
  readonly equation: Equation;
  readonly rising: Solution;
  readonly falling: Solution;
  readonly buy: Side;
  readonly sell: Side;

  constructor(
    readonly market: Market,
    a: number,
    costs: { entryCost: number; exitCost: number },
  ) {
    this.equation = new Equation(a, market.beta);
    this.rising = new Solution(this.equation, 1);
    this.falling = new Solution(this.equation, -1);
    const side = (cost: number): Side => ({ cost: market.amount(cost), at: market.priceWith(cost) });
    this.buy = side(costs.entryCost);
    this.sell = side(-costs.exitCost);
  }

  buying(state: State): End {
    return { state, side: this.buy };
  }

  selling(state: State): End {
    return { state, side: this.sell };
  }

  /** h′ for a unit of t. */
  priceSlope(place: Place): number {
    return place.z * priceSlope(this.market, place);
  }

  /** The closing reward at `to`, discounted by e^−growth, less the opening reward at `from`. */
  profit(from: Place, opening: Side, to: Place, closing: Side, growth: number): number {
    const { curvature } = this.market;
    const distance = this.equation.distance(from, to);
    const rise = curvature ? (this.priceSlope(to) * -Math.expm1(-curvature * distance)) / curvature : distance;
    const proceeds = closing.at(to);
    // Subtract the nearer numbers first.
    if (growth < 1 && Math.abs(proceeds) > Math.abs(rise)) {
      return proceeds * Math.expm1(-growth) + (rise - (opening.cost - closing.cost));
    }
    return proceeds * Math.exp(-growth) - opening.at(from);
  }

  /**
   * Whether the solutions between two places stay so close to the price that forms in F and G would cancel: over
   * one Taylor step, or near 0 when β is small.
   */
  isShort(from: Place, to: Place): boolean {
    const { equation } = this;
    if (to.z < 1e-280) return false;
    if (equation.beta < 0.05 && (1 + equation.a) * to.z < 0.05) return true;
    return equation.distance(from, to) <= equation.longestStep(to) / 2;
  }

  /**
   * Down a short stretch: u − h for the solution u that touches the side's reward h at `from`. Without a side, the
   * solution with u = 0 and u′ = 1 there. The tangent line is left out of each sum, so nothing cancels.
   */
  shoot(from: Place, to: Place, side?: Side): Graph {
    const { equation, market } = this;
    const { curvature } = market;
    // Below this nothing is left to add to the value, and no slope is asked for.
    const negligible = Math.min(equation.anchor / 2, 1e-17 * from.z);
    let value = 0;
    let slope = side ? 0 : 1;
    for (let i = 0; i < MAX_SHOT_STEPS; i++) {
      if (from === to || from.z < negligible) return { value, slope: slope * to.z };
      const longest = equation.longestStep(from);
      const next = equation.distance(to, from) > longest ? equation.shifted(from, -longest) : to;
      const h = equation.distance(from, next);
      const price = side ? priceSlope(market, from) : 0;
      const { bend, turn } = equation.step(from, h, value + (side?.at(from) ?? 0), slope + price);
      value += h * slope + bend - (curvature && (price * expBend(curvature * h)) / curvature);
      slope += turn - price * Math.expm1(curvature * h);
      from = next;
    }
    return { value: NaN, slope: NaN };
  }

  /** log V(0) for CIR, where V is the value of selling at `exit`. */
  logValueAtZero(exit: State): number {
    const growth = this.rising.growth(this.equation.at(-Infinity), exit);
    // Above a vast exit cost the proceeds may round to 0 or less; V(0) then underflows anyway.
    return Math.log(Math.max(this.sell.at(exit), Number.MIN_VALUE)) - growth;
  }

  /**
   * The condition V′ − h′ + (V − h)(1/reach − p̂) = 0 on an entry below the anchor, where p̂ is the F′/F of `waiting`.
   * It is log(h + (1 − V′ + p̂(V − h))·reach) − log V, since V and the level may both underflow.
   */
  vanishingMismatch({ t }: State, exit: State, logReach: number, waiting: Problem = this): number {
    const { beta, slopeAtZero } = this.equation;
    const logValue = this.logValueAtZero(exit);
    const value = Math.exp(logValue);
    const excess = waiting.equation.slopeAtZero * Math.max(0, value - this.buy.cost) - slopeAtZero * value;
    const logPrice = logSum(Math.log(this.buy.cost), Math.log(beta) + t);
    return logSum(logPrice, Math.log1p(excess) + logReach) - logValue;
  }
}
