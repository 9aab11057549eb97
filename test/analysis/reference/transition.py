#!/usr/bin/python3
"""Quantiles of one step of the process, from SciPy's noncentral chi-square.

    transition.py > transition.jsonl
"""
import json

import numpy as np
from scipy.stats import ncx2

SHARES = [0.001, 0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99, 0.999]
# sigma, spot, time; mu = 2 and theta = 0.2 put the Feller boundary at sigma = 0.894.
CASES = [(0.3, 0.1, 1 / 252), (0.3, 0.5, 1), (0.3, 0, 0.1), (0.89, 0.05, 0.1), (1.1, 0.05, 0.1), (2, 0.3, 0.2), (6, 1, 0.05), (0.002, 0.1, 0.1)]

mu, theta = 2, 0.2
for sigma, spot, time in CASES:
    scale = -np.expm1(-mu * time) * sigma**2 / (4 * mu)
    quantiles = ncx2.ppf(SHARES, 4 * mu * theta / sigma**2, spot * np.exp(-mu * time) / scale, scale=scale)
    row = {"mu": mu, "theta": theta, "sigma": sigma, "spot": spot, "time": time}
    print(json.dumps(row | {"shares": SHARES, "quantiles": [float(f"{q:.9g}") for q in quantiles]}))
