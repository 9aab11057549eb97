#!/usr/bin/python3
"""Derives the series of assembly/solver/levels/band/guess.ts: log(level/m) in powers of the band's half-width w. Needs SymPy.

With z = m (1 + t), c = beta - m and psi scaled to chi,

    (1 + t) chi'' + (c - m t) chi' - am chi = t,    chi = -w^3/3 and chi' = 0 at the exit level.

The entry level is the same with -w, so chi and chi' at t = 0 are even in w.
"""
from sympy import QQ, ring
from sympy.polys.ring_series import rs_exp, rs_mul

ORDER = 6
R, w, c, m, am = ring("w c m am", QQ)


def residuals(log_level, value, slope, precision):
    """chi + w^3/3 and chi' at the exit level."""
    taylor = [value, slope]
    for n in range(precision):
        forcing = 1 if n == 1 else 0
        taylor.append((forcing + (am + m * n) * taylor[n] - (n + 1) * (n + c) * taylor[n + 1]) / ((n + 1) * (n + 2)))
    t = rs_exp(log_level, w, precision) - 1
    chi, chi_slope = R(0), R(0)
    for coefficient in reversed(taylor):
        chi_slope = rs_mul(chi_slope, t, w, precision) + chi
        chi = rs_mul(chi, t, w, precision) + coefficient
    return chi + w**3 / 3, chi_slope


def coefficient_of(series, power):
    return R({(0, *exponents[1:]): factor for exponents, factor in series.items() if exponents[0] == power})


log_level, value, slope = w, R(0), -(w**2) / 2
for n in range(2, ORDER + 1):
    value_miss, slope_miss = residuals(log_level, value, slope, n + 3)
    value_miss, slope_miss = coefficient_of(value_miss, n + 2), coefficient_of(slope_miss, n + 1)
    if n % 2 == 0:
        value -= value_miss * w ** (n + 2)
        term = -slope_miss
    else:
        slope -= value_miss * w ** (n + 1)
        term = value_miss - slope_miss
    log_level += term * w**n
    print(f"w^{n}:", term.as_expr().together())
