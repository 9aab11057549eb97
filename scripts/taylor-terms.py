#!/usr/bin/python3
"""Fits the term counts of assembly/solver/solutions/taylor.ts: the lowest formula that is never below a majorant's count.

The majorant is the Taylor recurrence with every sign made positive. Needs NumPy and SciPy.
"""
import numpy as np
from scipy.optimize import linprog

SAMPLES = 60_000
TOLERANCE = 2e-15
random = np.random.default_rng(1)


def log_uniform(low, high):
    return low * (high / low) ** random.random(SAMPLES)


def steps(reach, singular_weight):
    """Steps with ratio^2 (gap^2 + (1 + a) z + singular_weight) <= reach, half of them near the limit."""
    a, z = log_uniform(1e-4, 1e4), log_uniform(1e-4, 1e6)
    gap = np.maximum(-z, random.choice([-1, 1], SAMPLES) * log_uniform(1e-2, 30) * np.sqrt(1 + z + a * z))
    share = np.where(random.random(SAMPLES) < 0.5, log_uniform(1e-6, 1), np.minimum(1, 1.1 * random.random(SAMPLES)))
    return a, z, gap, share * np.sqrt(reach / (gap**2 + z + a * z + singular_weight))


def needed(a, z, gap, ratio, second, third):
    """The index, with a fraction, past which two terms w[k]/(k - 1)! together are below the tolerance."""
    count, before, current = np.full(SAMPLES, 2.0), second, third / 2
    for n in range(2, 120):
        tail = before + current
        before, current = current, ratio * ((a + n) * ratio * z * before / n + abs(n + gap) * current) / (n + 1)
        crosses = (tail > TOLERANCE) & (before + current <= TOLERANCE)
        fall = np.log(tail[crosses] / (before + current)[crosses])
        count[crosses] = n - 1 + np.log(tail[crosses] / TOLERANCE) / fall
    return count


def features(a, z, gap, ratio):
    span2 = ratio**2 * ((gap + 8) ** 2 + z * (2 * a + 12) + 20)
    return np.column_stack([np.ones(SAMPLES), span2**0.25, span2, ratio**4])


def fit(name, step, count, typical_span):
    """Lowest at the typical span, where ratio is about a sixteenth of it."""
    typical = [1, typical_span**0.5, 2 * typical_span**2, 8 * (typical_span / 16) ** 4]
    best = linprog(typical, A_ub=-features(*step), b_ub=-count, bounds=(0, None)).x
    print(name, np.ceil(100 * best) / 100, "most terms:", count.max())


step = steps(12, 48)
fit("shots", step, needed(*step, np.ones(SAMPLES), np.ones(SAMPLES)), 2)
a, z, gap, ratio = step = steps(0.4, 3)
rate = ratio * (1 + abs(gap) + np.sqrt(z + a * z))
fit("moves", step, needed(*step, rate, 2 * rate**2), 0.2)
