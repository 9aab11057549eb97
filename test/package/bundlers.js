// Each bundler with its default settings, but for where it reads and writes.
import { join } from "node:path";
import { promisify } from "node:util";
import * as vite from "vite";
import { expect } from "vitest";
import webpack from "webpack";

/** Builds `entry` of `project` into `out`, and fails on a warning. */
export async function buildWithVite(project, entry, out) {
  const warnings = [];
  const customLogger = {
    ...vite.createLogger("silent"),
    warn: (text) => warnings.push(text),
    warnOnce: (text) => warnings.push(text),
  };
  await vite.build({
    root: project,
    customLogger,
    build: { outDir: out, rollupOptions: { input: join(project, entry) } },
  });
  expect(warnings).toEqual([]);
}

/** webpack hints at a script above 250 kB. `solve` is within that, but the pool and `fit` beside it are not. */
export const WITH_POOL_AND_FIT = { performance: { maxAssetSize: 290_000, maxEntrypointSize: 290_000 } };

export async function buildWithWebpack(project, entry, out, settings = {}) {
  const places = { context: project, entry: `./${entry}`, output: { path: out } };
  const stats = await promisify(webpack)({ mode: "production", ...places, ...settings });
  const { errors, warnings } = stats.toJson();
  expect([...errors, ...warnings].map(({ message }) => message)).toEqual([]);
}
