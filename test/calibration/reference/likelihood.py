#!/usr/bin/python3
"""Reference fits with SciPy's noncentral chi-square, on both sides of the Feller condition and of the kernel's seam.

    likelihood.py > likelihood.jsonl
"""
import json

import numpy as np
from scipy.optimize import minimize
from scipy.stats import ncx2

# mu, theta, sigma, dt, observations
CASES = [
    (2, 0.2, 0.3, 1 / 252, 400),
    (2, 0.2, 0.3, 1 / 12, 151),
    (1, 0.2, 0.3, 1, 150),
    (3, 0.05, 0.8, 1 / 52, 301),
    (3, 0.05, 2.5, 1 / 12, 200),
    (5, 20, 0.5, 1 / 52, 120),
    (4, 100, 4, 1 / 4, 101),
    (6, 3e-6, 1e-3, 1 / 12, 25),
]


def law(mu, theta, sigma, dt, x):
    scale = -np.expm1(-mu * dt) * sigma**2 / (4 * mu)
    return {"df": 4 * mu * theta / sigma**2, "nc": x * np.exp(-mu * dt) / scale, "scale": scale}


def hessian(f, x, h=1e-3):
    e = h * np.eye(3)
    return [[(f(x + i + j) - f(x + i - j) - f(x - i + j) + f(x - i - j)) / (4 * h * h) for j in e] for i in e]


random = np.random.default_rng(1)
for *model, dt, count in CASES:
    path = [model[1]]
    while len(path) < count:
        path.append(float(f"{ncx2.rvs(**law(*model, dt, path[-1]), random_state=random):.5g}"))
    y = np.array(path)

    def loss(logs):
        return -ncx2.logpdf(y[1:], **law(*np.exp(logs), dt, y[:-1])).sum()

    best = minimize(loss, np.log(model), method="Nelder-Mead", options={"xatol": 1e-9, "fatol": 1e-12})
    covariance = np.linalg.inv(hessian(loss, best.x))
    errors = np.sqrt(np.diag(covariance))
    correlations = (covariance / np.outer(errors, errors))[np.triu_indices(3, 1)]
    names = ["mu", "theta", "sigma"]
    row = dict(zip(names, np.exp(best.x))) | {
        "logLikelihood": -best.fun,
        "standardErrors": dict(zip(names, np.exp(best.x) * errors)),
        "correlations": dict(zip(["muTheta", "muSigma", "thetaSigma"], correlations)),
        "dt": dt,
        "series": path,
    }
    print(json.dumps(row, separators=(",", ":")))
