import { asymptoticSlope, turningZone, type Direction } from "./asymptotic.js";
import { point, type Equation, type Place, type State } from "./equation.js";
import { Outskirts } from "./outskirts.js";
import { vanishingGrowth, vanishingReach } from "./vanishing.js";

const MAX_KNOTS = 2_000_000;
const SAMPLES_KEPT = 4;

/** Past this growth, a discount e^−growth is 0 in any unit. */
export const TOTAL_DECAY = 4000;

/** A place in the turning zone, reached from knot number `knot`: |u′/u| there, and ∫ |u′/u| on the way. */
interface Sample {
  place: Place;
  knot: number;
  slope: number;
  growth: number;
}

/**
 * The rising solution F or the falling one G, known through |u′/u| and its integral, which neither overflow nor lose
 * a small a. For CIR they are M(a, β, z) and U(a, β, z).
 *
 * Outside the turning zone both come from the asymptotic expansion. Taylor steps carry it across the zone in the
 * direction in which the solution grows, so errors die out (DLMF 13.29(ii)). The steps are kept as knots.
 */
export class Solution {
  private readonly lower: Place;
  private readonly upper: Place;
  private readonly below: Outskirts;
  private readonly above: Outskirts;
  private readonly knots: Sample[] = [];
  /** A search asks about the fixed ends of its interval again and again. */
  private readonly recent: Sample[] = [];
  private sampled = 0;

  constructor(
    readonly equation: Equation,
    private readonly direction: Direction,
  ) {
    [this.lower, this.upper] = turningZone(equation, direction);
    this.below = new Outskirts(equation, direction);
    this.above = new Outskirts(equation, direction);
  }

  /** |u′/u| for a unit of t, which is z times that for a unit of level. */
  slope(state: State): number {
    if (!this.vanishes(state)) return state.z * this.levelSlope(state);
    return Math.max(0, Math.exp(-this.logReach(state, 0)) - state.z * this.equation.slopeAtZero);
  }

  /** −log(F′/F − G′/G) below the anchor, for a unit of level (power 1) or of t (power 0). */
  logReach({ t }: State, power: 0 | 1): number {
    const anchor = this.anchor();
    const { beta, slopeAtZero } = this.equation;
    const elasticity = anchor.z * (slopeAtZero + this.levelSlope(anchor));
    return power * Math.log(anchor.z) + vanishingReach(beta, elasticity, t - anchor.t, power);
  }

  /** ∫ |u′/u| upward: log F(to)/F(from), or log G(from)/G(to). It is 0 downward, and at most `limit`. */
  growth(from: State, to: State, limit = TOTAL_DECAY): number {
    const { equation, lower, upper } = this;
    let total = 0;
    if (this.vanishes(from)) {
      const top = this.vanishes(to) ? to : this.anchor();
      const depth = from.z > 1e-305 ? -Math.log1p((top.z - from.z) / from.z) : from.t - top.t;
      const both = vanishingGrowth(equation.beta, Math.exp(-this.logReach(top, 0)), Math.min(0, depth));
      total = Math.max(0, both - equation.slopeAtZero * (top.z - from.z));
      from = top;
    }
    let place: Place = from;
    for (const edge of [lower, upper, to]) {
      const end = equation.distance(edge, to) > 0 ? edge : to;
      if (total >= limit || equation.distance(place, end) <= 0) continue;
      if (edge === upper) total += this.zoneGrowth(place, end);
      else total += (edge === lower ? this.below : this.above).growth(place, end, limit);
      place = end;
    }
    return Math.min(total, limit);
  }

  private anchor(): State {
    const { anchor: z, beta } = this.equation;
    return point(z, beta - z, Math.log(z / beta));
  }

  private vanishes({ z }: Place): boolean {
    return this.direction < 0 && z < this.equation.anchor;
  }

  private levelSlope(place: Place): number {
    const { equation } = this;
    const inZone = equation.distance(this.lower, place) > 0 && equation.distance(place, this.upper) > 0;
    return inZone ? this.sample(place).slope : asymptoticSlope(equation, place.z, place.gap, this.direction);
  }

  private zoneGrowth(from: Place, to: Place): number {
    const near = this.sample(this.direction > 0 ? from : to);
    const end = this.direction > 0 ? to : from;
    // The difference of two growths from a knot would lose the digits of a short stretch.
    if (this.equation.distance(from, to) < this.equation.longestStep(near.place)) return this.step(near, end, 0).growth;
    const far = this.sample(end);
    let total = far.growth - near.growth;
    for (let knot = near.knot + 1; knot <= far.knot; knot++) total += this.knots[knot].growth;
    return total;
  }

  /** One step from the last knot that the march meets before the place, laying knots as needed. */
  private sample(place: Place): Sample {
    const { equation, direction, knots, recent } = this;
    for (const sample of recent) if (sample.place === place) return sample;
    if (knots.length === 0) {
      const start = direction > 0 ? this.lower : this.upper;
      knots.push({ place: start, knot: 0, slope: this.levelSlope(start), growth: 0 });
    }
    const ahead = (knot: number): number => direction * equation.distance(knots[knot].place, place);
    while (ahead(knots.length - 1) > 0 && knots.length < MAX_KNOTS) {
      const last = knots[knots.length - 1];
      const next = equation.shifted(last.place, direction * equation.longestStep(last.place));
      knots.push(this.step(last, next, knots.length));
    }
    let low = 0;
    for (let high = knots.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (ahead(middle) >= 0) low = middle;
      else high = middle;
    }
    return (recent[this.sampled++ % SAMPLES_KEPT] = this.step(knots[low], place, low));
  }

  private step(from: Sample, place: Place, knot: number): Sample {
    const { equation, direction } = this;
    const h = equation.distance(from.place, place);
    const slope = direction * from.slope;
    const { bend, turn } = equation.step(from.place, h, 1, slope);
    const gain = h * slope + bend;
    return { place, knot, slope: (direction * (slope + turn)) / (1 + gain), growth: Math.log1p(gain) };
  }
}
