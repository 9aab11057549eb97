#!/usr/bin/python3
"""Completes rows of parameters with the oracle's answers: JSON Lines in, JSON Lines out.

    node test/reference/corners.js | test/reference/generate.py > test/reference/corners.jsonl
    node test/reference/model-corners.js | test/reference/generate.py > test/reference/model-corners.jsonl

A row without `rate` goes to long_run.py, any other with a `model` to models.py, and the rest to oracle.py.

Four changes let the oracle reach the corners of the domain: M by quadrature where its series needs up to 1e9 terms,
U by its series or a shorter quadrature where the oracle's needs millions of nodes, a wider range of exponents, and a floor on entry levels low enough that level^beta vanishes too.
"""
import ctypes
import ctypes.util
import json
import sys

import long_run
import models
import oracle
from gmpy2 import exp, gamma, is_integer, lgamma, local_context, log, log1p, mpfr, sqrt

# gmpy2 leaves MPFR's own exponent range at 2^30, which z^-beta passes when beta is near 1e8.
library = ctypes.CDLL(ctypes.util.find_library("mpfr"))
library.mpfr_set_emax(ctypes.c_long(oracle.context.emax))
library.mpfr_set_emin(ctypes.c_long(oracle.context.emin))

series, quadrature = oracle.kummer, oracle.tricomi


def trapezoid(exponent, centre, curvature):
    """The logarithm of the integral of exp(exponent), which has one peak."""
    h, top, total = min(mpfr("0.05"), 1 / (3 * sqrt(curvature))), exponent(centre), mpfr(1)
    for direction in (1, -1):
        for j in range(1, 100000):
            f = exp(exponent(centre + direction * j * h) - top)
            total += f
            if f < 1e-60 * total:
                break
    return top + log(h * total)


def kummer_integral(a, b, z):
    """M(a, b, z) for b > a >= 1: DLMF 13.4.1 with t = 1/(1 + exp(-u))."""
    k = b - z
    t = 2 * a / (k + sqrt(k * k + 4 * a * z))
    area = trapezoid(lambda u: z / (1 + exp(-u)) + a * u - b * log1p(exp(u)), log(t / (1 - t)), t * (1 - t) * (k + 2 * z * t))
    return exp(area + lgamma(b)[0] - lgamma(a)[0] - lgamma(b - a)[0])


def tricomi_integral(a, b, z):
    """U(a, b, z): DLMF 13.4.4 with t = exp(u)."""
    k = b - 1 - z
    t = (k + sqrt(k * k + 4 * a * z)) / (2 * z)
    c = b - a - 1
    return exp(trapezoid(lambda u: a * u + c * log1p(exp(u)) - z * exp(u), log(t), z * t - c * t / (1 + t) ** 2) - lgamma(a)[0])


def kummer(a, b, z):
    if z < 5000 or z < 0.99 * b or b < a + 50:
        return series(a, b, z)
    slope = a / b * kummer_integral(a + 1, b + 1, z)
    curve = a * (a + 1) / (b * (b + 1)) * kummer_integral(a + 2, b + 2, z)
    return (z * curve + (b - z) * slope) / a, slope


def tricomi_series(a, b, z):
    """DLMF 13.2.42, for b that is not an integer."""

    def m(top, bottom):
        term = total = mpfr(1)
        for n in range(10000):
            term *= (top + n) * z / ((bottom + n) * (n + 1))
            total += term
            if n > 2 - bottom and abs(term) < 1e-160 * abs(total):
                return total
        raise ArithmeticError("no convergence")

    return gamma(1 - b) / gamma(a - b + 1) * m(a, b) + gamma(b - 1) / gamma(a) * z ** (1 - b) * m(a - b + 1, 2 - b)


def tricomi(a, b, z):
    if b > 1e4 and z < b - 30 * sqrt(b):
        # Far below b the integrand is one sharp peak, for any a.
        return tricomi_integral(a, b, z), -a * tricomi_integral(a + 1, b + 1, z)
    if z > 10 or a * z > 400 or b > 100:
        return quadrature(a, b, z)
    with local_context(oracle.context, precision=600):
        if is_integer(b) or is_integer(a - b):
            b += mpfr(2) ** -200
        return tricomi_series(a, b, z), -a * tricomi_series(a + 1, b + 1, z)


oracle.kummer, oracle.tricomi = kummer, tricomi

def answer(row):
    oracle.context.precision = 200
    if "rate" not in row:
        return long_run.solve(row)
    if "model" in row:
        return models.solve(row)
    beta = 2 * (row["mu"] / row["sigma"]) * (row["theta"] / row["sigma"])
    oracle.LOG_FLOOR = mpfr(-1500 if beta > 0.1 else -150 / beta)
    oracle.context.precision = 200 if beta < 2e8 else 400
    return oracle.solve(*(row[name] for name in ("mu", "theta", "sigma", "rate", "entryCost", "exitCost", "spot")))


if __name__ == "__main__":
    for line in sys.stdin:
        row = json.loads(line)
        print(json.dumps(row | oracle.as_doubles(answer(row))), flush=True)
        models.hermite.cache_clear()
