// First guesses for b* and d*, interpolated from the table that scripts/guess-table.ts computes at build time.
import {
  A_NODES,
  BETA_NODES,
  GUESS_TABLE,
  LOWEST_A_OCTAVE,
  LOWEST_BETA_OCTAVE,
  UNITS_PER_OCTAVE,
} from "../../build/guess-table";
import { cell, COST_DEPTH, ENTRY_DEPTH, NEXT, setCell } from "./columns";
import { A, BETA, ENTRY_COST, EXIT_COST } from "./layout";
import { length, List, rowAt } from "./lists";

// Guesses need three digits, so this file works on four single-precision lanes.

/** x + t (y − x). @inline */
function mix(x: v128, y: v128, t: v128): v128 {
  return f32x4.add(x, f32x4.mul(t, f32x4.sub(y, x)));
}

/** f (1 − f)(c₀ + c₁ f): what log₂(1 + f) or 2^f differs from its chord by, to 1e-3. @inline */
function bulge(f: v128, c0: f32, c1: f32): v128 {
  const arch = f32x4.sub(f, f32x4.mul(f, f));
  return f32x4.mul(arch, f32x4.add(f32x4.splat(c0), f32x4.mul(f32x4.splat(c1), f)));
}

/** A float's bits, read as an integer, are the chord approximation of its logarithm. @inline */
function roughLog2(x: v128): v128 {
  const chord = f32x4.mul(f32x4.convert_i32x4_s(i32x4.sub(x, f32x4.splat(1))), f32x4.splat(1 / 8388608));
  return f32x4.add(chord, bulge(f32x4.sub(chord, f32x4.floor(chord)), 0.4229, -0.1592));
}

/** @inline */
function roughExp2(x: v128): v128 {
  const chord = f32x4.sub(x, bulge(f32x4.sub(x, f32x4.floor(x)), 0.3042, 0.0782));
  return i32x4.add(i32x4.trunc_sat_f32x4_s(f32x4.mul(chord, f32x4.splat(8388608))), f32x4.splat(1));
}

/** @inline */
function node(index: i32): v128 {
  return f32x4.convert_i32x4_s(v128.load16x4_s(GUESS_TABLE + 8 * index));
}

/** Writes b* − y_s at zero cost to NEXT, and ENTRY_DEPTH and COST_DEPTH. Past the table's edge its slope carries on. */
export function lookUpGuesses(rows: List): void {
  for (let i = 0, count = length(rows); i < count; i++) {
    const row = rowAt(rows, i);
    const octaves = roughLog2(f32x4.demote_f64x2_zero(f64x2(cell(A, row), cell(BETA, row))));
    const place = f32x4.sub(octaves, f32x4(f32(LOWEST_A_OCTAVE), f32(LOWEST_BETA_OCTAVE), 0, 0));
    const corner = f32x4.pmin(
      f32x4.pmax(f32x4.splat(0), f32x4.floor(place)),
      f32x4(f32(A_NODES - 2), f32(BETA_NODES - 2), 0, 0),
    );
    const share = f32x4.sub(place, corner);
    const whole = i32x4.trunc_sat_f32x4_s(corner);
    const index = i32x4.extract_lane(whole, 0) * BETA_NODES + i32x4.extract_lane(whole, 1);
    const alongA = v128.shuffle<f32>(share, share, 0, 0, 0, 0);
    const alongBeta = v128.shuffle<f32>(share, share, 1, 1, 1, 1);
    const lower = mix(node(index), node(index + 1), alongBeta);
    const upper = mix(node(index + BETA_NODES), node(index + BETA_NODES + 1), alongBeta);
    const found = roughExp2(f32x4.mul(mix(lower, upper, alongA), f32x4.splat(1 / f32(UNITS_PER_OCTAVE))));
    setCell(NEXT, row, f32x4.extract_lane(found, 0));
    setCell(ENTRY_DEPTH, row, f32x4.extract_lane(found, 1));
    const entryPart = cell(ENTRY_COST, row) * f32x4.extract_lane(found, 2);
    setCell(COST_DEPTH, row, entryPart + cell(EXIT_COST, row) * f32x4.extract_lane(found, 3));
  }
}
