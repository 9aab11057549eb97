// Random rows of each domain of full accuracy in docs/accuracy.md, faces included.
import { SLICES } from "./slices.js";
import { seededRandom, tabulate } from "./workloads.js";

/** @typedef {"cir" | "ou" | "xou"} Model */
/** @typedef {Record<string, number>} Row */
/** @typedef {() => number} Draw Uniform on [0, 1). */
/**
 * `row` takes a fixed number of draws and is piecewise continuous in them, so a search can move them and stay inside.
 * @typedef {{ model: Model, longRun: boolean, row: (draw: Draw) => Row }} Domain
 */

/** Log-uniform, and on a face one time in ten. @type {(u: number, low: number, high: number) => number} */
const between = (u, low, high) => (u < 0.05 ? low : u > 0.95 ? high : low * (high / low) ** ((u - 0.05) / 0.9));

/** The same, but 0 one time in ten. @type {typeof between} */
const zeroOr = (u, low, high) => (u < 0.1 ? 0 : between((u - 0.1) / 0.9, low, high));

/** The same, with either sign. @type {typeof between} */
const signed = (u, low, high) => Math.sign(u - 0.5) * zeroOr(Math.abs(2 * u - 1), low, high);

/** @type {<T>(u: number, ...choices: T[]) => T} */
const oneOf = (u, ...choices) => choices[Math.floor(u * choices.length)];

/**
 * The process, the size s of its moves in money, and `move(level, x)`: the level x such moves higher.
 * @typedef {{ mu: number, theta: number, sigma: number, s: number, move: (level: number, x: number) => number }} Process
 * @type {Record<Model, (draw: Draw, leastBeta: number) => Process>}
 */
const PROCESSES = {
  cir(draw, leastBeta) {
    const [mu, theta, beta] = [between(draw(), 1e-3, 1e3), between(draw(), 1e-4, 1e4), between(draw(), leastBeta, 1e8)];
    const spread = 1 / Math.sqrt(Math.max(beta, 1));
    /** @type {Process["move"]} */
    const move = (level, x) => (x > 0 ? level * (1 + x * spread) : Math.max(level * Math.exp(x * spread), 1e-290));
    return { mu, theta, sigma: Math.sqrt((2 * mu * theta) / beta), s: theta * spread, move };
  },
  ou(draw) {
    const [mu, s] = [between(draw(), 1e-3, 1e3), between(draw(), 1e-4, 1e4)];
    return { mu, theta: s * signed(draw(), 1e-2, 1e4), sigma: s * Math.sqrt(2 * mu), s, move: (y, x) => y + s * x };
  },
  xou(draw) {
    const [mu, s, theta] = [between(draw(), 1e-3, 1e3), between(draw(), 1e-3, 3), signed(draw(), 0.1, 20)];
    /** @type {Process["move"]} */
    const move = (level, x) => level * Math.exp(Math.max(-300, Math.min(s * x, 30)));
    return { mu, theta, sigma: s * Math.sqrt(2 * mu), s: Math.exp(theta) * Math.min(s, 1), move };
  },
};

/**
 * The ranges of a = rate/mu and of each cost. Costs are in units of s, or of theta with `costsOfTheta`.
 * @typedef {{ model: Model, a: [number, number], cost: [number, number], costsOfTheta?: true, stop?: true }} Box
 * @type {Record<string, Box>}
 */
const BOXES = {
  cir: { model: "cir", a: [1e-7, 1e3], cost: [1e-12, 10], costsOfTheta: true },
  ou: { model: "ou", a: [1e-7, 1e3], cost: [1e-10, 30] },
  xou: { model: "xou", a: [1e-6, 10], cost: [1e-8, 10] },
  "cir-stop": { model: "cir", a: [1e-6, 30], cost: [1e-8, 1], stop: true },
  "ou-stop": { model: "ou", a: [1e-6, 30], cost: [1e-8, 1], stop: true },
};

