import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { createProject, FIGURE_2, PRINTED, run } from "./project.js";

const COMMON = `
const library = require("cir-timing");
const row = ${JSON.stringify(FIGURE_2)};
const entry = expect.closeTo(${PRINTED.switchEntry}, 4);

test("solves", () => {
  expect(library.solve(row).switchEntry).toEqual(entry);
  expect([...library.solveBatch({ ...row, mu: new Float64Array([0.2]) }).switchEntry]).toEqual([entry]);
  expect([...library.solveGrid(row).switchEntry]).toEqual([entry]);
  expect(() => library.solve({ ...row, mu: -1 })).toThrow(RangeError);
});

test("goes from prices to a backtest", () => {
  const dt = 1 / 252;
  const terms = { rate: 0.05, entryCost: 0.001, exitCost: 0.001 };
  const prices = library.simulate({ mu: 3, theta: 0.2, sigma: 0.3 }, { dt, steps: 5040, seed: 1 });
  const { mu, theta, sigma } = library.fit(prices, { dt });
  expect(sigma).toBeCloseTo(0.3, 1);
  const solution = library.solve({ mu, theta, sigma, ...terms });
  expect(library.backtest(prices, solution, { policy: "switching", dt, ...terms }).profit).toBeGreaterThan(0);
});
`;

const WITHOUT_THREADS = `${COMMON}
test("says what to do without workers", async () => {
  await expect(library.createPool().solveGrid(row)).rejects.toThrow(/has no workers/);
});
`;

const WITH_THREADS = `${COMMON}
test("solves in a pool", async () => {
  const pool = library.createPool();
  expect([...(await pool.solveGrid(row)).switchEntry]).toEqual([entry]);
  await pool.close();
});
`;

// With jsdom, Jest 29 resolves to the browser's build and Jest 30 to Node's.
test.each([
  ["29.7.0", WITHOUT_THREADS],
  ["30.5.2", WITH_THREADS],
])("Jest %s needs no configuration, with jsdom or without", async (version, inJsdom) => {
  const packages = [inject("tarball"), `jest@${version}`, `jest-environment-jsdom@${version}`];
  const project = await createProject(join(inject("scratch"), `jest-${version}`), "--ignore-scripts", ...packages);
  writeFileSync(join(project, "package.json"), "{}");
  const flags = ["--json", "--testTimeout=120000", `--cacheDirectory=${project}/cache`];
  for (const [environment, source] of Object.entries({ jsdom: inJsdom, node: WITH_THREADS })) {
    writeFileSync(join(project, "levels.test.js"), source);
    const report = await run(project, join(project, "node_modules/.bin/jest"), `--env=${environment}`, ...flags);
    expect(JSON.parse(report)).toMatchObject({ numPassedTests: 3, numFailedTests: 0 });
  }
});
