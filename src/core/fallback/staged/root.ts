const MAX_STEPS = 200;

export interface Residual {
  value: number;
  slope: number;
  /** A value this small is rounding. */
  noise: number;
}

export interface Search {
  low: number;
  high: number;
  start: number;
  /** An end of the bracket. The equation changes on the scale of the distance from it. */
  pivot: number;
  /** Differences below this are rounding. */
  resolution: number;
}

/** The root of an equation that is negative left of it and positive right of it, by safeguarded Newton; else NaN. */
export function risingRoot(equation: (x: number) => Residual, search: Search): number {
  const { pivot, resolution } = search;
  let { low, high, start: x } = search;
  for (let i = 0; i < MAX_STEPS; i++) {
    if (high - low <= resolution + 2 * Number.EPSILON * Math.abs(x)) return (low + high) / 2;
    const { value, slope, noise } = equation(x);
    if (Number.isNaN(value)) return NaN;
    if (value < 0) low = x;
    else high = x;
    const next = x - value / slope;
    // Newton squares the last step: about 1e-18 of the scale remains.
    if (slope > 0 && slope < Infinity && Math.abs(next - x) <= 1e-9 * Math.abs(x - pivot) + resolution) return next;
    if (Math.abs(value) <= noise) return next > low && next < high ? next : x;
    // One end may be far away, so no step goes more than four times as far from the pivot.
    const reach = 4 * Math.abs(x - pivot) + resolution;
    const from = Math.max(low, pivot - reach);
    const to = Math.min(high, pivot + reach);
    // Late steps alternate with bisection, which ends the search where rounding keeps Newton from settling.
    if (next > from && next < to && (i < 40 || i % 2 === 0)) x = next;
    else x = from > low ? from : to < high ? to : (low + high) / 2;
  }
  return NaN;
}
