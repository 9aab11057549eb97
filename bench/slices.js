// Thin slices of the domains, which random rows of a whole domain seldom reach, and where the kernels change method.

/** @typedef {import("./domains.js").Domain} Domain */

/** @type {(u: number, low: number, high: number) => number} */
const between = (u, low, high) => low * (high / low) ** u;

/** @type {(u: number, low: number, high: number) => number} */
const uniform = (u, low, high) => low + (high - low) * u;

/** @type {(model: Domain["model"], row: Domain["row"]) => Domain} */
const slice = (model, row) => ({ model, longRun: false, row });

/** CIR in the kernels' unit, and OU with s = 1. */
const UNIT = { mu: 1, sigma: Math.SQRT2 };

/**
 * A row whose turning level is 3 to 12 deviations below the mean, where the solutions go from series to fractions.
 * @param {import("./domains.js").Draw} draw @param {number} theta @param {number} s
 */
function pastTheMean(draw, theta, s) {
  const depth = s * uniform(draw(), 3, 12);
  const [entryCost, exitCost] = [draw(), draw()].map((u) => s * between(u, 1e-6, 1));
  const spot = theta - depth + s * uniform(draw(), -3, 5);
  return { ...UNIT, theta, rate: depth / (theta - depth), entryCost, exitCost, spot };
}

/** @type {(row: Record<string, number>, s: number, u: number) => Record<string, number>} */
const stopped = (row, s, u) => ({ ...row, stopLoss: row.theta / (1 + row.rate) - s * between(u, 0.1, 4) });

/** @type {Record<string, Domain>} */
export const SLICES = {
  "cir-vanishing": slice("cir", (draw) => {
    const theta = between(draw(), 3, 3e3);
    const exitCost = Math.min(10 * theta, theta + uniform(draw(), 0, 800) + uniform(draw(), 0, 35) * Math.sqrt(theta));
    return {
      ...UNIT,
      theta,
      rate: between(draw(), 1e-7, 1e3),
      entryCost: 0,
      exitCost,
      spot: between(draw(), 1e-12, 1),
    };
  }),
  "cir-tiny-stop": slice("cir", (draw) => {
    const theta = between(draw(), 1e-2, 300);
    const [entryCost, exitCost] = [draw(), draw()].map((u) => Math.min(theta, Math.sqrt(theta)) * between(u, 1e-8, 1));
    const stopLoss = theta * between(draw(), 1e-100, 1e-2);
    const spot = stopLoss * (1 + between(draw(), 1e-6, 1e20) * Math.min(1, 1e-18 / stopLoss));
    return { ...UNIT, theta, rate: between(draw(), 1e-6, 30), entryCost, exitCost, stopLoss, spot };
  }),
  "cir-drift": slice("cir", (draw) => {
    const theta = between(draw(), 250, 1e8);
    return pastTheMean(draw, theta, Math.sqrt(theta));
  }),
  "cir-drift-stop": slice("cir", (draw) => {
    const theta = between(draw(), 400, 1e8);
    return stopped(pastTheMean(draw, theta, Math.sqrt(theta)), Math.sqrt(theta), draw());
  }),
  "ou-drift": slice("ou", (draw) => pastTheMean(draw, between(draw(), 13, 1e4), 1)),
  "ou-drift-stop": slice("ou", (draw) => stopped(pastTheMean(draw, between(draw(), 13, 1e4), 1), 1, draw())),
};
