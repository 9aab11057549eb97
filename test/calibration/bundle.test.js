import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { expect, test } from "vitest";

/** A name or message from each part, which minifying keeps. */
const TRACES = ["detectable", "spareNormal", "discountedProfit", "neverEnter", "holdingTime", "logVariance"];
/** The tag of scripts/byte-text.js. */
const WASM_HEADER = /["'`]wasm:/g;

async function bundle(names) {
  const resolveDir = fileURLToPath(new URL("../../dist", import.meta.url));
  const stdin = { contents: `export ${names} from "./browser.js";`, resolveDir };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: "esm", write: false });
  const { text } = outputFiles[0];
  return { traces: TRACES.filter((trace) => text.includes(trace)), modules: text.match(WASM_HEADER).length };
}

test("a bundle that only solves holds no calibration", async () => {
  const solving = await bundle("{ solve, solveBatch, solveGrid }");
  expect(solving.traces).toEqual([]);
  expect((await bundle("{ solve, fit }")).modules).toBe(solving.modules + 1);
  expect((await bundle("*")).traces).toEqual(TRACES);
});
