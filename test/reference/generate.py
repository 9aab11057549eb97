#!/usr/bin/python3
"""Completes rows of parameters with the oracle's answers: JSON Lines in, JSON Lines out.

    node test/reference/corners.js | test/reference/generate.py > test/reference/corners.jsonl

Two changes let the oracle reach the corners of the domain: M by quadrature where its series needs up to 1e9 terms,
and a floor on entry levels low enough that level^beta vanishes too.
"""
import json
import sys

import oracle
from gmpy2 import exp, lgamma, log, log1p, mpfr, sqrt

series = oracle.kummer


def kummer_integral(a, b, z):
    """M(a, b, z) for b > a >= 1: the trapezoid rule on DLMF 13.4.1 with t = 1/(1 + exp(-u))."""
    k = b - z
    t = 2 * a / (k + sqrt(k * k + 4 * a * z))
    curvature = t * (1 - t) * (k + 2 * z * t)
    h, centre = min(mpfr("0.05"), 1 / (3 * sqrt(curvature))), log(t / (1 - t))

    def exponent(u):
        return z / (1 + exp(-u)) + a * u - b * log1p(exp(u))

    top, total = exponent(centre), mpfr(1)
    for direction in (1, -1):
        for j in range(1, 100000):
            f = exp(exponent(centre + direction * j * h) - top)
            total += f
            if f < 1e-45 * total:
                break
    return h * total * exp(top + lgamma(b)[0] - lgamma(a)[0] - lgamma(b - a)[0])


def kummer(a, b, z):
    if z < 5000 or z < 0.99 * b or b < a + 50:
        return series(a, b, z)
    slope = a / b * kummer_integral(a + 1, b + 1, z)
    curve = a * (a + 1) / (b * (b + 1)) * kummer_integral(a + 2, b + 2, z)
    return (z * curve + (b - z) * slope) / a, slope


oracle.kummer = kummer

for line in sys.stdin:
    row = json.loads(line)
    beta = 2 * (row["mu"] / row["sigma"]) * (row["theta"] / row["sigma"])
    oracle.LOG_FLOOR = mpfr(-1500 if beta > 0.1 else -150 / beta)
    inputs = (row[name] for name in ("mu", "theta", "sigma", "rate", "entryCost", "exitCost", "spot"))
    print(json.dumps(row | oracle.as_doubles(oracle.solve(*inputs))), flush=True)
