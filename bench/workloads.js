// The rows that the benchmarks and the accuracy sweep run on.

/** @typedef {"mu" | "theta" | "sigma" | "rate" | "entryCost" | "exitCost"} Field */
/** @typedef {Record<Field, Float64Array>} Table */

/** @type {readonly Field[]} */
export const FIELDS = ["mu", "theta", "sigma", "rate", "entryCost", "exitCost"];

/** The standard million-point grid. */
export const GRID = {
  mu: { from: 0.1, to: 2, count: 100 },
  theta: 0.2,
  sigma: { from: 0.05, to: 0.5, count: 100 },
  rate: 0.05,
  entryCost: 0.001,
  exitCost: { from: 1e-4, to: 1e-2, count: 100 },
};

/** The standard grid with as many points of mu as make at least `rows` rows. @param {number} rows */
export function gridOfSize(rows) {
  return { ...GRID, mu: { ...GRID.mu, count: Math.ceil(rows / (GRID.sigma.count * GRID.exitCost.count)) } };
}

/** Uniform on [0, 1), from a Weyl sequence through MurmurHash3's finaliser. @param {number} seed */
export function seededRandom(seed) {
  let state = Math.imul(seed, 0x2545f491);
  return () => {
    let x = (state = (state + 0x9e3779b9) | 0);
    x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
    x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
    return ((x ^ (x >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** @template {string} Name @param {number} rows @param {(row: number) => Record<Name, number>} makeRow */
export function tabulate(rows, makeRow) {
  const table = /** @type {Record<Name, Float64Array>} */ ({});
  for (let i = 0; i < rows; i++) {
    const row = makeRow(i);
    for (const name in row) (table[name] ??= new Float64Array(rows))[i] = row[name];
  }
  return table;
}

/** Independent log-uniform rows of desk size. @param {number} rows @returns {Table} */
export function scatter(rows, seed = 1) {
  const { between } = drawing(seed);
  return tabulate(rows, () => {
    const theta = between(0.02, 0.5);
    return {
      mu: between(0.1, 5),
      theta,
      sigma: between(0.05, 0.6),
      rate: between(0.01, 0.1),
      entryCost: theta * between(1e-4, 5e-2),
      exitCost: theta * between(1e-4, 5e-2),
    };
  });
}

/**
 * Independent rows whose costs are a share of the standard deviation s. `process` draws the rest, given mu and rate.
 * @template {Record<string, number>} Drawn
 * @param {number} rows
 * @param {(draw: ReturnType<typeof drawing>, mu: number, rate: number) => Drawn & { s: number }} process
 */
function aroundDeviation(rows, process) {
  const draw = drawing(1);
  return tabulate(rows, () => {
    const mu = draw.between(0.5, 50);
    const rate = draw.between(0.01, 0.1);
    const { s, ...drawn } = process(draw, mu, rate);
    return { mu, rate, ...drawn, entryCost: s * draw.between(1e-3, 0.3), exitCost: s * draw.between(1e-3, 0.3) };
  });
}

/** Log-uniform, uniform and normal draws. @param {number} seed */
function drawing(seed) {
  const random = seededRandom(seed);
  return {
    /** @type {(low: number, high: number) => number} */
    between: (low, high) => low * (high / low) ** random(),
    /** @type {(low: number, high: number) => number} */
    uniform: (low, high) => low + (high - low) * random(),
    normal: () => Math.sqrt(-2 * Math.log1p(-random())) * Math.cos(2 * Math.PI * random()),
  };
}

/** OU rows, with a stop 1 to 4 deviations below y_s and a spot. They serve as exponential OU too. @param {number} rows */
export function spreads(rows) {
  return aroundDeviation(rows, (draw, mu, rate) => {
    const s = draw.between(0.005, 0.2);
    const theta = draw.uniform(-0.5, 1.5);
    const stopLoss = (mu * theta) / (mu + rate) - s * draw.between(1, 4);
    return { s, theta, sigma: s * Math.sqrt(2 * mu), stopLoss, spot: theta + s * draw.normal() };
  });
}

/** CIR rows with β in a band, and a spot. @param {number} rows @param {number} low @param {number} high */
export function betaBand(rows, low, high) {
  return aroundDeviation(rows, (draw, mu) => {
    const theta = draw.between(0.1, 100);
    const beta = draw.between(low, high);
    const s = theta / Math.sqrt(Math.max(beta, 1));
    return { s, theta, sigma: Math.sqrt((2 * mu * theta) / beta), spot: Math.abs(theta + s * draw.normal()) };
  });
}

/** Rows from the whole full-accuracy domain. Each coordinate is on a face of the box one time in ten. @param {number} rows */
export function wholeDomain(rows, seed = 1) {
  const random = seededRandom(seed);
  /** @type {(low: number, high: number) => number} */
  const between = (low, high) => (random() < 0.1 ? (random() < 0.5 ? low : high) : low * (high / low) ** random());
  const cost = () => (random() < 0.1 ? 0 : between(1e-12, 10));
  return tabulate(rows, () => {
    const mu = between(1e-3, 1e3);
    const theta = between(1e-4, 1e4);
    const spot = random() < 0.05 ? 0 : random() < 0.7 ? between(1e-3, 10) : between(1e-12, 1e6);
    return {
      mu,
      theta,
      sigma: Math.sqrt((2 * mu * theta) / between(1e-3, 1e8)),
      rate: mu * between(1e-7, 1e3),
      entryCost: theta * cost(),
      exitCost: theta * cost(),
      spot: theta * spot,
    };
  });
}

/**
 * A seeded random sample of a table's rows or of a solved grid's.
 * @param {Table | { axes: Table }} source
 * @param {number} rows
 * @returns {Table}
 */
export function sampleRows(source, rows) {
  const random = seededRandom(7);
  const columns = "axes" in source ? source.axes : source;
  return tabulate(rows, () => {
    const row = random();
    const pick = (/** @type {Float64Array} */ column) =>
      column[Math.floor(("axes" in source ? random() : row) * column.length)];
    return /** @type {Record<Field, number>} */ (Object.fromEntries(FIELDS.map((name) => [name, pick(columns[name])])));
  });
}
