import type { State } from "./equation.js";
import type { End, Graph, Problem, Side } from "./problem.js";
import type { Solution } from "./solution.js";

/**
 * The value u of waiting until the process leaves an interval. Levels are where u meets a reward smoothly.
 * With P and R the growths of F and G, and D = 1 − e^−(P+R),
 *
 *     u(x) = h(high)·e^−P(x, high) − pull·e^−R(low, x)·D(x, high),
 *
 * where `pull` makes u(low) = h(low). No term grows, however far apart the ends are. Where F is the steeper solution
 * the two terms would cancel, so there the ends and the solutions change places.
 */
export class Wait {
  /** Over a short interval: u′ − h′ at the upper end for a unit of level, and at the lower end for a unit of t. */
  private readonly short?: { slopeAtHigh: number; slopeAtLow: number };
  private rise?: number;
  private fall?: number;

  constructor(
    private readonly problem: Problem,
    private readonly low: End,
    private readonly high: End,
  ) {
    if (!problem.isShort(low.state, high.state)) return;
    const touching = problem.shoot(high.state, low.state, high.side);
    const free = problem.shoot(high.state, low.state);
    const slopeAtHigh = (low.side.cost - high.side.cost - touching.value) / free.value;
    this.short = { slopeAtHigh, slopeAtLow: touching.slope + slopeAtHigh * free.slope };
  }

  /** u′ − h′ at one of the ends, over h′. */
  kink(end: "low" | "high"): number {
    const { problem, short } = this;
    const { state, side } = this[end];
    if (!short) return this.premium(state, side).slope / (problem.priceSlope(state) || 1);
    return (end === "low" ? short.slopeAtLow : short.slopeAtHigh * state.z) / (problem.priceSlope(state) || 1);
  }

  /** u − h at x for the side's reward h. */
  premium(x: State, side: Side): Graph {
    const { problem, low, high, short } = this;
    const { rising, falling } = problem;
    if (short) {
      const touching = problem.shoot(high.state, x, high.side);
      const free = problem.shoot(high.state, x);
      return {
        value: touching.value + short.slopeAtHigh * free.value - (side.cost - high.side.cost),
        slope: touching.slope + short.slopeAtHigh * free.slope,
      };
    }
    const [p, q] = [rising.slope(x), falling.slope(x)];
    const upward = p <= q;
    const [base, other, slow, fast] = upward ? [high, low, rising, falling] : [low, high, falling, rising];
    const toBase = this.growth(slow, x, base.state);
    let value = problem.profit(x, side, base.state, base.side, toBase);
    let slope = base.side.at(base.state) * Math.exp(-toBase) * Math.min(p, q);
    const reach = Math.exp(-this.growth(fast, x, other.state));
    if (reach > 0) {
      const both = toBase + this.growth(fast, x, base.state);
      const weight = this.pull(upward) * reach;
      value += weight * Math.expm1(-both);
      slope += weight * (Math.max(p, q) + Math.min(p, q) * Math.exp(-both));
    }
    return { value, slope: (upward ? slope : -slope) - problem.priceSlope(x) };
  }

  /** The multiple of G that u lacks at the lower end; with the ends changed, of F at the upper end. */
  pull(upward = true): number {
    const { problem, low, high } = this;
    const [base, other, slow] = upward ? [high, low, problem.rising] : [low, high, problem.falling];
    const growth = this.growth(slow, low.state, high.state);
    return problem.profit(other.state, other.side, base.state, base.side, growth) / (this.span() || Number.MIN_VALUE);
  }

  /** D(low, high). */
  span(): number {
    const { problem, low, high } = this;
    const across = (solution: Solution): number => this.growth(solution, low.state, high.state);
    return -Math.expm1(-across(problem.rising) - across(problem.falling));
  }

  /** Between two states in either order, one of which is an end. That across the whole interval is kept. */
  private growth(solution: Solution, x: State, end: State): number {
    const [low, high] = [this.low.state, this.high.state];
    if (x === end) return 0;
    if (x !== low && x !== high) return end === low ? solution.growth(low, x) : solution.growth(x, high);
    if (solution === this.problem.rising) return (this.rise ??= solution.growth(low, high));
    return (this.fall ??= solution.growth(low, high));
  }
}
