// Rows as plain objects, and the paper's closed forms. Nothing here imports the solver.

export const INPUTS = ["mu", "theta", "sigma", "rate", "entryCost", "exitCost", "spot"];
export const LEVELS = ["entry", "exit", "switchEntry", "switchExit"];
export const VALUES = ["entryValue", "exitValue", "switchEntryValue", "switchExitValue"];

/** The parameters of the paper's Figure 2. */
export const ROW = Object.freeze({ mu: 0.2, theta: 0.2, sigma: 0.3, rate: 0.05, entryCost: 0.001, exitCost: 0.001 });

export const FLOORS = ["entryFloor", "switchEntryFloor"];
export const LONG_RUN = ["entry", "exit", "profitRate", "cycleTime", "profitVariance"];

export const isLongRun = (row) => !("rate" in row);

export const pick = (row, names) => Object.fromEntries(names.filter((n) => n in row).map((n) => [n, row[n]]));

export const inputsOf = (row) => pick(row, ["model", ...INPUTS, "entryRate", "stopLoss"]);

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

/** Each row with its status and results added. Rows of one model and the same fields share a batch. */
export function solveInBatches({ solveBatch, solveLongRunBatch }, rows) {
  const batches = new Map();
  rows.forEach((row, i) => {
    const key = `${row.model} ${Object.keys(inputsOf(row))}`;
    if (!batches.has(key)) batches.set(key, []);
    batches.get(key).push(i);
  });
  const solved = [];
  for (const indices of batches.values()) {
    const { model, ...first } = inputsOf(rows[indices[0]]);
    const columns = Object.keys(first).map((name) => [name, indices.map((i) => rows[i][name])]);
    const result = (isLongRun(first) ? solveLongRunBatch : solveBatch)({ model, ...Object.fromEntries(columns) });
    indices.forEach((i, k) => (solved[i] = { ...rows[i], ...rowAt(k, result) }));
  }
  return solved;
}

/** β = 2μθ/σ². The Feller condition is β ≥ 1. */
export const fellerRatio = ({ mu, theta, sigma }) => 2 * (mu / sigma) * (theta / sigma);

/** The paper's y_b and y_s. */
export function criticalLevels({ mu, theta, rate, entryCost, exitCost }) {
  const a = rate / mu;
  const [pull, discount] = [1 / (1 + a), a / (1 + a)];
  return { buy: pull * theta - discount * entryCost, sell: pull * theta + discount * exitCost };
}

/** s, the stationary standard deviation of OU and of the logarithm of exponential OU. */
export const deviation = ({ mu, sigma }) => sigma / Math.sqrt(2 * mu);

/** What the tolerances measure an error in a level against. */
export const levelSize = (row, level) =>
  Math.abs(level) + (row.model === "ou" ? Math.abs(row.theta) + deviation(row) : 0);

const ascending = (...levels) => levels.every((level, i) => i === 0 || levels[i - 1] <= level);

/**
 * Whether a solved row has its levels in order: stop ≤ floor ≤ d* ≤ d̃* ≤ y_b ≤ y_s ≤ b̃* ≤ b*, or no entry and b̃* = b*.
 * The levels are compared with each other exactly, and with the closed forms to the level tolerance.
 */
export function inOrder(row) {
  const { status, entry, exit, switchEntry, switchExit, exitCost, stopLoss } = row;
  const lowest = stopLoss ?? (row.model === "ou" ? -Number.MAX_VALUE : 0);
  if (isLongRun(row)) return status === 0 && ascending(lowest, entry, exit, Number.MAX_VALUE);
  const { buy, sell } = row.model === "xou" ? { buy: Infinity, sell: 0 } : criticalLevels(row);
  const slack = 1e-12 * levelSize(row, switchExit);
  if (!ascending(lowest, switchExit, exit, Number.MAX_VALUE) || sell > switchExit + slack) return false;
  if (stopLoss === undefined && exitCost > exit + 1e-12 * levelSize(row, exit)) return false;
  const floors = stopLoss !== undefined || row.model === "xou" ? FLOORS.map((name) => row[name]) : undefined;
  if (status === 1) return [entry, switchEntry, ...(floors ?? [])].every(Number.isNaN) && switchExit === exit;
  return (
    status === 0 &&
    ascending(lowest, floors?.[0] ?? lowest, entry, "entryRate" in row ? exit : switchEntry) &&
    ascending(lowest, floors?.[1] ?? lowest, switchEntry, switchExit) &&
    switchEntry <= buy + 1e-12 * levelSize(row, switchEntry)
  );
}

/** The same, with every other result finite, and none negative that cannot be. */
export function isSound(row) {
  const positive = isLongRun(row) ? LONG_RUN.slice(2) : ["entryValue", "switchEntryValue"];
  return (
    inOrder(row) &&
    positive.every((name) => row[name] >= 0) &&
    (isLongRun(row) ? LONG_RUN : VALUES).every((name) => Number.isFinite(row[name]))
  );
}

/** The tolerance of score.mjs on one value of a solved row. */
export const valueTolerance = (row, name) => 1e-11 * Math.max(Math.abs(row[name]), levelSize(row, row.exit));

/** The same row, solved or not, with levels multiplied by `unit` and rates by `clock`. */
export function rescale(row, unit, clock = 1) {
  const scaled = { ...row };
  const multiply = (factor, ...names) => {
    for (const name of names) if (typeof row[name] === "number") scaled[name] *= factor;
  };
  multiply(unit, "entryCost", "exitCost", "stopLoss", "spot", ...LEVELS, ...FLOORS, ...VALUES, "profitRate");
  multiply(clock, "mu", "rate", "entryRate", "profitRate", "profitVariance");
  multiply(unit * unit, "profitVariance");
  multiply(1 / clock, "cycleTime");
  scaled.theta = row.model === "xou" ? row.theta + Math.log(unit) : row.theta * unit;
  scaled.sigma = row.sigma * { cir: Math.sqrt(unit), ou: unit, xou: 1 }[row.model ?? "cir"] * Math.sqrt(clock);
  return scaled;
}

/**
 * A solved row in the oracle's form, so that the scores can compare another answer with it. Plain CIR's entry levels
 * are allowed more as the margin 1 − c_b/V(0) shrinks, and `valueAtZero` is called for those rows.
 */
export function asOracleRow(row, valueAtZero) {
  const hasFloors = "stopLoss" in row || row.model === "xou";
  const kept = Object.entries(row).filter(([name]) => hasFloors || !FLOORS.includes(name));
  const hasMargin = (row.model ?? "cir") === "cir" && !hasFloors && !isLongRun(row) && row.entryCost > 0;
  return {
    ...Object.fromEntries(kept.map(([name, value]) => [name, Number.isNaN(value) ? null : value])),
    margin: hasMargin ? 1 - row.entryCost / valueAtZero() : 1,
  };
}
