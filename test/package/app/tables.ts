// Must compile strictly, and then run.
import { tableFromArrays, vectorFromArray, Float64 } from "apache-arrow";
import { createPool, fit, simulate, solve, solveBatch, type BatchResult } from "cir-timing";

const terms = { rate: 0.05, entryCost: 0.001, exitCost: 0.001 };
const dt = 1 / 252;
const fitted = fit(simulate({ mu: 3, theta: 0.2, sigma: 0.3 }, { dt, steps: 2520, seed: 1 }), { dt });
export const fromFit = solve({ ...fitted, ...terms });
export const byHand = solve({ mu: fitted.mu, theta: fitted.theta, sigma: fitted.sigma, ...terms });

const rows = [0.2, -1].map((mu) => ({ ticker: "007", mu, theta: 0.2, sigma: 0.3, ...terms }));
const table = tableFromArrays({ theta: Float64Array.of(0.2, 0.2) });
const vectors = {
  ...terms,
  mu: vectorFromArray([0.2, null], new Float64()),
  theta: table.getChild("theta")!,
  sigma: 0.3,
};

const pool = createPool({ threads: 2 });
export const results: BatchResult[] = [
  solveBatch(rows),
  await pool.solveBatch(rows),
  solveBatch(vectors),
  await pool.solveBatch(vectors),
];
