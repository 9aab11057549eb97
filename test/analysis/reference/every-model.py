#!/usr/bin/python3
"""Reference sensitivities and statistics for every model, entry rate and stop-loss, from the reference solver alone.

Reads JSON lines with `parameters` and writes the rows of every-model.jsonl:

    every-model.py < every-model.jsonl
"""
import functools
import json
import sys
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).parents[2] / "reference"))
import gmpy2
import models
import oracle
from gmpy2 import exp, gamma, mpfr
from models import hermite as hermite_by_quadrature
from oracle import tricomi as tricomi_by_quadrature

LEVELS = ["entry", "exit", "switchEntry", "switchExit", "entryFloor", "switchEntryFloor"]
POLICIES = {"single": ("entryFloor", "entry", "exit"), "switching": ("switchEntryFloor", "switchEntry", "switchExit")}
STEP = mpfr(10) ** -15
models.TINY = mpfr(10) ** -40


def kummer(a, b, z):
    """M(a, b, z) to the working precision, for any b that is not a whole number."""
    term, total, n = mpfr(1), mpfr(1), 0
    while n <= z + abs(a) + abs(b) or abs(term) > 1e-190 * abs(total):
        term, n = term * (a + n) * z / ((b + n) * (n + 1)), n + 1
        total += term
    return total


def tricomi(a, b, z):
    """DLMF 13.2.42 in 700 bits, which is far quicker than the oracle's quadrature, where its cancellation fits in them."""
    if max(b, z) > 100 or a > 10 or gmpy2.is_integer(b):
        return tricomi_by_quadrature(a, b, z)
    with gmpy2.local_context(oracle.context, precision=700):
        value, slope = (
            gamma(1 - b) / gamma(a - b + 1) * kummer(a, b, z) + gamma(b - 1) / gamma(a) * z ** (1 - b) * kummer(a - b + 1, 2 - b, z)
            for a, b in ((a, b), (a + 1, b + 1))
        )
    return +value, -a * slope


@functools.lru_cache(1000)
def hermite(a, x):
    """Far from the mean, DLMF 12.9.1 and 12.9.2 are likewise quicker."""
    if abs(x) < 20 + 2 * a:
        return hermite_by_quadrature(a, x)

    def F(a):
        first, total, term, n = a if x < 0 else 1 - a, mpfr(1), mpfr(1), 0
        while abs(term) > 1e-60:
            term, n = term * (first + 2 * n) * (first + 2 * n + 1) / (2 * (n + 1) * x * abs(x)), n + 1
            total += term
        return total * (gamma(a) * (-x) ** -a if x < 0 else gmpy2.sqrt(2 * gmpy2.const_pi()) * x ** (a - 1) * exp(x * x / 2))

    return F(a), F(a + 1)


def plain(x):
    if isinstance(x, dict):
        return {name: plain(value) for name, value in x.items()}
    if x is None:
        return None
    return float(f"{float(x):.13g}") if abs(float(x)) < float("inf") else ("Infinity" if x > 0 else "-Infinity")


def sensitivities(row, model, base):
    """Forward differences. With no costs the switching levels part like a root of the costs, with infinite slopes."""
    costs = row["entryCost"] + row["exitCost"]
    price_unit = model.unit * (exp(model.theta) if row.get("model") == "xou" else 1)
    sizes = {"theta": model.unit, "stopLoss": model.unit, "entryCost": costs or price_unit, "exitCost": costs or price_unit}
    if row.get("model", "cir") == "cir":
        sizes |= {"theta": row["theta"], "stopLoss": row.get("stopLoss")}
    slopes = {level: None if base[level] is None else {} for level in LEVELS if level in base}
    for field in row.keys() - {"model"}:
        step = STEP * sizes.get(field, row[field])
        if field == "entryCost" and row.get("model") == "xou" and base["enters"]:
            step = min(step, STEP * base["entry"])  # a cost counts beside the price paid, however small
        moved = models.solve(row | {field: mpfr(row[field]) + step})
        for level, gradient in slopes.items():
            if gradient is not None:
                slope = (moved[level] - base[level]) / step if base[level] else 0
                opens = field.endswith("Cost") and costs == 0 and level.startswith("switch") and slope and base["enters"]
                gradient[field] = slope * mpfr("inf") if opens else slope
    return {level: gradient and {name: gradient[name] for name in row if name in gradient} for level, gradient in slopes.items()}


def statistics(row, model, floor, entry, exit):
    """F and G, scaled to 1 at the mean, are 1 + a T + O(a^2), where T is the expected time from the mean, up or down."""
    a = mpfr(10) ** -24
    costs, stop = mpfr(row["entryCost"]) + row["exitCost"], row.get("stopLoss")
    mean = model.state(exp(mpfr(row["theta"])) if row.get("model") == "xou" else mpfr(row["theta"]))
    up, down = (lambda y, u=u: (u(a, model.state(mpfr(y)))[0] / u(a, mean)[0] - 1) / (a * row["mu"]) for u in (model.rising, model.falling))
    if stop is None:
        holding, waiting = up(exit) - up(entry), down(entry) - down(exit)
        return {"holdingTime": holding, "waitingTime": waiting, "roundTripsPerYear": 1 / (holding + waiting)}

    def trade(waiting, start):
        """up - down is a martingale, and so is either less the time."""
        low, here, high = (up(y) - down(y) for y in (stop, start, exit))
        stopped, sold = (high - here) / (high - low), (here - low) / (high - low)
        T = up if up(exit) < down(stop) else down
        return sold, {
            "holdingTime": stopped * T(stop) + sold * T(exit) - T(start),
            "waitingTime": waiting,
            "stopProbability": stopped,
            "expectedProfit": stopped * (stop - start) + sold * (exit - start) - costs,
        }

    (_, first), (recovers, second) = trade(down(entry) - down(exit), entry), trade(up(floor) - up(stop), floor)
    if entry == exit:
        return first | {"afterStop": second}
    # Trades begin at the entry or at the floor: a Markov chain with two states.
    weights = recovers, first["stopProbability"]
    average = lambda name: (weights[0] * first[name] + weights[1] * second[name]) / sum(weights)
    rate = 1 / (average("holdingTime") + average("waitingTime"))
    return first | {
        "afterStop": second,
        "roundTripsPerYear": rate,
        "stopsPerYear": average("stopProbability") * rate,
        "profitPerYear": average("expectedProfit") * rate,
        "timeInMarket": average("holdingTime") * rate,
    }


oracle.tricomi, models.hermite = tricomi, hermite
for line in sys.stdin:
    row = json.loads(line)["parameters"]
    model = models.MODELS[row.get("model", "cir")](*(mpfr(row[name]) for name in ("mu", "theta", "sigma")))
    base = models.solve(row)
    out = {
        "levels": {level: base[level] for level in LEVELS if level in base},
        "sensitivities": sensitivities(row, model, base),
        "statistics": {
            policy: statistics(row, model, *map(base.get, names)) if base["enters"] else None for policy, names in POLICIES.items()
        },
    }
    print(json.dumps({"parameters": row} | plain(out)), flush=True)
