import { describe, expect, test } from "vitest";
import { fit, fitPair } from "../../src/calibration/index.js";
import { dt, geometricWalk, ouLikelihood, outcome, pairOf } from "./series.js";

const spreadAt = ([first, second], hedge) =>
  first.map((price, i) => price / first[0] - (hedge * second[i]) / second[0]);
const likelihoodAt = (legs, hedge, model) =>
  outcome(() => fit(spreadAt(legs, hedge), { dt, model, force: true })).logLikelihood ?? -Infinity;

describe("fitPair", () => {
  test.each([-1.5, 0, 0.6, 1, 2.5])("finds a hedge of %d, and says what to hold", (hedge) => {
    const legs = pairOf(hedge, 750, 3);
    const fitted = fitPair(...legs, { dt });
    expect(fitted).toMatchObject({ model: "ou", warnings: [] });
    expect(Math.abs(fitted.hedge - hedge)).toBeLessThan(3 * fitted.standardErrors.hedge);
    expect(fitted.logLikelihood).toBeCloseTo(ouLikelihood(spreadAt(legs, fitted.hedge), fitted), 7);
    const { first, second } = fitted.holdings;
    fitted.spread.forEach((value, i) => expect(first * legs[0][i] + second * legs[1][i]).toBeCloseTo(value, 13));
  });

  test.each(["ou", "xou", "cir"])("is the top of the %s likelihood, whose curvature is the hedge's error", (model) => {
    const legs = pairOf(0.6, 200, 2);
    const { hedge, logLikelihood, standardErrors } = fitPair(...legs, { dt, model });
    const [below, above] = [-0.01, 0.01].map((move) => likelihoodAt(legs, hedge + move * standardErrors.hedge, model));
    expect((above - below) / 0.02).toBeCloseTo(0, 4);
    expect((2 * logLikelihood - below - above) / 0.01 ** 2).toBeCloseTo(1, 2);
  });

  test.each([
    ["ou", 60],
    ["xou", 25],
  ])("is beaten by no hedge on a wide scan, for %s", (model, count) => {
    let fits = 0;
    for (let seed = 0; seed < count; seed++) {
      // Short, and half of them unrelated: these have the most local maxima.
      const legs =
        seed % 2 ? pairOf(seed / 20 - 1, 25, seed, { mu: 80 }) : [0, 1e3].map((k) => geometricWalk(25, 0.5, seed + k));
      const fitted = outcome(() => fitPair(...legs, { dt, model, force: true }));
      if (typeof fitted === "string") continue;
      fits++;
      for (let angle = -1.55; angle < 1.55; angle += 0.031) {
        expect(likelihoodAt(legs, Math.tan(angle), model)).toBeLessThan(fitted.logLikelihood + 1e-9);
      }
    }
    expect(fits).toBeGreaterThan(0.7 * count);
  });

  test("keeps its digits when the spread is a billionth of the prices", () => {
    const [loose, tight] = [1e-4, 1e-9].map((sigma) => fitPair(...pairOf(0.6, 500, 1, { sigma }), { dt }));
    expect((tight.hedge - 0.6) / 1e-9).toBeCloseTo((loose.hedge - 0.6) / 1e-4, 4);
    expect(tight.mu).toBeCloseTo(loose.mu, 3);
  });

  const [first, second] = pairOf(0.6, 100);
  test.each([
    ["unequal lengths", first, second.slice(1), /first has 101 observations and second has 100/],
    ["a hole", first, second.with(7, NaN), /second\[7\] must be finite; got NaN/],
    ["a first price of zero", first.with(0, 0), second, /first\[0\] is 0.*start where both are above zero/],
    ["a constant", first, second.map(() => 3), /the second series is constant at 3; fit the other series alone/],
    ["a copy", first, first.map((price) => 3 * price + 1), /lockstep/],
    ["too few", first.slice(0, 9), second.slice(0, 9), /too short/],
    ["no second series", first, { dt }, /second must be an array/],
  ])("refuses %s", (_, a, b, message) => {
    expect(() => fitPair(a, b, { dt })).toThrow(message);
  });

  test.each(["cir", "xou"])("says when %s bars the hedge that the steps point to", (model) => {
    const words = (hedge) => {
      const result = outcome(() => fitPair(...pairOf(hedge, 1260, 3, { sigma: 0.05 }), { dt, model }));
      return result.warnings?.join() ?? result;
    };
    expect(words(1.5)).toMatch(/bars the hedge of 1\.5\d? .*model: "ou"/);
    expect(words(0.6)).toBe("");
  });

  test("sends a spread that crosses zero to ou", () => {
    expect(() => fitPair(...pairOf(1.5, 500, 1, { sigma: 0.002 }), { dt, model: "xou" })).toThrow(/pass model: "ou"/);
  });
});
