import { readdirSync, readFileSync, rmSync } from "node:fs";
import { basename } from "node:path";
import commonjs from "@rollup/plugin-commonjs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { dts } from "rollup-plugin-dts";
import esbuild, { minify } from "rollup-plugin-esbuild";
import { collectLicences } from "./scripts/licences.js";
import explorer from "./scripts/rollup-explorer.js";
import { importedWasm, lazyTextDecoder } from "./scripts/rollup-hosts.js";

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const external = (id) => id.startsWith("node:") || id.split("/")[0] in dependencies;
const licences = collectLicences("dist/licenses.txt");
const compile = () => [lazyTextDecoder, esbuild({ target: "es2022", loaders: { ".json": "json" } }), nodeResolve()];

/** The library holds these already, so it puts them before the worker's code, under these names. */
const SHARED_WASM = { "solver-wasm.js": "solverWasm", "long-run-wasm.js": "longRunWasm" };

function asSourceFunction(code) {
  const imports = Object.entries(SHARED_WASM).map(([file, name]) => `import ${name} from "./${file}";\n`);
  const constants = Object.values(SHARED_WASM).map((name) => `"const ${name}=" + JSON.stringify(${name}) + ";" + `);
  return `${imports.join("")}export default (): string => ${constants.join("")}${JSON.stringify(code)};`;
}

// The library imports its worker as a string, so this comes first.
const poolWorker = {
  input: "src/pool/worker.ts",
  external: (id) => basename(id) in SHARED_WASM,
  output: { file: "src/generated/pool-worker.ts", format: "iife", globals: (id) => SHARED_WASM[basename(id)] },
  plugins: [...compile(), minify({ target: "es2022" }), { name: "as-string", renderChunk: asSourceFunction }],
};

// People copy these files alone.
const banner = "/*! cir-timing, MIT licence. Includes @assemblyscript/loader, Apache-2.0. */";

const library = [
  {
    input: "src/index.ts",
    output: [
      { file: "dist/index.js", format: "es", banner },
      { file: "dist/index.cjs", format: "cjs", banner },
    ],
    external,
    plugins: [...compile(), licences],
  },
  {
    input: "src/browser.ts",
    output: [
      { file: "dist/browser.js", format: "es", banner },
      // For Jest with jsdom.
      { file: "dist/browser.cjs", format: "cjs", banner },
    ],
    plugins: [...compile(), licences],
  },
  {
    input: "src/browser.ts",
    output: { file: "dist/workerd/index.js", format: "es", banner },
    makeAbsoluteExternalsRelative: false,
    plugins: [importedWasm, ...compile()],
  },
  { input: "src/index.ts", output: [{ file: "dist/index.d.ts" }, { file: "dist/index.d.cts" }], plugins: [dts()] },
];

// Each dynamic import becomes a chunk, which only the command that needs it loads.
const commandLine = {
  input: {
    cli: "src/cli/main.ts",
    "cli-grid-worker": "src/cli/grid/worker.ts",
    "cli-batch-worker": "src/cli/batch/worker.ts",
  },
  output: { dir: "dist", format: "es", chunkFileNames: "cli-[name].js" },
  external,
  plugins: [
    ...compile(),
    // Importing CommonJS at run time would delay each thread. The part of Papa Parse that needs a stream is not used.
    commonjs({ include: /papaparse/, ignore: ["stream"] }),
    licences,
    { name: "remove-stale-chunks", writeBundle: (_, written) => removeStaleChunks(written) },
  ],
};

/** A chunk left from an earlier build would be packed. */
function removeStaleChunks(written) {
  for (const name of readdirSync("dist")) if (name.startsWith("cli-") && !(name in written)) rmSync(`dist/${name}`);
}

export default [poolWorker, ...library, commandLine, ...explorer];
