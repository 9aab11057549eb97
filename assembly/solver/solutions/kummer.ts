// Range: CIR with β below 256 or a²/2, while 16,384 terms suffice. Worst error measured in F′/F: 8.1e-15.
import { any, both, provided, where } from "../../lanes";
import { M_PASSES } from "../layout";
import { countWork, read } from "../rows/cells";
import { A, MEAN } from "../rows/chunk";
import { List, pairAt, pairedLength } from "../rows/lists";
import { F, POINT, setSolution } from "./site";

const MAX_TERMS = 16384;

/** For the last term added. Those after it sum to about as much, or less. */
const NEGLIGIBLE: f64 = 6e-16;

/** Every so many terms, a sum far past 2^256 is divided by that. */
const TERMS_PER_CHECK = 32;
const LARGE: f64 = 1.157920892373162e77;
const LOG_LARGE: f64 = 177.445678223346;

/**
 * F = M(a, β, z) at POINT, from the series of positive terms (DLMF 13.2.2), four terms at a time:
 * F = Σ t[n] and zF′ = Σ n t[n], with t[n+1] = t[n] (a + n) z / ((β + n)(n + 1)).
 */
export function evaluateKummer(rows: List): void {
  const count = pairedLength(rows);
  countWork(M_PASSES, count);
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const beta = read(MEAN, pair);
    const z = read(POINT, pair);
    let term = both(1);
    let gain = both(0);
    let slope = gain;
    let log = gain;
    let n = gain;
    let open = n < term;
    let terms = 0;
    while (true) {
      do {
        const n1 = n + both(1);
        const top = (a + n) * z;
        const bottom = (beta + n) * n1;
        // The denominators are quadratic in n, so their differences grow by 2.
        const rise = beta + (n1 + n1);
        const bottom2 = bottom + rise;
        const bottom3 = bottom2 + (rise + both(2));
        const bottom4 = bottom3 + (rise + both(4));
        // The four terms over their common denominator.
        const lastTwoBottoms = bottom3 * bottom4;
        const lastThreeBottoms = bottom2 * lastTwoBottoms;
        const scale = term * (both(1) / (bottom * lastThreeBottoms));
        const top2 = top + z;
        const top3 = top2 + z;
        const twoTops = top * top2;
        const threeTops = twoTops * top3;
        const fourth = threeTops * (top3 + z);
        const lastTwo = threeTops * bottom4 + fourth;
        const lastThree = twoTops * lastTwoBottoms + lastTwo;
        const all = top * lastThreeBottoms + lastThree;
        term = fourth * scale;
        // A finished lane adds nothing, so its bits do not depend on its neighbour.
        const weight = scale & open;
        gain += all * weight;
        slope += (all * n1 + (lastThree + lastTwo + fourth)) * weight;
        n += both(4);
        open &= term * n > slope * both(NEGLIGIBLE);
        terms += 4;
      } while (any(open) && terms % TERMS_PER_CHECK != 0);
      if (!any(open) || terms >= MAX_TERMS) break;
      // What is left still swamps the first term, which the gain leaves out.
      const large = open & (gain > both(LARGE * 1e20));
      const factor = where(large, both(1 / LARGE), both(1));
      term *= factor;
      gain *= factor;
      slope *= factor;
      log += both(LOG_LARGE) & large;
    }
    setSolution(F, pair, provided(~open, slope / (z + z * gain)), gain, log);
  }
}
