// z u″ + gap·u′ − a u = 0. For CIR, z is the level in units of σ²/2μ and gap = β − z.
// OU is the case β = ∞: z stays 1, and −gap counts stationary standard deviations from the mean.

/** A point, by the equation's coefficients there. Each keeps its own digits: z near 0, and gap near the mean. */
export interface Place {
  z: number;
  gap: number;
}

/** A place with the coordinate t that searches use: log(z/β), which lets z underflow, or −gap for OU. */
export interface State extends Place {
  t: number;
}

/** What a step of length h adds to the tangent line: u(h) − u − h·u′, and u′(h) − u′. */
export interface Step {
  bend: number;
  turn: number;
}

const MAX_TERMS = 120;

const INVERSE_FACTORIALS = new Float64Array(MAX_TERMS + 1);
for (let n = 0, inverse = 1; n <= MAX_TERMS; inverse /= ++n) INVERSE_FACTORIALS[n] = inverse;

/** eˣ − 1 − x. */
export function expBend(x: number): number {
  if (!(Math.abs(x) < 0.5)) return Math.expm1(x) - x;
  let sum = 0;
  for (let n = 16; n > 1; n--) sum = ((1 + sum) * x) / n;
  return sum * x;
}

/** Every place is made here, with a t or without, because V8 is slower on objects of several shapes. */
export const point = (z: number, gap: number, t = NaN): State => ({ z, gap, t });

/** For CIR. Near z = gap, distances change from one coordinate to the other, so there the two add up to β exactly. */
export function aligned(beta: number, z: number, gap: number, t = NaN): State {
  return z > beta / 4 && gap > beta / 4 ? point(beta - (beta - z), beta - z, t) : point(z, gap, t);
}

export class Equation {
  /** How z changes with the level: 1, or 0 for OU. */
  readonly tilt: number;
  /** Below this z the coefficients are those at 0, to full precision. */
  readonly anchor: number;
  /** F′/F there. */
  readonly slopeAtZero: number;

  constructor(
    readonly a: number,
    readonly beta: number,
  ) {
    this.tilt = beta < Infinity ? 1 : 0;
    this.anchor = 1e-18 * Math.min(1, beta / (1 + a));
    this.slopeAtZero = a / beta;
  }

  at(t: number): State {
    const { beta } = this;
    return this.tilt ? aligned(beta, beta * Math.exp(t), -beta * Math.expm1(t), t) : point(1, -t, t);
  }

  distance(from: Place, to: Place): number {
    return this.tilt && to.z < to.gap ? to.z - from.z : from.gap - to.gap;
  }

  shifted({ z, gap }: Place, h: number): Place {
    if (!this.tilt) return point(z, gap - h);
    const { beta } = this;
    return z + h < gap - h ? aligned(beta, z + h, beta - (z + h)) : aligned(beta, beta - (gap - h), gap - h);
  }

  /** How far the logarithm of the stationary density of t lies below its peak. */
  separation(t: number): number {
    return this.tilt ? this.beta * expBend(t) : (t * t) / 2;
  }

  /** How far in t the solutions take to change: a boundary layer under strong drift, else the diffusive scale. */
  layer({ z, gap }: Place): number {
    return Math.min(1, 1 / (Math.abs(gap) + Math.sqrt(z * (1 + this.a))));
  }

  /** A step over which no solution changes by more than e⁴, and which keeps clear of the singularity at z = 0. */
  longestStep({ z, gap }: Place): number {
    const fastestRate = (Math.abs(gap) + Math.sqrt(gap * gap + 4 * this.a * z)) / (2 * z);
    return Math.min(this.tilt ? 0.4 * z : 1, Math.sqrt(z), 4 / fastestRate);
  }

  /** Taylor's series. With w[n] = u⁽ⁿ⁾ hⁿ⁻¹, w[n+2] = (h/z)((a + n) h w[n] − (tilt·n + gap) w[n+1]). */
  step({ z, gap }: Place, h: number, value: number, slope: number): Step {
    const { a, tilt } = this;
    const ratio = h / z;
    let before = slope;
    let current = ratio * (a * value - gap * slope);
    let bend = 0;
    let turn = 0;
    let size = 0;
    const least = Math.abs(h * ratio * slope);
    for (let n = 1; n < MAX_TERMS; n++) {
      const term = current * INVERSE_FACTORIALS[n];
      const inverseFactorial = INVERSE_FACTORIALS[n + 1];
      turn += term;
      bend += current * inverseFactorial;
      size += Math.abs(term);
      const next = ratio * h * (a + n) * before - ratio * (tilt * n + gap) * current;
      if (Math.abs(term) + Math.abs(next * inverseFactorial) <= 2e-17 * (size + least)) {
        return { bend: h * bend, turn };
      }
      before = current;
      current = next;
    }
    return { bend: NaN, turn: NaN };
  }
}
