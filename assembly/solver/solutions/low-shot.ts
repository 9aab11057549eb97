// The results of shot.ts for CIR with a small β, whose bands reach down to levels that Taylor steps would take dozens of
// steps to get to. Near 0 the solutions are M(a, β, z) and N = z (z/b)^−β M(1 + a − β, 2 − β, z)/(1 − β) (DLMF 13.2.40),
// with b the top. N − z is a forced solution, and as small as ψ.
import { exponential, exponentialGain, logarithm } from "../../elementary";
import { any, both, provided } from "../../lanes";
import { TAYLOR_PASSES } from "../layout";
import { countWork, Pair, read } from "../rows/cells";
import { A, MEAN } from "../rows/chunk";
import { List, pairAt, pairedLength } from "../rows/lists";
import { LEVEL, PREMIUM, RISE, setEnds, setResult, SHOT_FOOT, SHOT_TOP, UNIT } from "./shot";

const MAX_TERMS = 64;

/** What `sum` finds: M − 1, N − z, and their slopes. */
let regular = f64x2.splat(0);
let regularSlope = f64x2.splat(0);
let forced = f64x2.splat(0);
let forcedSlope = f64x2.splat(0);

/** `excess` is (z/b)^−β − 1. */
function sum(pair: Pair, z: v128, excess: v128): void {
  const a = read(A, pair);
  const beta = read(MEAN, pair);
  // The terms of M′, and of N′ over its power.
  let first = a / beta;
  let second = both(1);
  let firstMean = first;
  let firstSum = first;
  let secondMean = both(0);
  let secondSum = secondMean;
  let n = both(1);
  let open = n > both(0);
  for (let terms = 0; terms < MAX_TERMS && any(open); terms++) {
    const next = n + both(1);
    const share = z / ((beta + n) * n * (n - beta) * next * (next - beta));
    const firstPart = first * (a + n) * ((n - beta) * (next - beta)) * share;
    const secondPart = second * (a + n - beta) * ((beta + n) * next) * share;
    first = (firstPart * next) & open;
    second = (secondPart * (next - beta)) & open;
    firstMean += firstPart & open;
    firstSum += first;
    secondMean += secondPart & open;
    secondSum += second;
    open &= second > secondSum * both(2e-17);
    n = next;
  }
  const power = both(1) + excess;
  regular = z * firstMean;
  regularSlope = firstSum;
  forced = z * ((excess + beta) / (both(1) - beta) + power * secondMean);
  forcedSlope = excess + power * secondSum;
}

/** For β up to 0.6, and a top below 4 and 1/(2a). */
export function shootLow(rows: List): void {
  const count = pairedLength(rows);
  countWork(TAYLOR_PASSES, count);
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const top = read(SHOT_TOP, pair);
    const foot = read(SHOT_FOOT, pair);
    sum(pair, top, both(0));
    const m = both(1) + regular;
    const mSlope = regularSlope;
    const n = top + forced;
    const nSlope = both(1) + forcedSlope;
    const lift = read(PREMIUM, pair) - forced;
    const tilt = -forcedSlope;
    // The Wronskian of M and N at the top is e^b.
    const inverse = exponential(-top);

    const growth = read(MEAN, pair) * logarithm(top / foot);
    exponential(growth);
    sum(pair, foot, exponentialGain);
    const level = (nSlope * (both(1) + regular) - mSlope * (foot + forced)) * inverse;
    const levelSlope = (nSlope * regularSlope - mSlope * (both(1) + forcedSlope)) * inverse;
    const unit = (m * (foot + forced) - n * (both(1) + regular)) * inverse;
    const unitSlope = (m * (both(1) + forcedSlope) - n * regularSlope) * inverse;
    setResult(LEVEL, pair, level, levelSlope);
    setResult(UNIT, pair, unit, unitSlope);
    const psi = forced + lift * level + tilt * unit;
    // The ends may have moved out of range since the first shot.
    const rise = provided((top < both(4)) & (growth < both(3)), psi - read(PREMIUM, pair));
    setResult(RISE, pair, rise, forcedSlope + lift * levelSlope + tilt * unitSlope);
    setEnds(pair, top, foot);
  }
}
