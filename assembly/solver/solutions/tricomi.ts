// G′/G for G = U(a, β, z). It is found at a lower β and carried up by a recurrence of positive terms, which also
// shrinks any error in the starting value.
//
//   starting β           z                      starting value
//   far enough below β   any                    a rough one: the recurrence forgets it
//   in (0, 3/2]          small                  the series about 0 (tricomi-series.ts)
//   in (0, 3/2]          z > 1, or az large     backward recurrence in a (DLMF 13.3.7)
//
// Range: that of kummer.ts, but not z below about 0.01 with az above 1 and β − 1. Worst error measured: 8.8e-14.
import { roughLogSize } from "../../elementary";
import { both, larger, magnitude, mostOf, provided, smaller, square, squareRoot, where } from "../../lanes";
import { U_PASSES } from "../layout";
import { COLUMN, countWork, read, write } from "../rows/cells";
import { A, MEAN } from "../rows/chunk";
import { clear, keep, List, LIST_BYTES, pairAt, pairedLength } from "../rows/lists";
import { G, POINT, SLOPE } from "./site";
import { startFromSeries } from "./tricomi-series";

const LARGEST_A_FAR_OUT: f64 = 32;

const LONGEST_CLIMB: f64 = 256;

const MAX_STEPS: f64 = 16384;

/** Past this the fallback is quicker. */
const DEEPEST: f64 = 6000;

const seriesRows = memory.data(LIST_BYTES, 8);
const fractionRows = memory.data(LIST_BYTES, 8);
const climbingRows = memory.data(LIST_BYTES, 8);

/** The β that the recurrence starts from. */
const BASE_BETA = memory.data(COLUMN, 64);

/** Chooses each row's starting β and method, and writes the rough starting value. */
function planStarts(rows: List, forEntry: bool): void {
  clear(seriesRows);
  clear(fractionRows);
  clear(climbingRows);
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const beta = read(MEAN, pair);
    const z = read(POINT, pair);
    // The step at β′ shrinks the error by min(z, β′)/max(z, β′). Together the steps must give e^−36 · a.
    const gap = beta - z;
    const shortfall = both(2) * (both(36) + (roughLogSize(a) & (a < both(1)))) * larger(z, beta) - gap * magnitude(gap);
    const root = squareRoot(magnitude(shortfall));
    const enough = f64x2.ceil(gap + where(shortfall < both(0), -root, root) + f64x2.pmin(a, both(LARGEST_A_FAR_OUT)));
    const all = larger(both(0), f64x2.ceil(beta - both(1.5)));
    // With a large and az far above β the recurrence forgets little. Entry levels have az < β.
    const forgets = (a <= both(LARGEST_A_FAR_OUT)) | (a * z <= both(3) * beta);
    // A NaN must stay out of the loops, whose lengths both lanes set.
    const reached = (forgets | (beta < both(LONGEST_CLIMB))) & (z > both(0)) & (z < both(1e100));
    const rough = ((enough < all) & forgets) | ~reached;
    const base = beta - where(rough, enough, all);
    write(BASE_BETA, pair, base);
    write(G + SLOPE, pair, provided(reached, -((larger(both(0), base - z) + a) / z)));

    // The series loses a factor of e^(4√(az)), which a climb wins back. An entry level has az < β, and needs less.
    const small = (z <= both(1)) & ((a + both(1 / 2)) * z <= larger(both(1), beta - both(forEntry ? 0 : 1)));
    keep(seriesRows, pair, ~rough & small);
    keep(fractionRows, pair, ~rough & ~small);
    keep(climbingRows, pair, reached & (base < beta));
  }
}

/**
 * e(s) = −zU′/(sU), with s the first parameter, obeys e(s − 1) = (z + s e)/(z + s e + s − β), in which nothing cancels.
 * Going down from N shrinks an error by e^−4(√((a+N)z) − √(az)). The start comes from the expansion for large a
 * (DLMF 13.8(iii)), and is good to about three digits.
 */
function startFromFraction(rows: List): void {
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const base = read(BASE_BETA, pair);
    const z = read(POINT, pair);
    const depth = both(4) * f64x2.ceil((square(both(7.3) + squareRoot(a * z)) / z - a + both(7)) * both(1 / 4));
    const last = a + depth;
    const firstTop = (z + base) * both(1 / 2) - both(1 / 4) + squareRoot(z * (last + z * both(1 / 4)));
    const firstBottom = firstTop + (last + both(1) - base);
    const offset = z - base;
    let steps = mostOf(depth & (depth < both(DEEPEST)));
    let n = both(steps);
    // e = top/bottom.
    let top = both(0);
    let bottom = top;
    do {
      // A lane is zero until its own depth. The scale keeps it in range, and is not on the recurrence's path.
      const scale = square(square(both(1) / (a + n + z)));
      const begins = f64x2.eq(n, depth);
      top |= firstTop & begins;
      bottom |= firstBottom & begins;
      for (let step = 0; step < 4; step++) {
        const s = a + n;
        const carried = s * top;
        top = z * bottom + carried;
        bottom = (offset + s) * bottom + carried;
        n -= both(1);
      }
      top *= scale;
      bottom *= scale;
      steps -= 4;
    } while (steps > 0);
    write(G + SLOPE, pair, -((a * top) / (bottom * z)));
  }
}

/**
 * With Y = −zU′: U(β + 1) = U + Y/z and Y(β + 1) = aU + βY/z (DLMF 13.3.10, 13.3.22), scaled by z/max(z, β). After an odd
 * first step they go two at a time.
 */
function climb(rows: List): void {
  for (let i = 0, count = pairedLength(rows); i < count; i += 2) {
    const pair = pairAt(rows, i);
    const beta = read(MEAN, pair);
    const base = read(BASE_BETA, pair);
    const z = read(POINT, pair);
    const scale = both(1) / larger(z, beta);
    const scaledZ = z * scale;
    const scaledAZ = read(A, pair) * scaledZ;
    const given = magnitude(z * read(G + SLOPE, pair));
    const half = (beta - base) * both(1 / 2);
    const even = f64x2.floor(half) * both(2);
    const odd = even < half + half;
    const firstU = where(odd, scaledZ + given * scale, both(1));
    const firstY = where(odd, scaledAZ + given * (base * scale), given);
    const cross = scale * scaledAZ;
    const diagonal = square(scaledZ) + cross;
    let steps = mostOf(smaller(both(MAX_STEPS), even));
    let left = both(steps);
    // A lane is zero until its own start.
    let begins = f64x2.eq(left, even);
    let u = firstU & begins;
    let y = firstY & begins;
    for (; steps > 0; steps -= 2) {
      const first = (beta - left) * scale;
      const second = first + scale;
      left -= both(2);
      begins = f64x2.eq(left, even);
      const nextU = u * diagonal + y * (scale * (scaledZ + first));
      y = (u * (scaledAZ * (scaledZ + second)) + y * (cross + first * second)) | (firstY & begins);
      u = nextU | (firstU & begins);
    }
    // u z can underflow.
    write(G + SLOPE, pair, -(y / u / z));
  }
}

/** G′/G at POINT. */
export function evaluateTricomi(rows: List, forEntry: bool): void {
  countWork(U_PASSES, pairedLength(rows));
  planStarts(rows, forEntry);
  startFromSeries(seriesRows, BASE_BETA);
  startFromFraction(fractionRows);
  climb(climbingRows);
}
