import { library } from "./library.js";

/**
 * @typedef {object} Case
 * @property {string} title
 * @property {{ model: "cir" | "ou" | "xou", mu: number, theta: number, sigma: number }} process
 * @property {{ rate: number, entryCost: number, exitCost: number, stopLoss?: number }} terms
 * @property {number} years
 * @property {number} perYear observations
 */

/** Each keeps its stationary deviation s as mu changes, and costs are a share of s. */
const FAMILIES = /** @type {const} */ ({
  cir: { model: "cir", theta: 20, s: 7, cost: 0.02 },
  "cir, quiet": { model: "cir", theta: 100, s: 2, cost: 0.05 },
  "cir, reaches 0": { model: "cir", theta: 0.2, s: 0.24, cost: 0.005 },
  "cir, with a stop": { model: "cir", theta: 20, s: 4, cost: 0.02, stop: 2.5 },
  ou: { model: "ou", theta: 0, s: 0.05, cost: 0.05 },
  "ou, far from 0": { model: "ou", theta: 1, s: 0.02, cost: 0.05 },
  "ou, with a stop": { model: "ou", theta: 0.3, s: 0.05, cost: 0.02, stop: 3.5 },
  xou: { model: "xou", theta: 0, s: 0.3, cost: 0.02 },
});

/**
 * @param {keyof typeof FAMILIES} name
 * @param {number} mu
 * @param {number} years
 * @returns {Case}
 */
export function caseOf(name, mu, years, perYear = 252) {
  const family = FAMILIES[name];
  const { model, theta, s, cost } = family;
  const sigma = s * Math.sqrt((2 * mu) / (model === "cir" ? theta : 1));
  const stop = "stop" in family ? { stopLoss: theta - family.stop * s } : {};
  return {
    title: `${name}, ${mu} x ${years}${perYear === 252 ? "" : `, ${perYear} a year`}`,
    process: { model, mu, theta, sigma },
    terms: { rate: 0.05, entryCost: cost * s, exitCost: cost * s, ...stop },
    years,
    perYear,
  };
}

export const FAMILY_NAMES = /** @type {(keyof typeof FAMILIES)[]} */ (Object.keys(FAMILIES));
export const MODEL_NAMES = /** @type {const} */ (["cir", "ou", "xou"]);

const dt = 1 / 252;

/**
 * Daily prices with no drift in their logs.
 * @param {InstanceType<typeof library.Random>} random @param {number} steps @param {number} volatility
 */
export function geometricWalk(random, steps, volatility) {
  let log = 0;
  return new Float64Array(steps + 1).map(() => 100 * Math.exp((log += volatility * Math.sqrt(dt) * random.normal())));
}

export const HEDGE = 0.7;

/**
 * Daily prices whose spread at `HEDGE` is `process`, an OU with theta = 1 − `HEDGE`.
 * @param {number} mu @param {number} years @param {number} seed
 */
export function relatedPair(mu, years, seed) {
  const process = /** @type {const} */ ({ model: "ou", mu, theta: 1 - HEDGE, sigma: 0.015 * Math.sqrt(2 * mu) });
  const second = geometricWalk(new library.Random(seed + 1e9), 252 * years, 0.15);
  const spread = library.simulate(process, { dt, steps: 252 * years, seed });
  return { process, first: spread.map((value, i) => 80 * (value + (HEDGE * second[i]) / second[0])), second };
}
