import type { State } from "./equation.js";
import type { Graph, Problem, Side } from "./problem.js";
import { TOTAL_DECAY } from "./solution.js";

/**
 * The value u of waiting until the process leaves an interval, with a reward at each end. Every level but one is
 * where u meets a reward smoothly. With P and R the growths of F and G, and D = 1 − e^−(P+R),
 *
 *     u(x) = h(high)·e^−P(x, high) − profit·e^−R(low, x)·D(x, high)/D(low, high),
 *
 * where the profit is what the first term exceeds h(low) by at `low`. No term grows, however far apart the ends are.
 */
export class Wait {
  /** Over a short interval: the solution that touches the upper reward, and the multiple of a second one to add. */
  private readonly short?: { slopeAtLow: number; slopeAtHigh: number };
  private readonly decay: number = TOTAL_DECAY;
  private growth = NaN;

  constructor(
    private readonly problem: Problem,
    private readonly low: State,
    private readonly lowSide: Side,
    private readonly high: State,
    private readonly highSide: Side,
  ) {
    if (problem.isShort(low, high)) {
      const touching = problem.shoot(high, low, highSide);
      const free = problem.shoot(high, low);
      const slopeAtHigh = (lowSide.cost - highSide.cost - touching.value) / free.value;
      this.short = { slopeAtLow: touching.slope + slopeAtHigh * free.slope, slopeAtHigh };
    } else this.decay = problem.falling.growth(low, high);
  }

  /** u′ − h′ at the upper end. */
  slopeAtHigh(): number {
    const { problem, high, short } = this;
    if (short) return short.slopeAtHigh * high.z;
    const p = problem.rising.slope(high);
    const free = this.highSide.at(high) * p - problem.priceSlope(high);
    if (this.decay === TOTAL_DECAY) return free;
    // Where G's slope has underflowed, the quotient is 0/0 and the answer has the sign of the profit.
    const weight = this.pull() * Math.exp(-this.decay) * (p + problem.falling.slope(high));
    return free + (Number.isNaN(weight) ? this.lowSide.cost - this.highSide.cost : weight);
  }

  /** A positive multiple of h′ − u′ at the lower end. */
  mismatchAtLow(): number {
    const { problem, low, high, short } = this;
    if (short) return -short.slopeAtLow / low.z;
    const { rising, falling, equation } = problem;
    const both = this.totalGrowth();
    if (low.z < equation.anchor) {
      return problem.vanishingMismatch(low, high, falling.logReach(low, 1) + Math.log(-Math.expm1(-both)));
    }
    const p = rising.slope(low);
    const held = this.highSide.at(high) * Math.exp(-this.growth);
    return (
      (problem.priceSlope(low) - held * p - this.pull() * (falling.slope(low) + p * Math.exp(-both))) /
      problem.priceSlope(low)
    );
  }

  /** u − h at x for the side's reward h. */
  premium(x: State, side: Side): Graph {
    const { problem, high, highSide, short } = this;
    if (short) {
      const touching = problem.shoot(high, x, highSide);
      const free = problem.shoot(high, x);
      return {
        value: touching.value + short.slopeAtHigh * free.value - (side.cost - highSide.cost),
        slope: touching.slope + short.slopeAtHigh * free.slope,
      };
    }
    const { rising, falling } = problem;
    const growth = rising.growth(x, high);
    const p = rising.slope(x);
    const value = problem.profit(x, side, high, highSide, growth);
    const slope = highSide.at(high) * Math.exp(-growth) * p - problem.priceSlope(x);
    const reach = Math.exp(-falling.growth(this.low, x));
    if (reach === 0) return { value, slope };
    const both = growth + falling.growth(x, high);
    const weight = this.pull() * reach;
    return {
      value: value + weight * Math.expm1(-both),
      slope: slope + weight * (falling.slope(x) + p * Math.exp(-both)),
    };
  }

  /** profit / D(low, high): the multiple of G that u lacks at the lower end. */
  pull(): number {
    const span = -Math.expm1(-this.totalGrowth());
    return this.problem.profit(this.low, this.lowSide, this.high, this.highSide, this.growth) / span;
  }

  /** P + R. F's part is put off, because a far end needs none of it. */
  private totalGrowth(): number {
    if (Number.isNaN(this.growth)) this.growth = this.problem.rising.growth(this.low, this.high);
    return this.growth + this.decay;
  }
}
