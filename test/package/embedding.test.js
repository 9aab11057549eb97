import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createServer } from "vite";
import { describe, expect, inject, onTestFinished, test } from "vitest";
import { levelError, readCases, valueError } from "../reference/score.mjs";
import { host, useBrowser } from "./browser.js";
import { buildWithVite, buildWithWebpack } from "./bundlers.js";
import { CHECKOUT, FIGURE_2, PRINTED, run } from "./project.js";

const project = inject("project");
const open = useBrowser();

const standardGrid = (count) => ({
  ...FIGURE_2,
  mu: { from: 0.1, to: 2, count },
  sigma: { from: 0.05, to: 0.5, count },
  exitCost: { from: 1e-4, to: 1e-2, count },
});
const SERIES = Array.from({ length: 120 }, (_, month) => 5 + Math.sin(month / 3) + 0.4 * Math.sin(month * month));

async function inNode(name, input) {
  const code = `import { tasks } from "./tasks.js"; console.log(JSON.stringify(await tasks.${name}(${JSON.stringify(input)})))`;
  return JSON.parse(await run(project, process.execPath, "--input-type=module", "--eval", code));
}

/** Opens the app, and returns a function that runs one of its tasks "inPage" or "inWorker". */
async function openApp(url) {
  const page = await open(url);
  return (where, name, input) =>
    page.evaluate(([where, name, input]) => window[where](name, input), [where, name, input]);
}

/** No bundler: the app, and one file copied from the package. */
function plainModules(headers) {
  const out = join(project, "plain");
  mkdirSync(out, { recursive: true });
  copyFileSync(join(project, "node_modules/cir-timing/dist/browser.js"), join(out, "cir-timing.js"));
  for (const file of ["index.html", "page.js", "worker.js", "tasks.js"]) {
    writeFileSync(
      join(out, file),
      readFileSync(join(project, file), "utf8").replace('"cir-timing"', '"./cir-timing.js"'),
    );
  }
  return host(out, headers);
}

async function viteDev() {
  const server = await createServer({ root: project, logLevel: "error", server: { host: "127.0.0.1" } });
  onTestFinished(() => server.close());
  return (await server.listen()).resolvedUrls.local[0];
}

async function viteBuild() {
  const out = join(project, "vite");
  await buildWithVite(project, "index.html", out);
  return host(out);
}

async function webpackBuild(mode) {
  const out = join(project, `webpack-${mode}`);
  await buildWithWebpack(project, "page.js", out, mode);
  writeFileSync(join(out, "index.html"), '<!doctype html><meta charset="utf-8"><script src="main.js"></script>');
  return host(out);
}

test.each([
  ["a plain module script", () => plainModules()],
  ["Vite's dev server", viteDev],
  ["a Vite build", viteBuild],
  ["a webpack development build", () => webpackBuild("development")],
  ["a webpack production build", () => webpackBuild("production")],
])("solve, fit and the pool work from %s, in the page and in its own worker", async (_, serve) => {
  const call = await openApp(await serve());
  const grid = await inNode("grid", standardGrid(40));
  const fitted = await inNode("fit", SERIES);
  for (const where of ["inPage", "inWorker"]) {
    const solution = await call(where, "solve", FIGURE_2);
    expect(solution.switchEntry).toBeCloseTo(PRINTED.switchEntry, 4);
    expect(solution.switchExit).toBeCloseTo(PRINTED.switchExit, 4);
    expect(await call(where, "poolGrid", standardGrid(40))).toEqual(grid);
    expect((await call(where, "fit", SERIES)).logLikelihood).toBeCloseTo(fitted.logLikelihood, 8);
  }
});

test("every oracle row is within tolerance in Chromium", async () => {
  const cases = readCases(join(CHECKOUT, "test/reference/cases.jsonl"));
  const rows = cases.map((row) =>
    Object.fromEntries([...Object.keys(FIGURE_2), "spot"].map((name) => [name, row[name]])),
  );
  const solutions = await (await openApp(await plainModules()))("inPage", "solveEach", rows);
  expect(solutions.length).toBeGreaterThanOrEqual(600);
  expect(
    cases.filter((want, i) => !(levelError(want, solutions[i]) <= 1 && valueError(want, solutions[i]) <= 1)),
  ).toEqual([]);
});

test("the standard million-row grid has the same bits in Chromium as in Node", async () => {
  const call = await openApp(await plainModules());
  const want = await inNode("grid", standardGrid(100));
  expect(want).toMatchObject({ length: 1e6, traded: 1e6 });
  expect(await call("inPage", "grid", standardGrid(100))).toEqual(want);
  expect(await call("inPage", "poolGrid", standardGrid(100))).toEqual(want);
});

describe("under a Content-Security-Policy", () => {
  const openUnder = async (policy) => openApp(await plainModules({ "content-security-policy": policy }));

  test("that blocks WebAssembly, the error names the source to add", async () => {
    const call = await openUnder("script-src 'self'; worker-src 'self' blob:");
    const advice = /'wasm-unsafe-eval' to script-src in the Content-Security-Policy/;
    await expect(call("inPage", "solve", FIGURE_2)).rejects.toThrow(advice);
    await expect(call("inWorker", "solve", FIGURE_2)).rejects.toThrow(advice);
    await expect(call("inPage", "fit", SERIES)).rejects.toThrow(advice);
    await expect(call("inPage", "poolGrid", FIGURE_2)).rejects.toThrow(advice);
  });

  test("that blocks workers, solve works and the pool's error names the source to add", async () => {
    const call = await openUnder("default-src 'self' 'wasm-unsafe-eval'");
    expect((await call("inPage", "solve", FIGURE_2)).regime).toBe("trade");
    for (const where of ["inPage", "inWorker"]) {
      await expect(call(where, "poolGrid", standardGrid(40))).rejects.toThrow(
        /(?=.*Content-Security-Policy).*worker-src blob:/,
      );
    }
  });

  test("that follows the advice, everything works", async () => {
    const call = await openUnder("default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:");
    expect(await call("inPage", "poolGrid", standardGrid(40))).toEqual(await inNode("grid", standardGrid(40)));
  });
});
