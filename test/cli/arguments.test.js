import fc from "fast-check";
import { expect, test } from "vitest";
import { parseAxis, parseCount, parseNumber, parseStopAxis } from "../../src/cli/arguments.ts";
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

test.each(["0", "-1", "1.5", "", "two", "200%"])("%j is no count", (text) =>
  expect(() => parseCount(text)).toThrow(/whole/),
);

test.each([
  ["0.2", 0.2],
  ["0.1, 0.2,4e-1", [0.1, 0.2, 0.4]],
  ["-1,-0.5,0", [-1, -0.5, 0]],
  ["0,0.7%,25bp", [0, 0.007, 0.0025]],
  ["-5%:5%:3", { from: -0.05, to: 0.05, count: 3, scale: "linear" }],
  ["0.1:2:100", { from: 0.1, to: 2, count: 100, scale: "linear" }],
  ["1e-4:1e-2:1e3:log", { from: 1e-4, to: 1e-2, count: 1000, scale: "log" }],
])("the axis %s", (text, axis) => expect(parseAxis(text)).toEqual(axis));

test.each(["", "1,,2", "1,", "1:2", "1:2:", "1:2:3:4", "1:2:3:ln", "1,2:3:4", "1:2:3:log:5"])("%j is no axis", (text) =>
  expect(() => parseAxis(text)).toThrow(/Expected 0.2, a list/),
);

test.each(["0,001", "1,05", "1,000", "0.1,0,02"])("the decimal comma in %j is not taken for a list", (text) =>
  expect(() => parseAxis(text)).toThrow(/write 0.05, not 0,05/),
);

test.each(["2,5%", "1:5%:9"])("%j has a unit on some points only", (text) =>
  expect(() => parseAxis(text)).toThrow(/every point a unit/),
);

test.each(["5%", "500bp", "+.05", " 5E-2 "])("%j is read as a cell is", (text) => expect(parseNumber(text)).toBe(0.05));

test("only a list of stop-losses may say none", () => {
  expect(parseStopAxis("none,-1")).toEqual([-Infinity, -1]);
  expect(() => parseAxis("none,-1")).toThrow(/Expected/);
});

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
