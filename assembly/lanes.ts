// Arithmetic on two doubles at once. Comparisons give masks, which &, | and ~ combine and `where` consumes.

/** scripts/lane-transform.js attaches these to v128. Each compiles to one instruction. */
// prettier-ignore
export abstract class LaneOperators {
  @inline @operator("+") static add(x: v128, y: v128): v128 { return f64x2.add(x, y); }
  @inline @operator("-") static subtract(x: v128, y: v128): v128 { return f64x2.sub(x, y); }
  @inline @operator("*") static multiply(x: v128, y: v128): v128 { return f64x2.mul(x, y); }
  @inline @operator("/") static divide(x: v128, y: v128): v128 { return f64x2.div(x, y); }
  @inline @operator("<") static less(x: v128, y: v128): v128 { return f64x2.lt(x, y); }
  @inline @operator("<=") static atMost(x: v128, y: v128): v128 { return f64x2.le(x, y); }
  @inline @operator(">") static greater(x: v128, y: v128): v128 { return f64x2.gt(x, y); }
  @inline @operator(">=") static atLeast(x: v128, y: v128): v128 { return f64x2.ge(x, y); }
  @inline @operator("&") static and(x: v128, y: v128): v128 { return v128.and(x, y); }
  @inline @operator("|") static or(x: v128, y: v128): v128 { return v128.or(x, y); }
  @inline @operator.prefix("-") static negate(x: v128): v128 { return f64x2.neg(x); }
  @inline @operator.prefix("~") static not(x: v128): v128 { return v128.not(x); }
}

/** x in both lanes. @inline */
export function both(x: f64): v128 {
  return f64x2.splat(x);
}

/** @inline */
export function where(mask: v128, ifSet: v128, ifClear: v128): v128 {
  return v128.bitselect(ifSet, ifClear, mask);
}

/** @inline */
export function any(mask: v128): bool {
  return v128.any_true(mask);
}

/** @inline */
export function magnitude(x: v128): v128 {
  return f64x2.abs(x);
}

/** @inline */
export function squareRoot(x: v128): v128 {
  return f64x2.sqrt(x);
}

/** Gives x when either is NaN. @inline */
export function smaller(x: v128, y: v128): v128 {
  return f64x2.pmin(x, y);
}

/** Gives x when either is NaN. @inline */
export function larger(x: v128, y: v128): v128 {
  return f64x2.pmax(x, y);
}

/** @inline */
export function clamp(x: v128, low: v128, high: v128): v128 {
  return smaller(larger(x, low), high);
}

/** @inline */
export function square(x: v128): v128 {
  return x * x;
}

/** @inline */
export function differs(x: v128, y: v128): v128 {
  return f64x2.ne(x, y);
}

/** x, or NaN where the mask is clear: a set lane of a mask is a NaN. @inline */
export function provided(mask: v128, x: v128): v128 {
  return x | ~mask;
}

/** Adding 1.5·2^52 rounds to an integer and leaves it in the low bits. */
export const ROUNDER: f64 = 6755399441055744;

/** The larger of the lanes' whole numbers. Scalar floats would need branches that the processor cannot predict. @inline */
export function mostOf(counts: v128): i32 {
  const bits = counts + both(ROUNDER);
  return max(i32x4.extract_lane(bits, 0), i32x4.extract_lane(bits, 2));
}
