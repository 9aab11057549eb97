import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { INPUT_FIELDS } from "../../src/core/fields.js";
import { MODEL_NAMES, MODELS, ruleOf } from "../../src/core/models.js";
import { linearTicks, logTicks } from "../../src/explorer/charts/ticks.js";
import { usualRange } from "../../src/explorer/inputs/ranges.js";
import {
  digitsToSeparate,
  duration,
  formatNumber,
  NOT_NEGATIVE,
  parseNumber,
  POSITIVE,
} from "../../src/explorer/numbers.js";
import { splitAtFlags } from "../../src/explorer/prices/flags.js";
import { outlineOf } from "../../src/explorer/trading.js";

const SEEDED = { seed: 7, numRuns: 300 };
const magnitude = (low, high) => fc.integer({ min: low * 1000, max: high * 1000 }).map((power) => 10 ** (power / 1000));

describe("a field's text", () => {
  test.each([
    [" 0.05 ", 0.05],
    [".5", 0.5],
    ["1E-3", 0.001],
    ["1e−3", 0.001],
    ["0", 0],
  ])("%j is %d", (text, value) => expect(parseNumber(text, NOT_NEGATIVE)).toBe(value));

  test.each([
    ["", /Enter a number/],
    ["0x10", /Enter a number/],
    ["Infinity", /Enter a number/],
    ["1,000", /no commas/],
    ["5%", /5% is 0.05/],
    ["1e999", /Too large/],
    ["1e-999", /Too small/],
    ["0", /above 0/],
    ["-1", /above 0/],
  ])("%j is explained", (text, problem) => expect(parseNumber(text, POSITIVE)).toMatch(problem));

  test("a number that the page writes can be read back", () => {
    const readsBack = (value) => Math.abs(parseNumber(formatNumber(value, 6), POSITIVE) / value - 1) <= 5e-6;
    fc.assert(fc.property(magnitude(-300, 300), readsBack), SEEDED);
  });

  test("close levels get enough digits to differ", () => {
    const differ = (level, gap) => {
      const digits = digitsToSeparate(level, level * (1 + gap));
      return level.toPrecision(digits) !== (level * (1 + gap)).toPrecision(digits);
    };
    fc.assert(fc.property(magnitude(-6, 6), magnitude(-12, 0), differ), SEEDED);
  });
});

describe("ranges", () => {
  test.each(MODEL_NAMES)("under %s an automatic range holds the present value, in any unit", (model) => {
    const names = INPUT_FIELDS.filter((name) => !MODELS[model].refuses[name]);
    const value = (name) => {
      const size = model === "xou" && name === "theta" ? magnitude(-3, 2) : magnitude(-12, 12);
      return ruleOf(name, model).holds(-1)
        ? fc.oneof(
            size,
            size.map((x) => -x),
            fc.constant(0),
          )
        : size;
    };
    const holds = (values, name) => {
      const [from, to] = usualRange(name, { model, ...values });
      return from < to && from <= values[name] && values[name] <= to && ruleOf(name, model).holds(from);
    };
    const inputs = fc.record(Object.fromEntries(names.map((name) => [name, value(name)])));
    fc.assert(fc.property(inputs, fc.constantFrom(...names), holds), SEEDED);
  });

  test("ticks are round and fit the room", () => {
    expect(linearTicks(0.013, 0.19, 6)).toEqual([0.05, 0.1, 0.15]);
    expect(logTicks(0.02, 1, 8)).toEqual([0.02, 0.05, 0.1, 0.2, 0.5, 1]);
    expect(logTicks(1e-4, 0.5, 5)).toEqual([1e-4, 1e-3, 0.01, 0.1]);
    expect(logTicks(1e-6, 1, 4)).toEqual([1e-6, 1e-4, 0.01, 1]);
    expect(logTicks(0.21, 0.22, 8)).toBeUndefined();
  });
});

test.each([
  [1, "1 year"],
  [7 / 365.25, "0.0192 years (7 days)"],
  [950, "950 years"],
  [6.83e223, "never, in practice"],
  [Infinity, "never, in practice"],
])("a wait of %d is %s", (years, words) => expect(duration(years)).toBe(words));

test("a message's flags are found, but not within the user's own names", () => {
  const message = "x --force is 0; try --to 2008-12-09 --force, or --column";
  expect(splitAtFlags(message, ["x --force"])).toEqual([
    "x --force is 0; try ",
    [
      { name: "to", value: "2008-12-09" },
      { name: "force", value: "" },
    ],
    ", or ",
    [{ name: "column" }],
    "",
  ]);
});

test("the outline of a long series is short, in order, and keeps its ends and any spike", () => {
  const keeps = (length, share, spike) => {
    const values = Float64Array.from({ length }, (_, i) => Math.sin(i));
    const at = Math.floor(share * (length - 1));
    values[at] = spike;
    const outline = outlineOf(values);
    expect(outline).toEqual(expect.arrayContaining([0, at, length - 1]));
    return outline.length <= 1602 && outline.every((index, i) => i === 0 || index > outline[i - 1]);
  };
  const cases = [fc.integer({ min: 2, max: 20_000 }), magnitude(-2, 0), fc.constantFrom(-5, 5)];
  fc.assert(fc.property(...cases, keeps), { ...SEEDED, numRuns: 30 });
});
