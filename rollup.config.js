import { nodeResolve } from "@rollup/plugin-node-resolve";
import { dts } from "rollup-plugin-dts";
import esbuild from "rollup-plugin-esbuild";

export default [
  {
    input: "src/index.ts",
    output: [
      { file: "dist/index.js", format: "es" },
      { file: "dist/index.cjs", format: "cjs" },
      { file: "dist/browser.js", format: "es" },
    ],
    plugins: [esbuild({ target: "es2022" }), nodeResolve()],
  },
  { input: "src/index.ts", output: [{ file: "dist/index.d.ts" }, { file: "dist/index.d.cts" }], plugins: [dts()] },
];
