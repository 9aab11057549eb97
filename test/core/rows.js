// Rows as plain objects, and the paper's closed forms. Nothing here imports the solver.

export const INPUTS = ["mu", "theta", "sigma", "rate", "entryCost", "exitCost", "spot"];
export const LEVELS = ["entry", "exit", "switchEntry", "switchExit"];
export const VALUES = ["entryValue", "exitValue", "switchEntryValue", "switchExitValue"];

/** The parameters of the paper's Figure 2. */
export const ROW = Object.freeze({ mu: 0.2, theta: 0.2, sigma: 0.3, rate: 0.05, entryCost: 0.001, exitCost: 0.001 });

export const pick = (row, names) => Object.fromEntries(names.filter((n) => n in row).map((n) => [n, row[n]]));

/** Row `i` of one or more tables of columns. */
export function rowAt(i, ...tables) {
  const row = {};
  for (const table of tables) {
    for (const name in table) if (ArrayBuffer.isView(table[name])) row[name] = table[name][i];
  }
  return row;
}

export const toRows = (table) => Array.from(table.mu, (_, i) => rowAt(i, table));

export const toColumns = (rows) =>
  Object.fromEntries(Object.keys(pick(rows[0], INPUTS)).map((name) => [name, rows.map((row) => row[name])]));

/** β = 2μθ/σ². The Feller condition is β ≥ 1. */
export const fellerRatio = ({ mu, theta, sigma }) => 2 * (mu / sigma) * (theta / sigma);

/** The paper's y_b and y_s. */
export function criticalLevels({ mu, theta, rate, entryCost, exitCost }) {
  const a = rate / mu;
  const [pull, discount] = [1 / (1 + a), a / (1 + a)];
  return { buy: pull * theta - discount * entryCost, sell: pull * theta + discount * exitCost };
}

/** Whether a solved row has 0 ≤ d* ≤ d̃* ≤ y_b ≤ y_s ≤ b̃* ≤ b* and c_s ≤ b*, or no entry and b̃* = b*. */
export function inOrder(row) {
  const { status, entry, exit, switchEntry, switchExit, exitCost } = row;
  const { buy, sell } = criticalLevels(row);
  // The levels are compared with each other exactly, and with the closed forms to the level tolerance.
  const slack = 1 + 1e-12;
  if (!(exit < Infinity && switchExit <= exit && sell <= switchExit * slack && exitCost <= exit * slack)) return false;
  if (status === 1) return Number.isNaN(entry) && Number.isNaN(switchEntry) && switchExit === exit;
  return status === 0 && 0 <= entry && entry <= switchEntry && switchEntry <= switchExit && switchEntry <= buy * slack;
}

/** The tolerance of score.mjs on one value of a solved row. */
export const valueTolerance = (row, name) => 1e-11 * Math.max(Math.abs(row[name]), row.exit);

/** The same row, solved or not, with levels multiplied by `unit` and rates by `clock`. */
export function rescale(row, unit, clock = 1) {
  const scaled = { ...row, mu: row.mu * clock, rate: row.rate * clock };
  scaled.sigma = row.sigma * Math.sqrt(unit) * Math.sqrt(clock);
  for (const name of ["theta", "entryCost", "exitCost", "spot", ...LEVELS, ...VALUES]) {
    if (typeof row[name] === "number") scaled[name] = row[name] * unit;
  }
  return scaled;
}
