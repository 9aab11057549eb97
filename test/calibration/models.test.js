import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fit } from "../../src/calibration/index.js";
import { dt, geometricWalk, ouLikelihood, outcome, pathOf, PROCESSES } from "./series.js";

const NAMES = ["mu", "theta", "sigma"];
const PAIRS = { muTheta: [0, 1], muSigma: [0, 2], thetaSigma: [1, 2] };

describe.each([
  { model: "ou", mu: 6, theta: -2, sigma: 3 },
  { model: "ou", mu: 150, theta: 1e3, sigma: 0.01 },
  { model: "xou", mu: 9, theta: 3, sigma: 0.6 },
])("a fit of $model at mu $mu", (process) => {
  const { model } = process;
  const path = pathOf(process, 400);
  const fitted = fit(path, { dt, model });
  const logs = path.map(Math.log);
  const jacobian = logs.slice(1).reduce((sum, log) => sum + log);
  /** So many standard errors from the estimates. */
  const likelihoodAt = (moves) => {
    const moved = Object.fromEntries(
      NAMES.map((name, i) => [name, fitted[name] + moves[i] * fitted.standardErrors[name]]),
    );
    return model === "ou" ? ouLikelihood(path, moved) : ouLikelihood(logs, moved) - jacobian;
  };
  const h = 0.003;
  const along = (i, j, a, b) => likelihoodAt(NAMES.map((_, k) => h * (a * (k === i) + b * (k === j))));

  test("is the maximum of the density of the series as given", () => {
    expect(fitted).toMatchObject({ model, dt, observations: 401, feller: model === "xou" });
    expect(fitted.logLikelihood).toBeCloseTo(likelihoodAt([0, 0, 0]), 6);
    for (const i of [0, 1, 2]) expect((along(i, i, 1, 0) - along(i, i, -1, 0)) / (2 * h)).toBeCloseTo(0, 4);
  });

  test("has errors and correlations that invert the curvature", () => {
    const correlation = NAMES.map((_, i) => NAMES.map((_, j) => Number(i === j)));
    for (const [name, [i, j]] of Object.entries(PAIRS))
      correlation[i][j] = correlation[j][i] = fitted.correlations[name];
    const bend = (i, j) =>
      (along(i, j, 1, -1) + along(i, j, -1, 1) - along(i, j, 1, 1) - along(i, j, -1, -1)) / (4 * h * h);
    for (const i of [0, 1, 2]) {
      for (const j of [0, 1, 2]) {
        expect(correlation[j].reduce((sum, entry, k) => sum + bend(i, k) * entry, 0)).toBeCloseTo(Number(i === j), 2);
      }
    }
  });
});

test("an OU fit follows a change of unit, sign and origin", () => {
  const path = pathOf(PROCESSES[1], 300);
  const base = fit(path, { dt, model: "ou" });
  const unit = fc.tuple(fc.integer({ min: -250, max: 250 }), fc.constantFrom(-1, 1)).map(([n, sign]) => sign * 10 ** n);
  const property = fc.property(unit, fc.integer({ min: -1e5, max: 1e5 }), (scale, shift) => {
    const got = fit(
      path.map((value) => (value + shift) * scale),
      { dt, model: "ou" },
    );
    expect(got.mu).toBeCloseTo(base.mu, 7);
    expect(got.theta / scale - shift).toBeCloseTo(base.theta, 7);
    expect(got.sigma / Math.abs(scale)).toBeCloseTo(base.sigma, 7);
    expect(got.warnings).toEqual(base.warnings);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test.each([
  { model: "cir", mu: 4, theta: 1, sigma: 1.3 },
  { model: "ou", mu: 4, theta: 4, sigma: 2.5 },
  { model: "xou", mu: 4, theta: 0, sigma: 1.3 },
])("the likelihood picks out $model", (process) => {
  const path = pathOf(process, 1500);
  const [best] = PROCESSES.map(({ model }) => fit(path, { dt, model })).sort(
    (x, y) => y.logLikelihood - x.logLikelihood,
  );
  expect(best.model).toBe(process.model);
});

describe("a refusal", () => {
  test("of a value that is not positive suggests ou", () => {
    const path = pathOf({ model: "ou", mu: 12, theta: 0.1, sigma: 1 }, 500);
    for (const model of ["cir", "xou"])
      expect(() => fit(path, { dt, model })).toThrow(/must be finite and > 0.*; pass model: "ou", or/);
  });

  test("of such a value says why ou would not do either", () => {
    const rising = pathOf(PROCESSES[1], 500).map((value, i) => value - 30 + (i * i) / 100);
    expect(() => fit(rising, { dt })).toThrow(
      /> 0.*; the ou model takes such values, but .* it trends.*; fit a longer/,
    );
  });

  test("offers only options that work, and always some step", () => {
    const seen = new Set();
    for (let seed = 0; seed < 240; seed++) {
      const walk = geometricWalk(60, 0.5, seed);
      const noise = pathOf({ model: "ou", mu: 900, theta: 5, sigma: 10 }, 60, seed);
      const series = [walk, walk.map((value) => value - 50), noise][seed % 3];
      const options = { dt, model: PROCESSES[(seed >> 2) % 3].model };
      const message = outcome(() => fit(series, options));
      if (typeof message !== "string") continue;
      const [model, force] = [/model: "(\w+)"/.exec(message)?.[1], message.includes("force: true")];
      seen.add(`${model !== undefined} ${force}`);
      if (!model && !force) {
        expect(message).toMatch(/; (fit a|sample more)/);
        expect(() => fit(series, { ...options, force: true })).toThrow(RangeError);
        continue;
      }
      const fitted = fit(series, { dt, model: model ?? options.model, force });
      expect(fitted.mu).toBeGreaterThan(0);
      expect(fitted.warnings.some((warning) => warning.includes("forced"))).toBe(force);
    }
    expect(seen.size).toBe(4);
  });

  test("is not needed for force to leave a good fit alone", () => {
    const path = pathOf(PROCESSES[0], 800);
    expect(fit(path, { dt, force: true })).toEqual(fit(path, { dt }));
  });
});
