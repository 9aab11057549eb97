import fc from "fast-check";
import { expect, test } from "vitest";
import { parseAxis, parseCount, parseNumber } from "../../src/cli/arguments.ts";
import { parseShard, shardRows } from "../../src/cli/grid/shard.ts";

test("any double reads back from its text", () => {
  const doubles = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(doubles, (x) => parseNumber(String(x)) === x),
    { seed: 5 },
  );
});

test.each(["", " ", "0x10", "1_000", "5k", "0,05", "NaN", "Infinity", "1e", "1e999", "1e-999"])(
  "%j is no number",
  (text) => expect(() => parseNumber(text)).toThrow(/number/),
);

test.each(["0", "-1", "1.5", "", "two"])("%j is no count", (text) => expect(() => parseCount(text)).toThrow(/whole/));

test.each([
  ["0.2", 0.2],
  ["0.1, 0.2,4e-1", [0.1, 0.2, 0.4]],
  ["0.1:2:100", { from: 0.1, to: 2, count: 100, scale: "linear" }],
  ["1e-4:1e-2:1e3:log", { from: 1e-4, to: 1e-2, count: 1000, scale: "log" }],
])("the axis %s", (text, axis) => expect(parseAxis(text)).toEqual(axis));

test.each(["", "1,,2", "1,", "1:2", "1:2:", "1:2:3:4", "1:2:3:ln", "1,2:3:4", "1:2:3:log:5"])("%j is no axis", (text) =>
  expect(() => parseAxis(text)).toThrow(/Expected 0.2, a list/),
);

test.each(["0,001", "1,05", "1,000", "0.1,0,02"])("the decimal comma in %j is not taken for a list", (text) =>
  expect(() => parseAxis(text)).toThrow(/write 0.05, not 0,05/),
);

test("a list may hold zero and numbers below one", () => expect(parseAxis("1,0,0.05,0e0")).toEqual([1, 0, 0.05, 0]));

test.each(["0/4", "5/4", "1/0", "1", "1/2/3", "1.5/4", "/4"])("%j is no shard", (text) =>
  expect(() => parseShard(text)).toThrow(/k\/n/),
);

test("shards tile a grid of any size evenly", () => {
  const property = fc.property(fc.maxSafeNat(), fc.integer({ min: 1, max: 50 }), (rows, count) => {
    const shards = Array.from({ length: count }, (_, index) => shardRows(rows, { number: index + 1, count }));
    expect([...shards.map(({ start }) => start), rows]).toEqual([0, ...shards.map((s) => s.start + s.length)]);
    const lengths = shards.map(({ length }) => length);
    expect(Math.max(...lengths) - Math.min(...lengths)).toBeLessThanOrEqual(1);
  });
  fc.assert(property, { seed: 6 });
});
