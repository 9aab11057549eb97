#!/usr/bin/python3
"""Reference sensitivities and waiting times, from the 200-bit oracle alone.

Reads JSON lines of the six parameters (other fields are ignored) and writes the rows of analysis.jsonl:

    analysis.py < analysis.jsonl
"""
import json
import sys
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).parents[2] / "reference"))
import oracle
from gmpy2 import gamma, mpfr
from oracle import kummer, solve
from oracle import tricomi as tricomi_by_quadrature

FIELDS = ["mu", "theta", "sigma", "rate", "entryCost", "exitCost"]
LEVELS = ["entry", "exit", "switchEntry", "switchExit"]
STEP = mpfr(10) ** -18


def tricomi(a, b, z):
    """For a small b and a tiny z, where the quadrature is slow, DLMF 13.2.42 with M = 1 + az/b."""
    if b > 0.5 or z > 1e-70:
        return tricomi_by_quadrature(a, b, z)
    regular, singular = gamma(1 - b) / gamma(a - b + 1), gamma(b - 1) / gamma(a) * z**-b
    return regular + singular * z, regular * a / b + singular * (1 - b)


def number(x):
    return float(x) if abs(float(x)) < float("inf") else ("Infinity" if x > 0 else "-Infinity")


def sensitivities(row, base):
    """Forward differences. With no costs the switching band opens like a cube root, so its slope is infinite."""
    costs = row["entryCost"] + row["exitCost"]
    slopes = {level: None if base[level] is None else {} for level in LEVELS}
    for field in FIELDS:
        is_cost = field.endswith("Cost")
        step = STEP * ((costs or row["theta"]) if is_cost else row[field])
        if field == "entryCost" and base["enters"]:
            step = min(step, STEP * base["exitValue"])  # trading stops when the entry cost reaches V(0)
        moved = solve(*(mpfr(row[name]) + (step if name == field else 0) for name in FIELDS))
        for level in LEVELS:
            if base[level] is not None:
                slope = (moved[level] - base[level]) / step
                opens = is_cost and costs == 0 and level.startswith("switch")
                slopes[level][field] = number(slope * mpfr("inf") if opens else slope)
    return slopes


def times(row, entry, exit):
    """E[T] is the slope in r, at r = 0, of the discount factors F(entry)/F(exit) and G(exit)/G(entry)."""
    mu = mpfr(row["mu"])
    unit = mpfr(row["sigma"]) ** 2 / (2 * mu)
    beta, low, high = row["theta"] / unit, entry / unit, exit / unit
    return {
        "holdingTime": number((kummer(STEP, beta, high)[0] - kummer(STEP, beta, low)[0]) / (STEP * mu)),
        "waitingTime": number((tricomi(STEP, beta, low)[0] - tricomi(STEP, beta, high)[0]) / (STEP * mu)),
    }


oracle.tricomi = tricomi
for line in sys.stdin:
    row = {name: json.loads(line)[name] for name in FIELDS}
    # The switching exit depends on entry^beta, so for a small beta the entry is followed far below any double.
    oracle.LOG_FLOOR = mpfr(-1e7 if 2 * row["mu"] * row["theta"] / row["sigma"] ** 2 < 0.5 else -800)
    base = solve(*row.values(), spot=0)
    out = row | {"levels": {level: None if base[level] is None else float(base[level]) for level in LEVELS}}
    out["sensitivities"] = sensitivities(row, base)
    if base["enters"]:
        out["single"] = times(row, base["entry"], base["exit"])
        out["switching"] = times(row, base["switchEntry"], base["switchExit"])
    print(json.dumps(out), flush=True)
