// Integrals from the peak out to one end of the band, on Gauss panels. The stationary density of δ is ρ ∝ e^(−depth − sδ),
// and the scale density is σ = e^(v′δ)/ρ. Both are taken relative to e^(W²/2), so that nothing overflows. Every sum is of
// positive terms.
import { exp } from "../elementary";
import { any, both, larger, magnitude, provided, smaller, squareRoot } from "../lanes";
import { Pair, read } from "../solver/rows/cells";
import { hasRootNoise, MEAN } from "../solver/rows/chunk";
import { expBend, growthOf } from "./shape";
import { NODES, POSITIONS, SHARES, WEIGHTS } from "./tables";

const MAX_PANELS = 400;

/** The e-folds by which σ changes over a panel, at most. */
const SPAN: f64 = 5.4;

/** For β < 1, σ dies away toward z = 0. It no longer counts after this many e-folds. */
const TAIL: f64 = 36;

/** What `sweep` leaves: ∫σ, and ∫R²ρ, where R is the part of ∫σ that lies beyond δ. NaN if it ran out of panels. */
export let sweptScale = f64x2.splat(0);
export let sweptSquares = f64x2.splat(0);

/** σ and ρ at a panel's nodes, times their weights. */
const SCALES = memory.data(16 * NODES, 16);
const MASSES = memory.data(16 * NODES, 16);

/** The constants are set by trial, to keep the rule within 1e-14 of the whole. `side` is ±1. @inline */
function panelLength(pair: Pair, reached: v128, side: f64): v128 {
  if (!hasRootNoise()) return both(SPAN) / (reached + growthOf(pair) + both(3.1));
  const beta = read(MEAN, pair);
  const z = beta * exp(both(side) * reached);
  const rate = magnitude(beta - z) + both(3.1) * squareRoot(z);
  if (side > 0) return both(SPAN) / (rate + both(2.2));
  return both(SPAN) / (rate + both(1.4) / (both(1) + both(0.25) * reached));
}

/** Fills SCALES and MASSES for the panel from `start` to `start + step`. @inline */
function sample(pair: Pair, start: v128, step: v128, height: v128): void {
  const length = magnitude(step);
  const beta = read(MEAN, pair);
  const growth = growthOf(pair);
  for (let i = 0; i < NODES; i++) {
    const offset = start + step * v128.load64_splat(POSITIONS + 8 * i);
    const weight = length * v128.load64_splat(WEIGHTS + 8 * i);
    const power = hasRootNoise() ? exp(offset) : both(1);
    const fall = hasRootNoise() ? beta * expBend(offset, power) : offset * (both(1 / 2) * offset + growth);
    v128.store(SCALES + 16 * i, weight * power);
    v128.store(MASSES + 16 * i, fall - height);
  }
  // A second loop, so that the processor overlaps the nodes' exponentials.
  for (let i = 0; i < NODES; i++) {
    const rarity = exp(v128.load(MASSES + 16 * i));
    v128.store(SCALES + 16 * i, v128.load(SCALES + 16 * i) * rarity);
    v128.store(MASSES + 16 * i, (length * v128.load64_splat(WEIGHTS + 8 * i)) / rarity);
  }
}

/** Out to the offset `end`, on that side of the peak. `height` is W²/2. A lane that has arrived adds zeros. */
export function sweep(pair: Pair, end: v128, side: f64, height: v128): void {
  let distance = magnitude(end);
  if (hasRootNoise() && side < 0)
    distance = smaller(distance, both(TAIL) / larger(both(1) - read(MEAN, pair), both(0)));
  let reached = both(0);
  let scale = reached;
  // ∫ρ, ∫Rρ and ∫R²ρ, with R measured to the point reached.
  let mass = reached;
  let firsts = reached;
  let squares = reached;
  for (let panel = 0; panel < MAX_PANELS && any(reached < distance); panel++) {
    const next = smaller(distance, reached + panelLength(pair, reached, side));
    sample(pair, both(side) * reached, both(side) * (next - reached), height);
    let added = both(0);
    for (let i = 0; i < NODES; i++) added += v128.load(SCALES + 16 * i);
    scale += added;
    squares += added * (firsts + firsts + added * mass);
    firsts += added * mass;
    for (let i = 0, shares = SHARES; i < NODES; i++, shares += 8 * NODES) {
      let even = both(0);
      let odd = even;
      for (let j = 0; j < NODES; j += 2) {
        even += v128.load64_splat(shares + 8 * j) * v128.load(SCALES + 16 * j);
        odd += v128.load64_splat(shares + 8 * j, 8) * v128.load(SCALES + 16 * j, 16);
      }
      const beyond = even + odd;
      const moment = beyond * v128.load(MASSES + 16 * i);
      mass += v128.load(MASSES + 16 * i);
      firsts += moment;
      squares += moment * beyond;
    }
    reached = next;
  }
  sweptScale = provided(reached >= distance, scale);
  sweptSquares = squares;
}
