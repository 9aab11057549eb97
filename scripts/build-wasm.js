// Compiles each assembly/NAME/index.ts to src/generated/NAME-wasm.ts, which holds the module as text.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import { buildSync } from "esbuild";
import { encodeBytes } from "./byte-text.js";
import { POOL, tune } from "./tune-wasm.js";

/** Without guard pages, V8 reserves address space for a memory's maximum, and 4 GiB if it declares none. */
const MOST_MEMORY_MIB = new Map([
  ["likelihood", 256],
  ["format", 4096],
]);
/** For a module that does not grow. */
const FIXED_MEMORY_MIB = 16;

/** The modules that work in columns. */
const TUNED = ["solver", "long-run"];

buildSync({ entryPoints: ["scripts/guess-table.ts"], bundle: true, format: "esm", outfile: "build/guess-table.mjs" });
const { guessTableSource } = await import(new URL("../build/guess-table.mjs", import.meta.url).href);
writeFileSync("build/guess-table.ts", guessTableSource());

mkdirSync("src/generated", { recursive: true });
for (const name of readdirSync("assembly").filter((folder) => existsSync(`assembly/${folder}/index.ts`))) {
  const binary = `build/${name}.wasm`;
  const pages = String(16 * (MOST_MEMORY_MIB.get(name) ?? FIXED_MEMORY_MIB));
  const { error } = await asc.main(
    [
      `assembly/${name}/index.ts`,
      "--outFile",
      binary,
      "--maximumMemory",
      pages,
      "--transform",
      "./scripts/lane-transform.js",
      ...(TUNED.includes(name) ? ["--debug", "--memoryBase", String(POOL.end)] : []),
    ],
    { stdout: process.stdout, stderr: process.stderr },
  );
  if (error) process.exit(1);
  if (TUNED.includes(name)) writeFileSync(binary, tune(readFileSync(binary)));
  const text = JSON.stringify(encodeBytes(readFileSync(binary)));
  writeFileSync(`src/generated/${name}-wasm.ts`, `export default ${text} as string;\n`);
}
