// The same calls run in Node, in a page and in a worker.
import { createPool, fit, fitPair, solve, solveGrid, solveLongRun } from "cir-timing";

/** Equal digests mean equal bits. */
async function digests(grid) {
  const result = { length: grid.length, traded: grid.status.filter((status) => status === 0).length };
  for (const name of ["status", "entry", "exit", "switchEntry", "switchExit"]) {
    result[name] = new Uint32Array(await crypto.subtle.digest("SHA-256", grid[name])).join("-");
  }
  return result;
}

export const tasks = {
  solve,
  solveEach: (rows) => rows.map((row) => ("rate" in row ? solve(row) : solveLongRun(row))),
  /** The log-likelihood under each model, and that of a pair. */
  fit(series) {
    const other = series.map((_, month) => 5 + Math.cos(month / 7));
    const options = ["cir", "ou", "xou"].map((model) => ({ model, dt: 1 / 12 }));
    const fits = [...options.map((each) => fit(series, each)), fitPair(series, other, { dt: 1 / 12, force: true })];
    return fits.map(({ logLikelihood }) => logLikelihood);
  },
  grid: (axes) => digests(solveGrid(axes)),
  async poolGrid(axes) {
    const pool = createPool({ threads: 2 });
    try {
      return await digests(await pool.solveGrid(axes));
    } finally {
      await pool.close();
    }
  },
};
