import { execFileSync } from "node:child_process";
import { getEventListeners, once } from "node:events";
import { availableParallelism } from "node:os";
import fc from "fast-check";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { createPool, solveBatch, solveGrid } from "../../dist/index.js";
import { expectSameBits } from "./same-bits.js";

const ROW = { mu: 0.2, theta: 0.2, sigma: 0.3, rate: 0.05, entryCost: 0.001, exitCost: 0.001 };
// Trading, never-enter and invalid rows, in more than one chunk.
const GRID = {
  ...ROW,
  mu: { from: 0.1, to: 2, count: 61 },
  entryCost: [0.001, 1, -1],
  exitCost: range(1e-4, 1e-2, 97),
};
const ENDLESS = { ...ROW, mu: range(0.1, 2, 1e4), sigma: range(0.2, 0.5, 1e4), exitCost: range(1e-4, 1e-2, 1e4) };
const LARGE = { ...ENDLESS, mu: 0.2, sigma: range(0.2, 0.5, 1000) };

function range(from, to, count) {
  return { from, to, count };
}

function ownPool(threads) {
  const own = createPool({ threads });
  onTestFinished(own.close);
  return own;
}

const pool = createPool({ threads: 2 });
afterAll(pool.close);

describe("results", () => {
  test.each([1, 3])("a grid on %i threads has the bits of solveGrid", async (threads) => {
    const [actual, expected] = [await ownPool(threads).solveGrid(GRID), solveGrid(GRID)];
    expectSameBits(actual, expected);
    expect(Object.keys(actual)).toEqual(Object.keys(expected));
    expect([actual.axes, actual.shape]).toEqual([expected.axes, expected.shape]);
  });

  test("an axis longer than a chunk, with values", async () => {
    const axes = { ...ROW, mu: [0.2, 0.4], spot: range(0, 1, 5001) };
    expectSameBits(await pool.solveGrid(axes), solveGrid(axes));
  });

  test("any batch, bad entries included, has the bits of solveBatch", async () => {
    const entry = fc.oneof(fc.double({ min: 0.1, max: 0.6, noNaN: true }), fc.constantFrom(NaN, -1, "0.2", null));
    const batches = fc.record({ pattern: fc.array(entry, { minLength: 1 }), length: fc.nat(3000), spot: fc.boolean() });
    const property = fc.asyncProperty(batches, async ({ pattern, length, spot }) => {
      const mu = Array.from({ length }, (_, row) => pattern[row % pattern.length]);
      const sigma = Float32Array.from(mu, (_, row) => 0.2 + row / 1e4);
      const columns = { ...ROW, mu, sigma, ...(spot && { spot: 0.15 }) };
      expectSameBits(await pool.solveBatch(columns), solveBatch(columns));
    });
    await fc.assert(property, { seed: 1, numRuns: 15 });
  });

  test("one row, and no rows", async () => {
    for (const input of [ROW, { ...ROW, mu: [] }]) {
      expect(await pool.solveBatch(input)).toEqual(solveBatch(input));
      expect(await pool.solveGrid(input)).toEqual(solveGrid(input));
    }
  });

  test("the caller may reuse its arrays at once", async () => {
    const mu = Float64Array.from({ length: 20_000 }, (_, row) => 0.1 + row / 1e4);
    const expected = solveBatch({ ...ROW, mu });
    const calls = [pool.solveBatch({ ...ROW, mu }), pool.solveGrid({ ...ROW, mu })];
    mu.fill(-1);
    for (const result of await Promise.all(calls)) expectSameBits(result, expected);
    expect(mu.length).toBe(20_000);
  });

  test("refilling a batch too long to copy is an error, not a wrong answer", async () => {
    const mu = new Float64Array(2_000_001).fill(NaN);
    mu[2_000_000] = 0.2;
    expectSameBits(await pool.solveBatch({ ...ROW, mu }), solveBatch({ ...ROW, mu }));
    const call = pool.solveBatch({ ...ROW, mu });
    mu.fill(0.3);
    await expect(call).rejects.toThrow(/mu changed during the call/);
  });

  test("a small call does not wait for a large one", async () => {
    const controller = new AbortController();
    const large = pool.solveGrid(LARGE, { signal: controller.signal });
    expect(await pool.solveBatch(ROW)).toEqual(solveBatch(ROW));
    controller.abort();
    await expect(large).rejects.toMatchObject({ name: "AbortError" });
  });

  test("a stream's chunks are the grid in order", async () => {
    const expected = solveGrid(GRID);
    let rows = 0;
    for await (const chunk of pool.streamGrid(GRID)) {
      expect([chunk.start, chunk.shape]).toEqual([rows, expected.shape]);
      expect(chunk.length).toBeLessThan(expected.length);
      expectSameBits(chunk, expected, chunk.start);
      rows += chunk.length;
    }
    expect(rows).toBe(expected.length);
  });

  test("a grid too large to hold is refused, but streams", async () => {
    await expect(pool.solveGrid(ENDLESS)).rejects.toThrow(/1000000000000 rows/);
    const stream = pool.streamGrid(ENDLESS);
    expect((await stream.next()).value.start).toBe(0);
    await stream.return();
  });
});

