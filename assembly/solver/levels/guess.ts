// First guesses for b* and d*, interpolated from the tables that scripts/guess-table.ts computes at build time. Their
// axes are a and a shape, an octave a node. The shape is β for CIR, and for OU a number that is c² for large c, where
// c = (θ − c_s)/s.
import {
  A_NODES,
  DIFFERENCES,
  LOWEST_A_OCTAVE,
  LOWEST_SHAPE_OCTAVE,
  SHAPE_NODES,
  TABLES,
  UNITS_PER_OCTAVE,
} from "../../../build/guess-table";
import { exponential } from "../../elementary";
import { any, both, magnitude, square, squareRoot, where } from "../../lanes";
import { COLUMN, read, write } from "../rows/cells";
import { A, ENTRY_COST, EXIT_COST, GROWTH, hasRootNoise, isExponential, MEAN } from "../rows/chunk";
import { List, pairAt, pairedLength } from "../rows/lists";

/** How far b* is above y_s at no cost for CIR, and above max(y_s, κ_s) for OU. */
export const EXIT_HEIGHT = memory.data(COLUMN, 64);

/** The square of how far d* is below y_b, in t. It is nearly linear in the costs. */
export const SQUARED_DEPTH = memory.data(COLUMN, 64);

/** Four 16-bit entries a node, after a row and a node of zeros. */
const ROW_BYTES = 8 * SHAPE_NODES;
const TABLE_BYTES = TABLES * A_NODES * ROW_BYTES;
const GUESS_TABLES = memory.data(ROW_BYTES + 8 + TABLE_BYTES, 8) + ROW_BYTES + 8;

// The module holds what each entry differs by from the plane through its three earlier neighbours, which compresses well.
for (let entry = GUESS_TABLES, source = DIFFERENCES; entry < GUESS_TABLES + TABLE_BYTES; entry += 2) {
  let sum: i32 = load<i16>(entry - 8) + load<i16>(entry - ROW_BYTES) - load<i16>(entry - ROW_BYTES - 8);
  do sum += load<i8>(source);
  while (abs<i32>(load<i8>(source++)) == 127);
  store<i16>(entry, sum);
}

// Guesses need three digits, so this file works on four single-precision lanes.

/** x + t (y − x). @inline */
function mix(x: v128, y: v128, t: v128): v128 {
  return f32x4.add(x, f32x4.mul(t, f32x4.sub(y, x)));
}

/** Adding 1.5·2^23 rounds to an integer and leaves it in the low bits. */
const ROUNDER: f32 = 12582912;

const OCTAVES_PER_UNIT: f32 = 1 / f32(UNITS_PER_OCTAVE);

/** log₂ x to 1e-3: a float's bits, read as an integer, follow the chord of its logarithm. @inline */
function roughLog2(x: v128): v128 {
  const chord = f32x4.mul(f32x4.convert_i32x4_s(i32x4.sub(x, four(1))), four(1 / 8388608));
  const f = f32x4.sub(chord, f32x4.floor(chord));
  const arch = f32x4.sub(f, f32x4.mul(f, f));
  return f32x4.add(chord, f32x4.mul(arch, f32x4.sub(four(0.4229), f32x4.mul(four(0.1592), f))));
}

/** 2ˣ to 1e-3, for |x| < 126. @inline */
function roughExp2(x: v128): v128 {
  const rounded = f32x4.add(x, four(ROUNDER));
  const f = f32x4.sub(x, f32x4.sub(rounded, four(ROUNDER)));
  const tail = f32x4.add(four(0.6931), f32x4.mul(f, f32x4.add(four(0.2426), f32x4.mul(f, four(0.0558)))));
  return i32x4.add(f32x4.add(four(1), f32x4.mul(f, tail)), i32x4.shl(rounded, 23));
}

/** @inline */
function four(constant: f32): v128 {
  return f32x4.splat(constant);
}