/** Moves from y_s down to the stop: mostly a few, but also next to none, a vast number, or upward. @param {Draw} draw */
function stopDepth(draw) {
  const u = draw();
  const usual = between(u, 0.3, 8);
  const unusual = [between(u, 1e-7, 0.3), between(u, 8, 1e4), oneOf(draw(), between(u, 1e4, 1e12), 10 ** (290 * u))];
  return oneOf(draw(), usual, usual, usual, usual, usual, unusual[0], ...unusual, -between(u, 1e-7, 3));
}

/** @param {Box} box @param {boolean} withEntryRate @returns {Domain} */
function timing({ model, a, cost, costsOfTheta, stop }, withEntryRate) {
  /** @param {Draw} draw */
  function row(draw) {
    const { mu, theta, sigma, s, move } = PROCESSES[model](draw, stop ? 1e-2 : 1e-3);
    const discount = between(draw(), ...a);
    const [entryCost, exitCost] = [draw(), draw()].map((u) => (costsOfTheta ? theta : s) * zeroOr(u, ...cost));
    /** @type {Row} */
    const fields = { mu, theta, sigma, rate: mu * discount, entryCost, exitCost };
    if (withEntryRate) {
      const u = draw();
      const near = Math.max(a[0], Math.min(discount * Math.exp(signed(u, 1e-3, 3)), a[1]));
      fields.entryRate = mu * oneOf(draw(), between(u, ...a), near);
    }
    const mean = model === "xou" ? Math.exp(theta) : theta;
    const turn = model === "xou" ? mean * Math.exp(-discount) : (theta + discount * exitCost) / (1 + discount);
    if (stop) fields.stopLoss = move(turn, -stopDepth(draw));
    const u = draw();
    const spots = [move(mean, 10 * u - 5), move(turn, 10 * u - 5), move(turn, signed(u, 1e-4, 1e3))];
    if (stop) spots.push(move(Math.max(fields.stopLoss, move(turn, -1e90)), signed(u, 1e-6, 1)));
    else if (model === "cir") spots.push(theta * between(u, 1e-3, 10), theta * zeroOr(u, 1e-12, 1e6));
    return { ...fields, spot: oneOf(draw(), ...spots) };
  }
  return { model, longRun: false, row };
}

/** @param {Model} model @param {[number, number]} cost @returns {Domain} */
function longRun(model, cost) {
  /** @param {Draw} draw */
  function row(draw) {
    const { mu, theta, sigma, s } = PROCESSES[model](draw, 1e-3);
    return { mu, theta, sigma, entryCost: s * zeroOr(draw(), ...cost), exitCost: s * zeroOr(draw(), ...cost) };
  }
  return { model, longRun: true, row };
}

/** @type {Record<string, Domain>} */
export const DOMAINS = {
  ...Object.fromEntries(Object.entries(BOXES).map(([name, box]) => [name, timing(box, false)])),
  ...Object.fromEntries(Object.entries(BOXES).map(([name, box]) => [`${name}-entry-rate`, timing(box, true)])),
  "cir-long-run": longRun("cir", [1e-10, 15]),
  "ou-long-run": longRun("ou", [1e-10, 30]),
  "xou-long-run": longRun("xou", [1e-8, 10]),
};

export const REGIONS = { ...DOMAINS, ...SLICES };

/** Seeded rows of a domain or a slice, each with its model. @param {string} name @param {number} count */
export function domainRows(name, count, seed = 1) {
  const { model, row } = REGIONS[name];
  const draw = seededRandom(seed);
  return Array.from({ length: count }, () => ({ model, ...row(draw) }));
}

/** The same rows as the argument of `solveBatch` or `solveLongRunBatch`. @param {string} name @param {number} count */
export function domainTable(name, count, seed = 1) {
  const { model, row } = REGIONS[name];
  const draw = seededRandom(seed);
  return { model, ...tabulate(count, () => row(draw)) };
}
