// Builds the explorer's static files into dist/explorer/. esbuild does the bundling: rollup takes many times longer over d3.
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";

const SOURCE = "src/explorer";
const COPIED = ["index.html", "explorer.css", "icon.svg"];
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

/**
 * The licence of each package with code in the bundle. A package without one stops the build.
 * @param {import("esbuild").Metafile} metafile
 */
function licences({ outputs }) {
  const bundled = Object.values(outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  // The loader arrives inside dist/browser.js.
  const folders = [".", "node_modules/@assemblyscript/loader", ...[...new Set(bundled)].sort()];
  return folders
    .map((folder) => {
      const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
      const home = name === "@assemblyscript/loader" ? "node_modules/assemblyscript" : folder;
      const files = readdirSync(home).filter((file) => /^(licen[cs]e|notice)/i.test(file));
      if (files.length === 0) throw new Error(`${name} is bundled into the explorer but has no licence file`);
      return [`${name} ${version}`, ...files.map((file) => readFileSync(join(home, file), "utf8").trim())].join("\n\n");
    })
    .join(`\n\n${"-".repeat(80)}\n\n`);
}

/** @type {import("rollup").Plugin} */
const explorer = {
  name: "explorer",
  load: () => "",
  async generateBundle(_, bundle) {
    for (const emptyChunk of Object.keys(bundle)) delete bundle[emptyChunk];
    const { outputFiles, metafile } = await build({
      entryPoints: [`${SOURCE}/main.ts`],
      bundle: true,
      minify: true,
      format: "iife",
      target: "es2022",
      banner: { js: "/* cir-timing explorer. The licences of the code in this file are in licenses.txt. */" },
      plugins: [builtLibrary],
      metafile: true,
      write: false,
    });
    const internal = Object.keys(metafile.inputs).find((path) => LIBRARY.test(path) && !DESCRIPTIONS.test(path));
    if (internal) this.error(`the explorer must use the public API, but it imports ${internal}`);
    this.emitFile({ type: "asset", fileName: "explorer.js", source: outputFiles[0].contents });
    this.emitFile({ type: "asset", fileName: "licenses.txt", source: `${licences(metafile)}\n` });
    for (const fileName of COPIED)
      this.emitFile({ type: "asset", fileName, source: readFileSync(join(SOURCE, fileName)) });
  },
};

export default [{ input: `${SOURCE}/main.ts`, output: { dir: "dist/explorer" }, plugins: [explorer] }];
