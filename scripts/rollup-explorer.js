// Builds the explorer's static files into dist/explorer/. esbuild does the bundling: rollup takes many times longer over d3.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { licences } from "./licences.js";

const SOURCE = "src/explorer";
const COPIED = ["index.html", "icon.svg"];
const LIBRARY = /^src\/(core|pool|analysis|calibration)\//;
/** The page's inputs are derived from these tables, which hold no numerics. */
const DESCRIPTIONS = /^src\/core\/(fields|models)\.ts$/;

/**
 * The page runs on the same browser build that users get. So does the price reader that it shares with the command line.
 * @type {import("esbuild").Plugin}
 */
const builtLibrary = {
  name: "built-library",
  setup(bundler) {
    bundler.onResolve({ filter: /^(\.\.\/)+(browser|calibration\/fit)\.js$/ }, () => ({
      path: resolve("dist/browser.js"),
    }));
  },
};

/** @param {import("esbuild").Metafile} metafile */
function bundledFiles({ outputs }) {
  const inputs = Object.values(outputs).flatMap(({ inputs }) => Object.entries(inputs));
  // The loader arrives inside dist/browser.js.
  return [
    "node_modules/@assemblyscript/loader",
    ...inputs.filter(([, input]) => input.bytesInOutput > 0).map(([path]) => path),
  ];
}

/**
 * @param {string} entry
 * @param {import("esbuild").BuildOptions} [options]
 */
async function bundled(entry, options) {
  const { outputFiles, metafile } = await build({
    entryPoints: [`${SOURCE}/${entry}`],
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    plugins: [builtLibrary],
    ...options,
    metafile: true,
    write: false,
  });
  const internal = Object.keys(metafile.inputs).find((path) => LIBRARY.test(path) && !DESCRIPTIONS.test(path));
  if (internal) throw new Error(`the explorer must use the public API, but it imports ${internal}`);
  return { text: outputFiles[0].text, files: bundledFiles(metafile) };
}

/** The content of each of the explorer's files, by name. */
export async function explorerFiles() {
  const worker = await bundled("prices/worker.ts");
  const page = await bundled("main.ts", {
    banner: { js: "/* cir-timing explorer. The licences of the code in this file are in licenses.txt. */" },
    define: { WORKER_SOURCE: JSON.stringify(worker.text) },
  });
  return {
    "explorer.js": page.text,
    "explorer.css": (await bundled("explorer.css")).text,
    "licenses.txt": licences([...page.files, ...worker.files]),
    ...Object.fromEntries(COPIED.map((name) => [name, readFileSync(join(SOURCE, name), "utf8")])),
  };
}

/** @type {import("rollup").Plugin} */
const explorer = {
  name: "explorer",
  load: () => "",
  async generateBundle(_, bundle) {
    for (const emptyChunk of Object.keys(bundle)) delete bundle[emptyChunk];
    for (const [fileName, source] of Object.entries(await explorerFiles()))
      this.emitFile({ type: "asset", fileName, source });
  },
};

export default [{ input: `${SOURCE}/main.ts`, output: { dir: "dist/explorer" }, plugins: [explorer] }];
