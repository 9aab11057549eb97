import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { instantiate } from "../../src/core/wasm.js";

const SOLVE = "solve({ mu: 0.2, theta: 0.2, sigma: 0.3, rate: 0.05, entryCost: 0.001, exitCost: 0.001 })";

function node(flags, code) {
  return spawnSync(process.execPath, [...flags, "--eval", code], { encoding: "utf8" }).stdout;
}

/** Loading is outside the try, because it must work even where solving cannot. */
const failureUnder = (flag) =>
  node(
    [flag],
    `const { solve } = require("cir-timing"); try { ${SOLVE} } catch (error) { console.log(error.message) }`,
  );

test("without WebAssembly, the error names the flags that remove it", () => {
  expect(failureUnder("--jitless")).toMatch(/WebAssembly is switched off.*--jitless/);
});

test.runIf(process.arch === "x64")("on a processor without SIMD, the error names what is needed", () => {
  expect(failureUnder("--no-enable-sse4-1")).toMatch(/SIMD is missing.*SSE4\.1/);
});

test("where the host forbids compiling, the error names the policy", () => {
  const code = `
    const library = fs.readFileSync(require.resolve("cir-timing"), "utf8");
    const globals = { exports: {}, require, atob, TextDecoder };
    try { vm.runInNewContext(library + ";exports.${SOLVE}", globals, { contextCodeGeneration: { wasm: false } }) }
    catch (error) { console.log(error.message) }`;
  expect(node([], code)).toMatch(/'wasm-unsafe-eval' to script-src/);
});

test("a damaged module is not blamed on the platform", () => {
  expect(() => instantiate(btoa("not a module"))).toThrow(WebAssembly.CompileError);
});
