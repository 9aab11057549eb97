import { any, both, where } from "../../lanes";
import { countWork, F_SLOPE, F_VALUE, POINT, read, write } from "../rows/columns";
import { A, BETA, M_PASSES } from "../layout";
import { List, pairAt, pairedLength } from "../rows/lists";

const MAX_TERMS = 16384;

const NEGLIGIBLE: f64 = 1e-16;

/**
 * F = M(a, β, z) and F′ at POINT, from the series of positive terms (DLMF 13.2.2), four terms at a time:
 * F = Σ t[n] and zF′ = Σ n t[n], with t[n+1] = t[n] (a + n) z / ((β + n)(n + 1)).
 */
export function evaluateKummer(rows: List): void {
  const count = pairedLength(rows);
  countWork(M_PASSES, count);
  for (let i = 0; i < count; i += 2) {
    const pair = pairAt(rows, i);
    const a = read(A, pair);
    const beta = read(BETA, pair);
    const z = read(POINT, pair);
    let term = both(1);
    let value = term;
    let slope = both(0);
    let n = slope;
    let open = n < term;
    let terms = 0;
    do {
      const n1 = n + both(1);
      const top = (a + n) * z;
      const bottom = (beta + n) * n1;
      // The denominators are quadratic in n, so their differences grow by 2.
      const rise = beta + (n1 + n1);
      const bottom2 = bottom + rise;
      const bottom3 = bottom2 + (rise + both(2));
      const bottom4 = bottom3 + (rise + both(4));
      const first = term * (top / bottom);
      const second = first * ((top + z) / bottom2);
      const third = second * ((top + z + z) / bottom3);
      term = third * ((top + z + z + z) / bottom4);

      const lastTwo = third + term;
      const lastThree = second + lastTwo;
      const all = first + lastThree;
      // A finished lane adds nothing, so its bits do not depend on its neighbour.
      value += all & open;
      slope += (all * n1 + (lastThree + lastTwo + term)) & open;
      n += both(4);
      open &= term * n > slope * both(NEGLIGIBLE);
      terms += 4;
    } while (any(open) && terms < MAX_TERMS);
    write(F_VALUE, pair, where(open, both(NaN), value));
    write(F_SLOPE, pair, slope / z);
  }
}
