import { arrowNumbers, isArrowVector } from "./arrow.js";
import { copyNumbers } from "./columns.js";
import { kernels } from "./kernels.js";
import type { ArrowVector, Axis, AxisRange } from "./types.js";
import { describeValue, isList } from "./validate.js";

export const MAX_AXIS_POINTS = 10_000_000;

const RANGE_KEYS = ["from", "to", "count", "scale"];

function checkRange(name: string, range: AxisRange): void {
  const stray = Object.keys(range).find((key) => !RANGE_KEYS.includes(key));
  if (stray !== undefined) {
    throw new TypeError(`${name} has an unknown field ${JSON.stringify(stray)}; a range has ${RANGE_KEYS.join(", ")}`);
  }
  for (const key of ["from", "to", "count"] as const) {
    const value: unknown = range[key];
    if (typeof value !== "number") throw new TypeError(`${name}.${key} must be a number; got ${describeValue(value)}`);
    if (!Number.isFinite(value)) throw new RangeError(`${name}.${key} must be finite; got ${value}`);
  }
  const { from, to, count, scale = "linear" } = range;
  if (!Number.isInteger(count) || count < 1) {
    throw new RangeError(`${name}.count must be a whole number >= 1; got ${count}`);
  }
  if (scale !== "linear" && scale !== "log") {
    throw new RangeError(`${name}.scale must be "linear" or "log"; got ${describeValue(scale)}`);
  }
  if (scale === "log" && !(from > 0 && to > 0)) {
    throw new RangeError(`${name} has a log scale, so from and to must be > 0; got ${from} and ${to}`);
  }
}

/** Checks an axis and counts its points without building them. */
export function axisLength(name: string, axis: unknown): number {
  if (typeof axis === "number") return 1;
  if (isList(axis) || isArrowVector(axis)) return axis.length;
  if (typeof axis !== "object" || axis === null) {
    throw new TypeError(`${name} must be a number, an array or { from, to, count }; got ${describeValue(axis)}`);
  }
  checkRange(name, axis as AxisRange);
  return (axis as AxisRange).count;
}

/** 0.30000000000000004 becomes 0.3, so that a filter on the printed value finds its rows. */
function snapToDecimal(x: number): number {
  // Powers of ten are exact up to 1e22, so the quotient is the double nearest to the decimal.
  let scale = 1;
  while (scale < 1e22 && Math.abs(x) * scale < 1e9) scale *= 10;
  const decimal = Math.round(x * scale) / scale;
  return Math.abs(decimal - x) <= 8 * Number.EPSILON * Math.abs(x) ? decimal : x;
}

function rangePoints({ from, to, count, scale }: AxisRange): Float64Array {
  const points = new Float64Array(count);
  const { power } = kernels();
  for (let i = 1; i < count - 1; i++) {
    const done = i / (count - 1);
    const left = (count - 1 - i) / (count - 1);
    const point = scale === "log" ? power(from, left) * power(to, done) : from * left + to * done;
    points[i] = from === to ? from : snapToDecimal(point);
  }
  points[count - 1] = to;
  points[0] = from;
  return points;
}

/** The points of an axis that `axisLength` accepted, in a new array. */
export function axisPoints(name: string, axis: Axis | ArrowVector): Float64Array {
  if (typeof axis === "number") return Float64Array.of(axis);
  if (isArrowVector(axis)) return arrowNumbers(name, axis).slice();
  if (!isList(axis)) return rangePoints(axis);
  const points = new Float64Array(axis.length);
  copyNumbers(axis, 0, axis.length, points);
  return points;
}