/** The table's four entries, between the node at `index` and the next in a and in the shape. @inline */
function interpolate(index: usize, alongA: v128, alongShape: v128): v128 {
  const lower = mix(node(0, index), node(1, index), alongShape);
  const upper = mix(node(SHAPE_NODES, index), node(SHAPE_NODES + 1, index), alongShape);
  return roughExp2(f32x4.mul(mix(lower, upper, alongA), four(OCTAVES_PER_UNIT)));
}

/** @inline */
function node(offset: i32, index: usize): v128 {
  return f32x4.convert_i32x4_s(v128.load16x4_s(8 * (index + offset), GUESS_TABLES));
}

const FIRST_NODE = memory.data<f32>(
  [f32(LOWEST_A_OCTAVE), f32(LOWEST_A_OCTAVE), f32(LOWEST_SHAPE_OCTAVE), f32(LOWEST_SHAPE_OCTAVE)],
  16,
);
const LAST_CELL = memory.data<f32>(
  [f32(A_NODES - 2), f32(A_NODES - 2), f32(SHAPE_NODES - 2), f32(SHAPE_NODES - 2)],
  16,
);

/** Writes EXIT_HEIGHT and SQUARED_DEPTH. Past a table's edge its slope carries on. */
export function lookUpGuesses(rows: List): void {
  const firstIndex = hasRootNoise() ? 0 : A_NODES * SHAPE_NODES;
  let distances = four(NaN);
  let rises = distances;
  let lookedUp = distances;
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    let shape = read(MEAN, pair);
    let perPrice = both(1);
    if (!hasRootNoise()) {
      if (isExponential()) {
        // The straight price that has the same ratio to its slope, near the exit.
        shape = both(1) / read(GROWTH, pair) - both(1.5);
        perPrice = exponential(read(A, pair) - square(read(GROWTH, pair)));
      }
      const c = shape - read(EXIT_COST, pair) * perPrice;
      const root = (magnitude(c) + squareRoot(square(c) + both(4))) * both(1 / 2);
      shape = square(where(c > both(0), root, both(1) / root));
    }
    // The lanes are a, a, shape, shape.
    const singles = v128.shuffle<f64>(f32x4.demote_f64x2_zero(read(A, pair)), f32x4.demote_f64x2_zero(shape), 0, 2);
    // Neighbours on a grid have the same entries.
    if (any(f32x4.ne(singles, lookedUp))) {
      lookedUp = singles;
      const place = f32x4.sub(roughLog2(singles), v128.load(FIRST_NODE));
      const corner = f32x4.pmin(f32x4.pmax(four(0), f32x4.floor(place)), v128.load(LAST_CELL));
      const share = f32x4.sub(place, corner);
      const whole = i32x4.sub(f32x4.add(corner, four(ROUNDER)), four(ROUNDER));
      const first = interpolate(
        firstIndex + i32x4.extract_lane(whole, 0) * SHAPE_NODES + i32x4.extract_lane(whole, 2),
        v128.shuffle<f32>(share, share, 0, 0, 0, 0),
        v128.shuffle<f32>(share, share, 2, 2, 2, 2),
      );
      const second = interpolate(
        firstIndex + i32x4.extract_lane(whole, 1) * SHAPE_NODES + i32x4.extract_lane(whole, 3),
        v128.shuffle<f32>(share, share, 1, 1, 1, 1),
        v128.shuffle<f32>(share, share, 3, 3, 3, 3),
      );
      distances = v128.shuffle<f32>(first, second, 0, 4, 1, 5);
      rises = v128.shuffle<f32>(first, second, 2, 6, 3, 7);
    }
    const byCosts =
      read(ENTRY_COST, pair) * f64x2.promote_low_f32x4(rises) + read(EXIT_COST, pair) * promoteHigh(rises);
    write(EXIT_HEIGHT, pair, f64x2.promote_low_f32x4(distances));
    write(SQUARED_DEPTH, pair, square(promoteHigh(distances)) + byCosts * perPrice);
  }
}

/** @inline */
function promoteHigh(x: v128): v128 {
  return f64x2.promote_low_f32x4(v128.shuffle<f64>(x, x, 1, 1));
}
