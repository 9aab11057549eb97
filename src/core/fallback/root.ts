const MAX_STEPS = 300;

/** Differences in x below this are rounding. */
export const resolution = (x: number): number => Number.EPSILON * Math.abs(x) + 1e-300;

/**
 * Where f goes from negative to positive, by the secant method inside a shrinking bracket; NaN if f is NaN.
 * The ends may be infinite, and are never evaluated. If f has one sign throughout, the answer is an end.
 * `scale` is a distance over which f is smooth, and `step` a guess at the error of `start`.
 */
export function risingRoot(
  f: (x: number) => number,
  [low, high]: [number, number],
  start: number,
  scale: number,
  step = scale,
): number {
  if (high - low <= 4 * resolution(start)) return (low + high) / 2;
  const margin = Math.max(Math.min(step, (high - low) / 2), 2 * resolution(start));
  let x = start <= low ? low + margin : start >= high ? high - margin : start;
  let [before, valueBefore, last, beforeLast] = [NaN, NaN, Infinity, Infinity];
  let crossed = false;
  for (let i = 0; i < MAX_STEPS; i++) {
    const value = f(x);
    if (value === 0) return x;
    if (Number.isNaN(value)) break;
    const toward = value < 0 ? 1 : -1;
    if (toward > 0) low = x;
    else high = x;
    crossed ||= toward * valueBefore > 0;
    const room = high - low;
    let size = Number.isFinite(valueBefore) ? (toward * (before - x) * value) / (value - valueBefore) : NaN;
    // The secant's error is about the product of its last two steps, over the scale.
    const settled = last < 1e-6 * scale && Math.abs(size) < 1e-10 * scale;
    if (settled || room <= 2 * resolution(x) + 1e-17 * scale) return x + toward * (size > 0 ? Math.min(size, room) : 0);
    if (!(size >= 0 && size < beforeLast / 2)) size = crossed ? room / 2 : i === 0 ? step : 3 * Math.max(last, step);
    if (!crossed && i > 0) size = Math.min(size, 8 * Math.max(last, scale));
    // A root often lies within rounding of an end that has not been reached.
    if (size >= room) size = crossed || i === 0 ? room / 2 : Math.min(0.999 * room, room - resolution(x));
    size = Math.max(size, resolution(x));
    before = x;
    valueBefore = value;
    beforeLast = last;
    last = size;
    x += toward * size;
  }
  return NaN;
}
