// Every problem and every shape of table gives the same bits on a pool.
import { Float64, vectorFromArray } from "apache-arrow";
import { afterAll, expect, test } from "vitest";
import { createPool as createBrowserPool } from "../../dist/browser.js";
import { createPool, solveBatch, solveGrid, solveLongRunBatch } from "../../dist/index.js";
import { expectSameBits } from "./same-bits.js";

const PROCESS = { mu: 8, theta: 1, sigma: 0.3, entryCost: 0.02, exitCost: 0.02 };
const ROW = { ...PROCESS, rate: 0.05 };
/** Several tasks' worth of rows, most of them invalid so that they cost nothing. */
const SPEEDS = Array.from({ length: 2500 }, (_, i) => (i % 50 === 0 ? 1 + i / 500 : null));

const pool = createPool({ threads: 2 });
afterAll(pool.close);

test.each([
  { model: "cir", stopLoss: [-Infinity, 0.7], entryRate: 0.01 },
  { model: "ou", theta: -1, stopLoss: [-1.3, 0], spot: -1 },
  { model: "xou", entryRate: [0.01, 0.05] },
])("a grid of %j, held or streamed", async (more) => {
  const axes = { ...ROW, ...more, mu: SPEEDS };
  const expected = solveGrid(axes);
  expect(await pool.solveGrid(axes)).toEqual(expected);
  let rows = 0;
  for await (const chunk of pool.streamGrid(axes)) {
    expectSameBits(chunk, expected, chunk.start);
    rows += chunk.length;
  }
  expect(rows).toBe(5000);
});

test("row objects, some without a spot or a stop, which may be changed once the call is made", async () => {
  const rows = SPEEDS.map((mu, i) => ({
    ticker: i,
    model: "ou",
    ...ROW,
    mu,
    ...[{ spot: 1 }, { stopLoss: 0.7 }][i % 3],
  }));
  const expected = solveBatch(rows);
  const pending = pool.solveBatch(rows);
  for (const row of rows) row.mu = -1;
  expect(await pending).toEqual(expected);
});

test("Arrow vectors, which stay whole", async () => {
  const sigma = vectorFromArray(
    SPEEDS.map(() => 0.3),
    new Float64(),
  );
  const result = await pool.solveBatch({ ...ROW, sigma, mu: vectorFromArray(SPEEDS, new Float64()) });
  expect(result).toEqual(solveBatch({ ...ROW, mu: SPEEDS }));
  expect(sigma.get(2499)).toBe(0.3);
});

test("the long run", async () => {
  const columns = { ...PROCESS, model: "xou", mu: SPEEDS };
  expect(await pool.solveLongRunBatch(columns)).toEqual(solveLongRunBatch(columns));
});

test("a combination that is not offered rejects", async () => {
  await expect(pool.solveBatch({ ...ROW, model: "xou", stopLoss: 1 })).rejects.toThrow(/not offered/);
  await expect(pool.solveLongRunBatch(ROW)).rejects.toThrow(/rate is not offered/);
  expect(() => pool.streamGrid({ ...ROW, model: "gbm" })).toThrow(/model must be/);
});

test("where there are no Web Workers the error says so, and blames no policy", async () => {
  const error = await createBrowserPool()
    .solveBatch(ROW)
    .catch((reason) => reason);
  expect(error.message).toMatch(/has no workers.*solveBatch/);
  expect(error.message).not.toMatch(/Content-Security-Policy/);
});
