// The two solvers that are compared, the public interface and the fallback alone, and the tests' helpers for rows.
import { build } from "esbuild";
import { fileURLToPath } from "node:url";

/** @typedef {Record<string, number>} Row Its `model` is a string. */
/** @typedef {{ api: typeof import("../../src/core/index.js"), batch: (rows: Row[]) => Row[], alone: (row: Row) => Row }} Solvers */

/** @param {string} path */
const load = (path) => import(new URL(`../../${path}`, import.meta.url).href);

export const oracle = await load("test/core/oracle.js");
export const rowTools = await load("test/core/rows.js");
export const { readCases } = await load("test/reference/score.mjs");

/** @param {string} path */
export async function loadSource(path) {
  const entryPoints = [fileURLToPath(new URL(`../../${path}`, import.meta.url))];
  const { outputFiles } = await build({ entryPoints, bundle: true, format: "esm", platform: "node", write: false });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].text).toString("base64")}`);
}

/** Both return rows with their status and results added. @param {boolean} fromSource @returns {Promise<Solvers>} */
export async function loadSolvers(fromSource) {
  const api = await (fromSource ? loadSource("src/core/index.ts") : load("dist/index.js"));
  const { solveRow, solveLongRunRow } = await loadSource("src/core/fallback/index.ts");
  return {
    api,
    batch: (rows) => rowTools.solveInBatches(api, rows),
    alone: (row) => ({ ...row, ...(rowTools.isLongRun(row) ? solveLongRunRow : solveRow)(row.model ?? "cir", row) }),
  };
}
