// Counts series passes and steps. The counters are not public, so this bundles the core with them exposed.
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

/** @typedef {typeof import("../src/core/index.js")} Core */

const BUNDLE = new URL("../build/counted-core.js", import.meta.url);
const ENTRY = `
  export * from "./src/core/index.js";
  export { kernels } from "./src/core/kernels.js";
  export * as layout from "./assembly/solver/layout.js";`;

/** @param {Record<string, (core: Core) => { length: number }>} jobs */
export async function countWork(jobs) {
  const stdin = { contents: ENTRY, resolveDir: fileURLToPath(new URL("..", import.meta.url)) };
  buildSync({ stdin, bundle: true, format: "esm", outfile: fileURLToPath(BUNDLE) });
  const { kernels, layout, ...core } = await import(BUNDLE.href);
  const { work } = kernels();
  const counts = Object.entries(jobs).map(([name, job]) => {
    work.fill(0);
    const { length } = job(core);
    const perRow = (/** @type {number} */ counter) => Number((work[counter] / length).toFixed(2));
    const series = {
      "M passes": perRow(layout.M_PASSES),
      "U passes": perRow(layout.U_PASSES),
      "about the mean": perRow(layout.MEAN_PASSES),
    };
    return [
      name,
      { ...series, "Taylor steps": perRow(layout.TAYLOR_PASSES), "Newton steps": perRow(layout.NEWTON_STEPS) },
    ];
  });
  return Object.fromEntries(counts);
}
