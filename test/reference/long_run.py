"""The long-run rule at r = 0, with its cycle time and variance, from the scale and speed measures; about 18 digits.

models.py takes a rate of 1e-18 mu for 0, which fails once a cycle lasts 1e6/mu, and it has no cycle time or variance.
The state x is that of models.py, and time is in units of 1/mu.
"""
from gmpy2 import exp, log, mpfr, sqrt

from models import MODELS, reach, root


def romberg(trapezoid, panels):
    """The limit of a list of sums whose errors are series in the square of the step."""
    table = []
    for level in range(12):
        row = [trapezoid(panels << level)]
        for k, coarser in enumerate(table, 1):
            row.append([x + (x - y) / (4**k - 1) for x, y in zip(row[-1], coarser)])
        if table and all(abs(x - y) <= 1e-18 * abs(x) for x, y in zip(row[-1], table[-1])):
            return row[-1]
        table = row
    raise ArithmeticError("no convergence")


def solve(row):
    mu, theta, sigma = (mpfr(row[k]) for k in ("mu", "theta", "sigma"))
    cost = mpfr(row["entryCost"]) + mpfr(row["exitCost"])
    model = MODELS[row["model"]](mu, theta, sigma)
    cir = row["model"] == "cir"
    peak = log(model.beta) if cir else model.unit if row["model"] == "xou" else mpfr(0)
    step = 1 / sqrt(1 + model.beta) if cir else mpfr(1)

    def log_speed(x):
        return model.beta * (x - peak + 1) - exp(x) if cir else -x * x / 2

    def scale(x):
        return exp((x if cir else 0) - log_speed(x))

    def log_yield(x):
        return log(model.price(x)[1]) + log_speed(x) - (x if cir else 0)

    def mirror(b):
        def excess(d):
            return log_yield(d) - log_yield(b)

        return root(excess, reach(lambda d: excess(d) < 0, peak, peak - b), peak)

    def clipped(d):
        """CIR's scale density falls like z^(1 - beta), so for a small beta nothing below z = e^-70 counts."""
        return max(d, mpfr(-70)) if cir and model.beta < 0.1 else d

    def profit(d, b):
        return model.price(b)[0] - model.price(d)[0] - cost

    def past_best(b):
        """At the best band, h'/S' at each end is the profit over S(b) - S(d)."""
        d = mirror(b)
        low = clipped(d)

        def trapezoid(n):
            return [(sum(scale(low + (b - low) * i / n) for i in range(1, n)) + (scale(low) + scale(b)) / 2) * (b - low) / n]

        return profit(d, b) / (exp(log_yield(b)) * romberg(trapezoid, 16 if b - d < step else 128)[0]) - 1

    if cost == 0:
        d, b = peak - step * 1e-20, peak + step * 1e-20
    else:
        # No band narrower than the cost earns anything.
        top = reach(lambda b: profit(mirror(b), b) > 0, peak, step / 1000)
        even = root(lambda b: profit(mirror(b), b), peak, top)
        b = root(past_best, even, reach(lambda b: past_best(b) > 0, even, min(even - peak, step / 8)))
        d = mirror(b)

    def passage(start, end):
        """The mean and variance of the time from start to end: t' = S' M and v' = 2 S' * the integral of S' M^2."""
        outward = step if start > end else -step
        tail = start
        while log_speed(tail) > log_speed(start) - 45 and tail > min(start, 0) - 45:
            tail += outward / 8

        def trapezoid(n):
            # Near 0 the speed density of CIR is exp(beta x), however slowly that falls.
            mass = exp(log_speed(tail)) / model.beta if cir and start < end and tail < -40 else mpfr(0)
            inner = mean = variance = mpfr(0)
            m, s = exp(log_speed(tail)), scale(tail)
            for low, high in ((tail, start), (start, end)):
                half = abs(high - low) / n / 2
                mean = variance = mpfr(0)
                for i in range(1, n + 1):
                    x = low + (high - low) * i / n
                    next_m, next_s = exp(log_speed(x)), scale(x)
                    next_mass = mass + half * (m + next_m)
                    next_inner = inner + half * (s * mass**2 + next_s * next_mass**2)
                    mean += half * (s * mass + next_s * next_mass)
                    variance += 2 * half * (s * inner + next_s * next_inner)
                    m, s, mass, inner = next_m, next_s, next_mass, next_inner
            return [mean, variance]

        return romberg(trapezoid, 128)

    time, variance = (up + down for up, down in zip(passage(clipped(d), b), passage(b, clipped(d))))
    rate = profit(d, b) / time
    return {
        "entry": model.price(d if cost else peak)[0],
        "exit": model.price(b if cost else peak)[0],
        "profitRate": mu * rate,
        "cycleTime": time / mu if cost else mpfr(0),
        "profitVariance": mu * rate**2 * variance / time,
    }
