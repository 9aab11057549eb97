import { asymptoticGrowth, asymptoticSlope, turningZone, type Direction } from "./staged/asymptotic.js";

const MAX_TERMS = 120;
const MAX_KNOTS = 2_000_000;

/**
 * F = M(a, β, z) or G = U(a, β, z), known through |u′/u| and its integral, which neither overflow nor lose a small a.
 *
 * Outside the turning zone both come from the asymptotic expansion. Taylor steps carry it across the zone in the
 * direction in which the solution grows, so errors die out (DLMF 13.29(ii)). The steps are kept as knots.
 */
export class Branch {
  private readonly lower: number;
  private readonly upper: number;
  private readonly knots: number[] = [];
  private readonly slopes: number[] = [];
  /** ∫ |u′/u| between each knot and the next. */
  private readonly growths: number[] = [];
  /** What the latest `step` found: |u′/u| at its end, and u(end)/u(knot) − 1. */
  private readonly stepped = { slope: NaN, gain: NaN };

  constructor(
    private readonly a: number,
    private readonly beta: number,
    private readonly direction: Direction,
  ) {
    ({ lower: this.lower, upper: this.upper } = turningZone(a, beta, direction));
  }

  /** |u′/u| at z. */
  slope(z: number): number {
    if (!(z > this.lower && z < this.upper)) return asymptoticSlope(this.a, this.beta - z, z, this.direction);
    this.step(this.knotBefore(z), z);
    return this.stepped.slope;
  }

  /** ∫ |u′/u| from `from` to `to`: log F(to)/F(from), or log G(from)/G(to). */
  growth(from: number, to: number): number {
    if (from > to) return -this.growth(to, from);
    const { a, beta, lower, upper, direction } = this;
    let total = 0;
    if (from < lower) total += asymptoticGrowth(a, beta, from, Math.min(to, lower), direction);
    if (from < upper && to > lower) total += this.zoneGrowth(Math.max(from, lower), Math.min(to, upper));
    if (to > upper) total += asymptoticGrowth(a, beta, Math.max(from, upper), to, direction);
    return from <= to ? total : NaN;
  }

  /** A quick lower bound on `growth(0, to)`. |u′/u| is monotone, so one end bounds it over the stretch past the zone. */
  leastGrowth(to: number): number {
    const from = Math.max(this.upper, (this.beta + to) / 2);
    return to > from ? (to - from) * Math.min(this.slope(from), this.slope(to)) : 0;
  }

  private zoneGrowth(from: number, to: number): number {
    const near = this.direction > 0 ? from : to;
    const far = this.direction > 0 ? to : from;
    const first = this.knotBefore(near);
    const last = this.knotBefore(far);
    let total = -Math.log1p(this.step(first, near));
    for (let knot = first; knot < last; knot++) total += this.growths[knot];
    return total + Math.log1p(this.step(last, far));
  }

  /** The last knot that the march meets before z, laying knots as needed. */
  private knotBefore(z: number): number {
    const { a, beta, direction, knots, slopes } = this;
    if (knots.length === 0) {
      knots.push(direction > 0 ? this.lower : this.upper);
      slopes.push(this.slope(knots[0]));
    }
    while (direction * (z - knots[knots.length - 1]) > 0 && knots.length < MAX_KNOTS) {
      const knot = knots[knots.length - 1];
      const gap = Math.abs(beta - knot);
      const fastestRate = (gap + Math.sqrt(gap * gap + 4 * a * knot)) / (2 * knot);
      const next = knot + direction * Math.min(0.4 * knot, Math.sqrt(knot), 4 / fastestRate);
      this.growths.push(Math.log1p(this.step(knots.length - 1, next)));
      knots.push(next);
      slopes.push(this.stepped.slope);
    }
    let low = 0;
    for (let high = knots.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (direction * (z - knots[middle]) >= 0) low = middle;
      else high = middle;
    }
    return low;
  }

  /** One Taylor step from a knot. With w[n] = u⁽ⁿ⁾ hⁿ⁻¹ / u, w[n+2] = (h/z)((a+n) h w[n] − (n+β−z) w[n+1]). */
  private step(knot: number, to: number): number {
    const { a, direction, stepped } = this;
    const z = this.knots[knot];
    const gap = this.beta - z;
    const h = to - z;
    const ratio = h / z;
    let before = direction * this.slopes[knot];
    let current = ratio * (a - gap * before);
    let meanSlope = before;
    let endSlope = before;
    let inverseFactorial = 1;
    let n = 1;
    for (; n < MAX_TERMS; n++) {
      const term = current * inverseFactorial;
      inverseFactorial /= n + 1;
      endSlope += term;
      meanSlope += current * inverseFactorial;
      const next = ratio * ((a + n) * h * before - (n + gap) * current);
      if (Math.abs(term) + Math.abs(next * inverseFactorial) <= 2e-17 * Math.abs(endSlope)) break;
      before = current;
      current = next;
    }
    stepped.gain = n < MAX_TERMS ? h * meanSlope : NaN;
    stepped.slope = (direction * endSlope) / (1 + stepped.gain);
    return stepped.gain;
  }
}
