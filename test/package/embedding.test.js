import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createServer } from "vite";
import { describe, expect, inject, onTestFinished, test } from "vitest";
import { host, useBrowser } from "./browser.js";
import { buildWithVite, buildWithWebpack, WITH_POOL_AND_FIT } from "./bundlers.js";
import { reportFromFirefox } from "./firefox.js";
import { expectWithinTolerance, fitsInNode, ORACLE_ROWS } from "./oracle.js";
import { FIGURE_2, inNode, PRINTED, SERIES, standardGrid } from "./project.js";

const project = inject("project");
const open = useBrowser();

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
  for (const file of ["index.html", "report.html", "page.js", "worker.js", "tasks.js"]) {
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
  await buildWithWebpack(project, "page.js", out, { mode, ...(mode === "production" && WITH_POOL_AND_FIT) });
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
  const grid = await inNode(project, "grid", standardGrid(40));
  const fits = await fitsInNode(project);
  for (const where of ["inPage", "inWorker"]) {
    const solution = await call(where, "solve", FIGURE_2);
    expect(solution.switchEntry).toBeCloseTo(PRINTED.switchEntry, 4);
    expect(solution.switchExit).toBeCloseTo(PRINTED.switchExit, 4);
    expect(await call(where, "poolGrid", standardGrid(40))).toEqual(grid);
    expect(await call(where, "fit", SERIES)).toEqual(fits);
  }
});

test("every oracle row is within tolerance in Chromium", async () => {
  const call = await openApp(await plainModules());
  expectWithinTolerance(await call("inPage", "solveEach", ORACLE_ROWS));
});

test("in Firefox, every oracle row is within tolerance, and a pool and a fit agree with Node", async () => {
  const site = await plainModules();
  const stoppedSpreads = { ...standardGrid(12), model: "ou", stopLoss: -0.5 };
  const calls = [
    ["inPage", "solveEach", ORACLE_ROWS],
    ["inPage", "poolGrid", standardGrid(40)],
    ["inWorker", "fit", SERIES],
    ["inPage", "grid", stoppedSpreads],
    ["inPage", "poolGrid", stoppedSpreads],
  ];
  writeFileSync(join(project, "plain/calls.json"), JSON.stringify(calls));
  const { error, userAgent, results } = await reportFromFirefox(`${site}report.html`);
  expect(error).toBeUndefined();
  expect(userAgent).toContain("Firefox");
  const [solutions, grid, fits, stopped, stoppedInPool] = results;
  expectWithinTolerance(solutions);
  expect(grid).toEqual(await inNode(project, "grid", standardGrid(40)));
  expect(fits).toEqual(await fitsInNode(project));
  expect(stoppedInPool).toEqual(stopped);
  expect(stopped.traded).toBeGreaterThan(0);
});

test("the standard million-row grid has the same bits in Chromium as in Node", async () => {
  const call = await openApp(await plainModules());
  const want = await inNode(project, "grid", standardGrid(100));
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
    expect(await call("inPage", "poolGrid", standardGrid(40))).toEqual(await inNode(project, "grid", standardGrid(40)));
  });
});
