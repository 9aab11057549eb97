#!/usr/bin/python3
"""Writes assembly/solver/solutions/centre-series.ts: F and F' at the mean, as series in epsilon = 1/sqrt(beta). Needs mpmath.

With x = (z - beta) epsilon, F is the integral over t > 0 of t^(a-1) (1 - epsilon t)^(beta-a-1) exp(t/epsilon + xt) / Gamma(a)
(DLMF 13.4.1). The weight is exp(-t^2/2) times a power series in epsilon, whose terms have closed moments. Each
coefficient is an entire function of a, and is replaced by its Chebyshev interpolant on 0 <= a <= 1.
"""
import functools

from mpmath import chebyfit, gamma, mp, mpf

mp.dps = 40
LARGEST_EPSILON = mpf(1) / 16
TOLERANCE = mpf("3e-17")
ORDERS = 16


@functools.cache
def weight(a):
    """For each power of epsilon, a polynomial in t as {power: coefficient}. The exponential's recurrence builds them."""
    series = [{0: mpf(1)}]
    for k in range(1, ORDERS):
        total = {}
        for j in range(1, k + 1):
            for shift, factor in ((j, a + 1), (j + 2, -mpf(j) / (j + 2))):
                for power, coefficient in series[k - j].items():
                    total[power + shift] = total.get(power + shift, 0) + factor * coefficient / k
        series.append(total)
    return series


def coefficient(order, extra, u):
    """Of F''/a = F if extra is 2, and of F'/a if it is 1, at a = (1 + u)/2."""
    a = (1 + u) / 2
    moments = (c * 2 ** ((a + extra + n) / 2 - 1) * gamma((a + extra + n) / 2) for n, c in weight(a)[order].items())
    return sum(moments) / gamma(a + 1)


def fit(order):
    """Both polynomials in u, highest power first, of the lowest odd degree that will do; None if the order is negligible."""
    functions = [functools.partial(coefficient, order, extra) for extra in (2, 1)]
    size = LARGEST_EPSILON**order
    points = [mpf(i) / 4 for i in range(-4, 5)]
    if all(abs(f(u)) * size < TOLERANCE for f in functions for u in points):
        return None
    for count in range(2, 30, 2):
        fits = [chebyfit(f, [-1, 1], count) for f in functions]
        if all(abs(mp.polyval(p, u) - f(u)) * size < TOLERANCE for p, f in zip(fits, functions) for u in points):
            return fits, size
    raise ArithmeticError("no fit")


rows = [row for row in map(fit, range(ORDERS)) if row]
assert len(rows) < ORDERS and all(abs(coefficient(k, e, mpf(u))) < 10 for k in range(1, len(rows)) for e in (1, 2) for u in (-1, 0, 1))
numbers = []
for (value, slope), size in rows:
    for pair in zip(value, slope):
        # Digits below the tolerance would only add to the bundle.
        numbers += [mp.nstr(c, max(1, min(17, int(mp.log10(abs(c) * size / TOLERANCE)) + 3)), min_fixed=-4) for c in pair]
print("// Written by scripts/centre-series.py.\n")
print("/** How many coefficients each power of ε has. */")
print(f"export const COUNTS = memory.data<u8>([{', '.join(str(len(fits[0])) for fits, _ in rows)}]);")
print(f"export const ORDERS = {len(rows)};\n")
print("/** For each power of ε, and in it each power of 2a − 1 from the highest down: the coefficients of F and of F′/a. */")
print(f"export const COEFFICIENTS = memory.data<f64>([{', '.join(repr(float(n)) for n in numbers)}]);")
