// `fit` on daily VIX closes, beside SciPy maximising the same likelihood; then pairs, ranges, a walk-forward and long
// series. Usage: node bench/fit.js [vix.csv]
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { peakMegabytes } from "./process.js";
import { median, medianSeconds } from "./timing.js";

const LIBRARY = new URL("../dist/index.js", import.meta.url).href;
/** @type {typeof import("../src/index.js")} */
const { fit, fitPair, levelIntervals, simulate, valueIntervals, walkForwardPair } = await import(LIBRARY);

const dt = 1 / 252;
const RUNS = 20;
const VIX_MODEL = { mu: 6.17, theta: 19.45, sigma: 5.14 };

/** Nelder–Mead on the logs of the parameters, from a least-squares start. Imports and input are not timed. */
const SCIPY_FIT = `
import json, sys, time
import numpy as np
from scipy.optimize import minimize
from scipy.stats import ncx2
y, dt = np.array(json.load(sys.stdin)), ${dt}
def loss(logs):
    mu, theta, sigma = np.exp(logs)
    scale = -np.expm1(-mu * dt) * sigma**2 / (4 * mu)
    return -ncx2.logpdf(y[1:], 4 * mu * theta / sigma**2, y[:-1] * np.exp(-mu * dt) / scale, scale=scale).sum()
def run():
    start = time.perf_counter()
    guess = [-np.log(np.polyfit(y[:-1], y[1:], 1)[0]) / dt, y.mean(), np.std(np.diff(y) / np.sqrt(y[:-1] * dt))]
    best = minimize(loss, np.log(guess), method="Nelder-Mead", options={"xatol": 1e-4, "fatol": 1e-6})
    return [1000 * (time.perf_counter() - start), -best.fun]
print(json.dumps(min(run() for _ in range(3))))`;

/** The time of each call in milliseconds. @param {() => unknown} run */
function timeRuns(run, runs = RUNS) {
  return Array.from({ length: runs }, () => {
    const start = performance.now();
    run();
    return performance.now() - start;
  });
}

/** @param {number[]} times */
const describe = (times) => `first call ${times[0].toFixed(1)} ms, best of ${RUNS} ${Math.min(...times).toFixed(1)} ms`;

/** The close is the last column. @param {string | URL} file */
function readCloses(file) {
  const rows = readFileSync(file, "utf8").trim().split("\n").slice(1);
  return rows.map((row) => Number(row.split(",").at(-1)));
}

const file = process.argv[2] ?? new URL("../../shared/data/vix-daily.csv", import.meta.url);
const isReal = process.argv[2] !== undefined || existsSync(file);
const series = isReal ? readCloses(file) : [...simulate(VIX_MODEL, { dt, steps: 9234, seed: 1 })];
const times = timeRuns(() => fit(series, { dt }));
console.log(`fit, ${series.length} ${isReal ? "VIX closes" : "simulated closes (no VIX file)"}: ${describe(times)}`);

const scipy = ["python3", "/usr/bin/python3"].reduce(
  (found, python) =>
    found || spawnSync(python, ["-c", SCIPY_FIT], { input: JSON.stringify(series), encoding: "utf8" }).stdout,
  "",
);
if (scipy) {
  const [milliseconds, logLikelihood] = JSON.parse(scipy);
  console.log(
    `SciPy, best of 3: ${milliseconds.toFixed(0)} ms, ${(milliseconds / Math.min(...times)).toFixed(0)} times as long; ` +
      `its log-likelihood is lower by ${(fit(series, { dt }).logLikelihood - logLikelihood).toExponential(1)}`,
  );
} else {
  console.log("SciPy: not installed, skipped");
}

const TEN_YEARS = { dt, steps: 2520 };
const second = simulate({ model: "xou", mu: 0.01, theta: 4, sigma: 0.15 }, { ...TEN_YEARS, seed: 1 });
const first = simulate({ model: "ou", mu: 12, theta: 0.3, sigma: 0.1 }, { ...TEN_YEARS, seed: 2 }).map(
  (spread, i) => 80 * (spread + (0.7 * second[i]) / second[0]),
);
const pair = fitPair(first, second, { dt });
const terms = { rate: 0.05, entryCost: 0.002, exitCost: 0.002 };

/** The usual method: the likeliest of 100 hedges from 0 to 1, here with this library's `fit` at each. */
function scanHedges() {
  return Array.from({ length: 100 }, (_, step) => {
    const spread = new Float64Array(first.length);
    for (let i = 0; i < first.length; i++) spread[i] = first[i] / first[0] - ((step / 100) * second[i]) / second[0];
    try {
      return fit(spread, { dt, model: "ou", force: true }).logLikelihood;
    } catch {
      return -Infinity;
    }
  });
}

// Enough calls that the median is of compiled code.
const exact = median(timeRuns(() => fitPair(first, second, { dt }), 501));
const scanned = median(timeRuns(scanHedges, 21));
console.log(
  `fitPair, ou, ten years of days: median ${exact.toPrecision(2)} ms; a scan of 100 hedges takes ` +
    `${(scanned / exact).toFixed(0)} times as long, and its log-likelihood is lower by ` +
    `${(pair.logLikelihood - Math.max(...scanHedges())).toExponential(1)}`,
);

const seconds = await medianSeconds(
  {
    "fitPair, xou": () => fitPair(first, second, { dt, model: "xou" }),
    "fitPair, cir": () => fitPair(first, second, { dt, model: "cir" }),
    levelIntervals: () => levelIntervals(pair, terms),
    valueIntervals: () => valueIntervals(pair, { ...terms, spot: pair.theta }),
    "walkForwardPair, 85 refits": () => walkForwardPair(first, second, { dt, window: 756, every: 21, ...terms }),
  },
  RUNS,
);
console.log("The same pair, medians:");
for (const [name, time] of Object.entries(seconds)) console.log(`  ${name}: ${(1000 * time).toPrecision(3)} ms`);

// A bad tick makes the checks do all their work, a second fit included.
const [SHORTER, LONGER] = [500_000, 2_000_000];
const MODELS = /** @type {const} */ (["cir", "ou", "xou"]);
// The peaks first: a child's is never below its parent's size.
const peaks = MODELS.map((model) =>
  peakMegabytes([
    "--input-type=module",
    "--eval",
    `import { fit, simulate } from ${JSON.stringify(LIBRARY)};
     const path = simulate(${JSON.stringify(VIX_MODEL)}, { dt: ${dt}, steps: ${LONGER}, seed: 1 });
     path[1000] *= 10;
     fit(path, { dt: ${dt}, model: "${model}" });`,
  ]),
);
for (const [i, model] of MODELS.entries()) {
  const [shorter, longer] = [SHORTER, LONGER].map((steps) => {
    const path = simulate(VIX_MODEL, { dt, steps, seed: 1 });
    path[1000] *= 10;
    const before = process.cpuUsage();
    fit(path, { dt, model });
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000;
  });
  console.log(
    `fit, ${model}, ${LONGER} rows with a bad tick: ${longer.toFixed(0)} ms of CPU, ` +
      `${(longer / shorter).toFixed(1)} times that of ${SHORTER}; peak memory ${peaks[i]} MB`,
  );
}
