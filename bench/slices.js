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

/**
 * Round numbers, for which the kernels' unit is exactly 1. They meet the ties that random numbers never do.
 * @param {Domain["model"]} model @param {boolean} withStop
 */
const round = (model, withStop) =>
  slice(model, (draw) => {
    /** @type {(...choices: number[]) => number} */
    const any = (...choices) => choices[Math.floor(draw() * choices.length)];
    const s = model === "xou" ? any(1 / 512, 1 / 16, 0.5, 1, 2) : 1;
    const means = {
      cir: [0.01, 0.5, 1, 1.5, 2, 3, 10, 255, 256, 1e4, 1e6, 1e8],
      ou: [-1e4, -4, 0, 1, 2, 10, 1e4],
      xou: [0, 1],
    };
    const theta = any(...means[model]);
    const size = { cir: Math.min(theta, Math.sqrt(theta)), ou: 1, xou: Math.min(s, 1) }[model];
    const [rate, other] = [0, 1].map(() => 2 * any(1e-6, 1e-3, 0.1, 0.25, 0.5, 1, 2, 3, 4, 10));
    const [entryCost, exitCost] = [0, 1].map(() => size * any(0, 0, 1e-4, 0.01, 0.5, 1));
    const level = () => (model === "ou" ? theta * any(0, 0.5, 1) - any(0, 1, 2) : (theta || 1) * any(0.25, 0.5, 1));
    const row = { mu: 2, theta, sigma: 2 * s, rate, entryRate: any(rate, other), entryCost, exitCost, spot: level() };
    return withStop ? { ...row, stopLoss: level() } : row;
  });

/** @type {Record<string, Domain>} */
export const SLICES = {
  "cir-round": round("cir", false),
  "cir-round-stop": round("cir", true),
  "ou-round": round("ou", false),
  "ou-round-stop": round("ou", true),
  "xou-round": round("xou", false),
  "xou-impatient": slice("xou", (draw) => {
    const [s, rate, entryRate] = [between(draw(), 1e-3, 3), between(draw(), 1e-6, 1), between(draw(), 0.1, 10)];
    return { mu: 1, theta: 0, sigma: s * Math.SQRT2, rate, entryRate, entryCost: 0, exitCost: 0, spot: 1 };
  }),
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
  "cir-steep": slice("cir", (draw) => {
    const theta = between(draw(), 1, 1e8);
    const [entryCost, exitCost] = [draw(), draw()].map((u) =>
      u < 0.1 ? 0 : theta * between((u - 0.1) / 0.9, 1e-12, 1e-3),
    );
    const [rate, entryRate] = [between(draw(), 1, 1e3), between(draw(), 1, 1e3)];
    const spot = (theta / (1 + rate)) * between(draw(), 0.5, 2);
    return { ...UNIT, theta, rate, entryRate: draw() < 0.7 ? rate : entryRate, entryCost, exitCost, spot };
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
