#!/usr/bin/python3
"""Writes assembly/long-run/tables.ts: a Gauss rule with its partial integrals, and CIR's constants at the mean. Needs mpmath.

peak.ts defines the three constants. SPREAD is the derivative of log(Gamma(1 + a) M U) at a = 0, because F'/F - G'/G is
the Wronskian over M U; DLMF 13.2.42 gives it in closed form. Each is smooth in u = log(1 + 8/beta), and is replaced by
Chebyshev interpolants on pieces of u.
"""
import functools

from mpmath import euler, exp, expm1, gamma, hyp1f1, hyp2f2, legendre, matrix, mp, mpf, polyroots, psi, sqrt, taylor

mp.dps = 40
NODES = 10
PIECES, PIECE_WIDTH, TERMS = 6, 2, 18
TOLERANCE = mpf("4e-15")


@functools.cache
def constants(u):
    """beta MASS / sqrt(1 + beta), beta SKEW and SPREAD."""
    beta = 8 / expm1(u)
    mass = gamma(beta + 1) * exp(beta) / beta**beta
    ascent = hyp2f2(1, 1, 2, beta + 1, beta)
    singular = gamma(beta - 1) * beta ** (1 - beta) * hyp1f1(1 - beta, 2 - beta, beta, maxterms=10**5)
    return mass / sqrt(1 + beta), 2 * hyp1f1(1, beta + 1, beta) - mass, 2 * ascent + singular - euler - psi(0, 1 - beta)


def fit(piece, which):
    def function(x):
        return constants(PIECE_WIDTH * (piece + (1 + x) / 2))[which]

    polynomial = interpolate(function)
    error = max(abs(mp.polyval(polynomial, x) / function(x) - 1) for x in (mpf(i) / 10.01 for i in range(-10, 11)))
    assert error < TOLERANCE, (piece, which, error)
    return polynomial


def interpolate(function):
    """Highest power first. mpmath's chebyfit would also evaluate the function at an end, where beta is infinite."""
    points = [mp.cospi((k + mpf(1) / 2) / TERMS) for k in range(TERMS)]
    powers = matrix([[x**n for n in reversed(range(TERMS))] for x in points])
    return list(mp.lu_solve(powers, [function(x) for x in points]))


def gauss_rule():
    """Nodes and weights on [0, 1], and for each node the share of each weight that lies beyond it."""
    roots = polyroots(taylor(lambda x: legendre(NODES, x), 0, NODES)[::-1], maxsteps=200, extraprec=100)
    nodes = sorted((1 + x.real) / 2 for x in roots)
    powers = matrix([[x**n for x in nodes] for n in range(NODES)])

    def weights_from(start):
        return list(mp.lu_solve(powers, [(1 - start ** (n + 1)) / (n + 1) for n in range(NODES)]))

    weights = weights_from(mpf(0))
    return nodes, weights, [part / whole for x in nodes for part, whole in zip(weights_from(x), weights)]


def table(name, comment, numbers):
    print(f"\n/** {comment} */\nexport const {name} = memory.data<f64>([{', '.join(repr(float(n)) for n in numbers)}]);")


print("// Written by scripts/long-run-tables.py.\n")
for name, value in (("NODES", NODES), ("PIECES", PIECES), ("PIECE_WIDTH", PIECE_WIDTH), ("TERMS", TERMS)):
    print(f"export const {name} = {value};")
nodes, weights, shares = gauss_rule()
table("POSITIONS", "Gauss-Legendre nodes on [0, 1].", nodes)
table("WEIGHTS", "Their weights.", weights)
table("SHARES", "Row i holds the share of each weight that gives the integral from node i to 1.", shares)
fits = [[fit(piece, which) for which in range(3)] for piece in range(PIECES)]
table(
    "PEAK_SERIES",
    "For each piece, and in it each power from the highest down: β·MASS/√(1 + β), β·SKEW and SPREAD.",
    [round(float(c), 18) for piece in fits for power in zip(*piece) for c in power],
)
