/** Coefficients, from the constant term up. */
export type Polynomial = readonly number[];

export const valueAt = (p: Polynomial, x: number): number => p.reduceRight((sum, term) => sum * x + term, 0);

export const derivative = (p: Polynomial): Polynomial => p.slice(1).map((term, i) => term * (i + 1));

export function product(p: Polynomial, q: Polynomial): Polynomial {
  const terms = new Array<number>(p.length + q.length - 1).fill(0);
  p.forEach((left, i) => q.forEach((right, j) => (terms[i + j] += left * right)));
  return terms;
}

/** p − q, for equal lengths. */
export const difference = (p: Polynomial, q: Polynomial): Polynomial => p.map((term, i) => term - q[i]);

/** Enough to pin a root as small as 1e-8 of the interval to its last digit. */
const HALVINGS = 80;

/** Every point of (from, to) at which p changes sign. Between two roots of its derivative there is at most one. */
export function signChanges(p: Polynomial, from: number, to: number): number[] {
  if (p.length < 2) return [];
  const knots = [from, ...signChanges(derivative(p), from, to), to];
  return knots.slice(1).flatMap((high, i) => {
    let low = knots[i];
    const startsBelow = valueAt(p, low) < 0;
    if (startsBelow === valueAt(p, high) < 0) return [];
    for (let halving = 0; halving < HALVINGS; halving++) {
      const middle = (low + high) / 2;
      if (valueAt(p, middle) < 0 === startsBelow) low = middle;
      else high = middle;
    }
    return [low];
  });
}
