// A value function φ = A F − B G between two levels, and its response χ to a change in each parameter.
//
// With L φ = M φ″ + (mean − v) φ′ − a φ = 0 and the levels held, L χ = R = −(δL) φ, and χ at a level is the change in the
// reward there. Where φ met its reward smoothly the slope is now off by χ′, so the level moves by −χ′/(φ″ − P″).
import { change, STILL, sum, type Change } from "./change.js";
import type { Problem } from "./problem.js";
import type { Slopes } from "./slopes.js";
import type { Side, Span, Which } from "./span.js";

/** What happens at an end of a span. A free end is a level chosen for the best, where φ′ = P′. */
export interface End {
  v: number;
  trade: "buy" | "sell" | "none";
  isFree: boolean;
}

/** R at each node. */
export type Sources = Record<"a" | "drift" | "logVariance" | "excess", number[]>;

/** R of φ = A F − B G, which is `low` and `high` at the ends. */
export function sourcesOf(
  { diffusion, a, exitCost }: Problem,
  span: Span,
  A: number,
  B: number,
  low: number,
  high: number,
): Sources {
  const { mean, convexity } = diffusion;
  const R: Sources = { a: [], drift: [], logVariance: [], excess: [] };
  for (let i = 0; i < span.nodes.length; i++) {
    const { v, p, q, p1, q1 } = span.nodes[i];
    const rising = A === 0 ? 0 : A * span.F(i);
    const falling = B === 0 ? 0 : B * span.G(i);
    const cancels = Math.abs(rising - falling) < 0.1 * Math.abs(rising);
    R.a.push(
      cancels ? low * span.G(i) * span.share("high", i) + high * span.F(i) * span.share("low", i) : rising - falling,
    );
    R.drift.push(-(rising * p + falling * q));
    R.logVariance.push(falling * q * q1 - rising * p * p1);
    R.excess.push(a * (diffusion.price(v) - exitCost) - (convexity + mean - v) * diffusion.priceSlope(v));
  }
  return R;
}

/** Σ kernel · R, for a side whose span begins `offset` nodes into that of R. */
export function load({ kernel }: Side, R: Sources, offset = 0): Change {
  const integral = (values: number[]): number => {
    let total = 0;
    for (let i = 0; i < kernel.length; i++) total += kernel[i] * values[offset + i];
    return total;
  };
  return change({
    a: integral(R.a),
    drift: integral(R.drift),
    logVariance: integral(R.logVariance),
    excess: integral(R.excess),
  });
}

/** The value between two ends, of which the higher is free. */
export class Value {
  readonly span: Span;
  readonly sources: Sources;
  /** χ at each end. */
  readonly atLow: Change;
  readonly atHigh: Change;

  constructor(
    private readonly problem: Problem,
    span: Span,
    low: End,
    high: End,
  ) {
    const { diffusion, entryCost, exitCost } = problem;
    const reward = ({ v, trade }: End): number =>
      trade === "none" ? 0 : diffusion.price(v) + (trade === "buy" ? entryCost : -exitCost);
    const rewardChange = ({ trade }: End): Change =>
      trade === "none"
        ? STILL
        : change(trade === "buy" ? { entryCost: 1, excess: entryCost + exitCost } : { exitCost: -1 });
    const [lowReward, highReward] = [reward(low), reward(high)];
    // A F and B G where φ touches a reward.
    const tangent = ({ v, p, q }: Slopes, h: number): number[] =>
      [h * q, -h * p].map((part) => (diffusion.priceSlope(v) + part) / (p + q));

    const last = span.nodes.length - 1;
    let [A, B] = tangent(span.nodes[last], highReward);
    const { p, q } = span.nodes[last];
    if (low.trade === "none") [A, B] = [diffusion.priceSlope(high.v) / p, 0];
    else if (low.isFree) B = tangent(span.nodes[0], lowReward)[1];
    else {
      // From the value at the low end or from the tangent at the high end, whichever rounds less.
      const decay = span.G(last);
      const isNear = diffusion.priceSlope(high.v) / (p + q) < decay * Math.abs(lowReward);
      B = isNear ? B / decay : A * span.F(0) - lowReward;
      if (low.trade === "buy") B = Math.max(0, B);
    }

    this.span = span;
    this.sources = sourcesOf(problem, span, A, B, lowReward, highReward);
    this.atLow = rewardChange(low);
    this.atHigh = rewardChange(high);
    if (low.trade === "sell") {
      // Raising a stop by δ takes ψ′ δ from the value next to it.
      this.atLow.stop = this.outwardSlope("low").excess;
    }
  }

  /** M (φ″ − P″) at a node. */
  curvature(node: number): number {
    const { diffusion } = this.problem;
    return -this.sources.logVariance[node] - diffusion.convexity * diffusion.priceSlope(this.span.nodes[node].v);
  }

  /** How a free end moves. */
  move(end: Which): Change {
    const [node, outward] = end === "low" ? [0, -1] : [this.span.nodes.length - 1, 1];
    const variance = this.problem.diffusion.variance(this.span.nodes[node].v);
    return sum([(-outward * variance) / this.curvature(node), this.outwardSlope(end)]);
  }

  private outwardSlope(end: Which): Change {
    const side = this.span.side(end);
    const [here, there] = end === "low" ? [this.atLow, this.atHigh] : [this.atHigh, this.atLow];
    return sum([side.leak, here], [side.link, sum([1, here], [-1, there])], [1, load(side, this.sources)]);
  }
}