describe("control", () => {
  test("progress rises to the total, and the signal is let go", async () => {
    const { signal } = new AbortController();
    const calls = [];
    const { length } = await pool.solveGrid(GRID, { signal, onProgress: (...call) => calls.push(call) });
    expect(calls.length).toBeGreaterThan(1);
    expect(calls.at(-1)).toEqual([length, length]);
    calls.slice(1).forEach(([done], previous) => expect(done).toBeGreaterThan(calls[previous][0]));
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });

  test("aborting rejects with the reason, reports no more progress and leaves the pool usable", async () => {
    const controller = new AbortController();
    let calls = 0;
    const onProgress = () => controller.abort(`call ${++calls}`);
    await expect(pool.solveGrid(GRID, { signal: controller.signal, onProgress })).rejects.toBe("call 1");
    await expect(pool.solveBatch(ROW, { signal: controller.signal })).rejects.toBe("call 1");
    await expect(pool.streamGrid(GRID, { signal: controller.signal }).next()).rejects.toBe("call 1");
    expect(await pool.solveBatch(ROW)).toEqual(solveBatch(ROW));
    expect(calls).toBe(1);
  });

  test("an error in onProgress rejects the call", async () => {
    const onProgress = () => {
      throw new Error("mine");
    };
    await expect(pool.solveBatch(ROW, { onProgress })).rejects.toThrow("mine");
  });

  test("closing rejects unfinished and later calls, and may be repeated", async () => {
    const own = ownPool(2);
    const unfinished = expect(own.solveGrid(LARGE)).rejects.toThrow("the pool is closed");
    await own.close();
    await unfinished;
    await expect(own.solveBatch({ ...ROW, mu: [] })).rejects.toThrow("the pool is closed");
  });

  test("a worker that is killed leaves no hole", async () => {
    const started = once(process, "worker");
    let killed;
    const onProgress = () => (killed ??= started.then(([worker]) => worker.terminate()));
    expectSameBits(await ownPool(1).solveGrid(GRID, { onProgress }), solveGrid(GRID));
    expect(await killed).toBe(1);
  });

  test.each([
    ["module", `import { createPool } from "cir-timing";`],
    ["commonjs", `const { createPool } = require("cir-timing");`],
  ])("a %s program lives while the pool works and ends without closing it", (type, load) => {
    const program = `${load} (async () => {
      const pool = createPool();
      for (const mu of [[0.2], [0.2, 0.3]]) console.log((await pool.solveGrid({ ...${JSON.stringify(ROW)}, mu })).length);
      await pool.streamGrid(${JSON.stringify(ENDLESS)}).next();
    })()`;
    const options = { encoding: "utf8", timeout: 60_000, env: { ...process.env, FORCE_COLOR: "0" } };
    expect(execFileSync(process.execPath, [`--input-type=${type}`, "-e", program], options)).toBe("1\n2\n");
  });
});

describe("arguments", () => {
  test("the default is a thread a core", () => expect(createPool().threads).toBe(availableParallelism()));

  test.each([
    [{ threads: 0 }, /whole number from 1 to 1024; got 0/],
    [{ threads: 1.5 }, /got 1.5/],
    [{ threads: 1e6 }, /got 1000000/],
    [{ threads: "2" }, /must be a number/],
    [{ thread: 2 }, /unknown option "thread"/],
    [4, /must be an object/],
  ])("createPool(%j) throws", (options, message) => expect(() => createPool(options)).toThrow(message));

  test.each([
    [{ ...ROW, kappa: 1 }, {}, /unknown field "kappa"/],
    [{ ...ROW, mu: [1], sigma: [1, 2] }, {}, /equal length/],
    [ROW, { signal: new AbortController() }, /must be an AbortSignal/],
    [ROW, new AbortController().signal, /as \{ signal \}/],
    [ROW, { onProgress: true }, /must be a function/],
    [ROW, { progress() {} }, /unknown option "progress"/],
  ])("a bad call rejects (%#)", (columns, options, message) =>
    expect(pool.solveBatch(columns, options)).rejects.toThrow(message),
  );
});
