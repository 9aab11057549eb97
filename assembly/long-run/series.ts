// The integrals of sweep.ts by power series, for the bands where those are short. In x = δ, or e^δ − 1 for CIR, let
//
//   L y = (1 + v′x) y″ − (s + vx) y′,   L S = 0,   L N = 1,   L P = S.
//
// If all three start from 0 at the peak with S′ = 1 and N′ = P′ = 0, then ∫σ = |S| and ∫R²ρ = |NS − P|.
import { exp } from "../elementary";
import { any, both, magnitude, provided, square } from "../lanes";
import { Pair, read } from "../solver/rows/cells";
import { MEAN, tilt } from "../solver/rows/chunk";
import { variance } from "../solver/solutions/equation";
import { growthOf } from "./shape";

const MAX_TERMS = 96;
const TOLERANCE: f64 = 1e-14;

/** 1/n in both lanes. */
const INVERSES = memory.data(16 * (MAX_TERMS + 3), 16);
for (let n = 1; n < MAX_TERMS + 3; n++) v128.store(INVERSES + 16 * n, f64x2.splat(1 / f64(n)));

/** What both series leave: ∫σ on each side, with a NaN if they did not converge, and ∫R²ρ over both. */
export let scaleAbove = f64x2.splat(0);
export let scaleBelow = f64x2.splat(0);
export let squares = f64x2.splat(0);

/** The terms are those of S′, N′ and P′ at x = `top`. `foot` is no farther away, so they serve for it too. @inline */
export function sumFromPeak(pair: Pair, top: v128, foot: v128): void {
  const ratio = (foot / top) & (top > both(0));
  const spread = variance(read(MEAN, pair)) * square(top);
  const leanStep = tilt * top;
  let lean = growthOf(pair) * top;
  // Terms 0 and 1.
  let s0 = both(1);
  let n0 = both(0);
  let p0 = n0;
  let s1 = lean;
  let n1 = top;
  let p1 = n0;
  let power = ratio;
  let sTop = s0;
  let nTop = n0;
  let pTop = n0;
  let sFoot = s0;
  let nFoot = n0;
  let pFoot = n0;
  let forcing = square(top);
  let open = top > both(0);
  for (let k = 1; k < MAX_TERMS && any(open); k++) {
    // A lane that is done adds zeros.
    const inverse = v128.load(16 * k, INVERSES + 16) & open;
    const sTerm = s1 * inverse;
    const nTerm = n1 * inverse;
    const pTerm = p1 * inverse;
    sTop += sTerm;
    nTop += nTerm;
    pTop += pTerm;
    sFoot += sTerm * power;
    nFoot += nTerm * power;
    pFoot += pTerm * power;
    power *= ratio;
    lean -= leanStep;
    const pull = spread * inverse;
    const s2 = lean * sTerm + pull * s0;
    const n2 = lean * nTerm + pull * n0;
    const p2 = lean * pTerm + pull * p0 + forcing * inverse;
    forcing = square(top) * sTerm;
    open &= magnitude(s1) + magnitude(s2) > both(TOLERANCE);
    s0 = s1;
    n0 = n1;
    p0 = p1;
    s1 = s2;
    n1 = n2;
    p1 = p2;
  }
  scaleAbove = provided(~open, top * sTop);
  scaleBelow = -(foot * sFoot);
  squares = top * (top * nTop * sTop - pTop) - foot * (foot * nFoot * sFoot - pFoot);
}

/** What `frobenius` leaves: the S, N and P that start from z = 0, and N′. */
let zeroS = f64x2.splat(0);
let zeroN = f64x2.splat(0);
let zeroP = f64x2.splat(0);
let zeroSlope = f64x2.splat(0);

/** `lambda` is z/β, and `lead` is λ^(1−β) e^−β. Every term is positive. */
function frobenius(beta: v128, lambda: v128, lead: v128): void {
  const z = beta * lambda;
  let power = both(1);
  let shift = both(1) - beta;
  let perShift = both(1) / shift;
  let nTerm = both(1) / beta;
  let pTerm = both(0);
  let s = pTerm;
  let n = pTerm;
  let p = pTerm;
  let slope = pTerm;
  let open = z >= both(0);
  for (let k = 1; k < MAX_TERMS && any(open); k++) {
    const inverse = v128.load(16 * k, INVERSES) & open;
    const sTerm = power * perShift;
    shift += both(1);
    perShift = both(1) / shift;
    pTerm = (z * pTerm + sTerm) * inverse;
    s += sTerm & open;
    p += pTerm * perShift;
    n += nTerm * inverse;
    slope += nTerm & open;
    nTerm *= z / (beta + both(k));
    power *= z * inverse;
    open &= power > both(TOLERANCE);
  }
  zeroS = provided(~open, lead * s);
  zeroN = lambda * n;
  zeroP = lead * lambda * p;
  zeroSlope = slope;
}

/** For CIR with β < ½, to the offsets `top` and `foot`. A very narrow band would lose digits. */
export function sumFromZero(beta: v128, top: v128, foot: v128): void {
  const order = both(1) - beta;
  frobenius(beta, both(1), exp(-beta));
  const s = zeroS;
  const twiceN = zeroN + zeroN;
  const slope = zeroSlope;
  frobenius(beta, exp(top), exp(order * top - beta));
  const above = zeroS - s;
  const atTop = zeroN * zeroS - zeroP - above * (twiceN + slope * above);
  frobenius(beta, exp(foot), exp(order * foot - beta));
  const below = s - zeroS;
  scaleAbove = above;
  scaleBelow = below;
  squares = atTop - (zeroN * zeroS - zeroP + below * (twiceN - slope * below));
}
