import fc from "fast-check";
import { expect, test } from "vitest";
import { csvEncoder } from "../../src/files/write/text.ts";

function format(numbers) {
  const { bytes } = csvEncoder([{ name: "x", type: "number" }]).encode([Float64Array.from(numbers)]);
  return Buffer.from(bytes).toString().split("\n", numbers.length);
}

/** The engine's own shortest digits are the reference. */
function expectEngineDigits(numbers) {
  const texts = format(numbers);
  const expected = (x) => (Object.is(x, -0) ? "-0" : String(x)).replace(/^-?\d+$/, "$&.0");
  const wrong = Array.from(numbers).flatMap((x, row) => (texts[row] === expected(x) ? [] : [[x, texts[row]]]));
  expect(wrong.slice(0, 5)).toEqual([]);
}

function withNeighbours(numbers) {
  const bits = [...new BigUint64Array(Float64Array.from(numbers).buffer)];
  return new Float64Array(BigUint64Array.from(bits.flatMap((word) => [word - 1n, word, word + 1n])).buffer);
}

const count = (length, value) => Array.from({ length }, (_, index) => value(index));

test("notation", () => {
  const cases = {
    "0.0": 0,
    "-0.0": -0,
    "100.0": 100,
    "-1.5": -1.5,
    0.000001: 1e-6,
    "1e-7": 1e-7,
    "100000000000000000000.0": 1e20,
    "1e+21": 1e21,
    "-0.0000012345678901234567": -0.0000012345678901234567,
    "1.7976931348623157e+308": Number.MAX_VALUE,
    "": NaN,
  };
  expect(format(Object.values(cases))).toEqual(Object.keys(cases));
});

test("powers of two, where the rounding interval is lopsided", () =>
  expectEngineDigits(withNeighbours(count(2098, (index) => 2 ** (index - 1074)))));

test("short decimals at every exponent", () => {
  const decimals = [1, 5, 9.5, 1.2345678].flatMap((digits) => count(631, (index) => +`${digits}e${index - 323}`));
  expectEngineDigits(withNeighbours(decimals));
});

test("small subnormals, and ties between two shortest decimals", () => {
  expectEngineDigits(count(5000, (index) => index * Number.MIN_VALUE));
  expectEngineDigits(count(5000, (index) => 2 ** 49 + index / 8));
});

test("random bit patterns", () => {
  let state = 1n;
  const words = BigUint64Array.from({ length: 200_000 }, () => {
    return (state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n));
  });
  expectEngineDigits(new Float64Array(words.buffer).filter(Number.isFinite));
});

test("runs of equal numbers", () => {
  const runs = fc.array(fc.tuple(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.nat(3)));
  const property = fc.property(runs, (pairs) => expectEngineDigits(pairs.flatMap(([x, n]) => count(n, () => x))));
  fc.assert(property, { seed: 3 });
});
