import { any, both, where } from "../lanes";
import { countWork, F_SLOPE, F_VALUE, POINT, read, write } from "./columns";
import { A, BETA, M_PASSES } from "./layout";
import { List, pairAt, pairedLength } from "./lists";

/** Past this β the series take longer than the asymptotic fallback. */
export const LARGEST_BETA: f64 = 131072;

const MAX_TERMS = 16384;

/** Under half an ulp: the terms that a lane adds while it waits for its neighbour change none of its bits. */
const NEGLIGIBLE: f64 = 2.7e-17;

/**
 * F = M(a, β, z) and F′ at POINT, from the series of positive terms (DLMF 13.2.2):
 * F = Σ t[n] and F′ = Σ s[n], with s[n] = t[n] (a + n)/(β + n) and t[n+1] = s[n] z/(n + 1).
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
    let n = both(0);
    let open = both(0);
    for (let terms = 0; terms < MAX_TERMS; terms += 2) {
      const n1 = n + both(1);
      const n2 = n + both(2);
      const first = term * (((a + n) * z) / ((beta + n) * n1));
      term = first * (((a + n1) * z) / ((beta + n1) * n2));
      const gain = first * n1 + term * n2;
      value += first + term;
      slope += gain;
      n = n2;
      open = gain > slope * both(NEGLIGIBLE);
      if (!any(open)) break;
    }
    write(F_VALUE, pair, where(open, both(NaN), value));
    write(F_SLOPE, pair, slope / z);
  }
}
