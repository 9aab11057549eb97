import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, inject, test } from "vitest";
import { buildWithVite, buildWithWebpack, WITH_POOL_AND_FIT } from "./bundlers.js";

const BUDGET_BYTES = 70_000;
/** The tag of scripts/byte-text.js. */
const WASM_MODULE = /["'`]wasm:/g;
const POOL_AND_CALIBRATION = ["new Worker", "postMessage", "muTheta"];

async function bundle(build, names, settings) {
  const project = inject("project");
  const out = join(project, `size-${build.name}-${names.length}`);
  writeFileSync(join(project, "size.js"), `import { ${names} } from "cir-timing"; globalThis.used = [${names}];`);
  await build(project, "size.js", out, settings);
  const scripts = readdirSync(out, { recursive: true }).filter((file) => file.endsWith(".js"));
  return scripts.map((file) => readFileSync(join(out, file), "utf8")).join("\n");
}

test.each([
  ["Vite", buildWithVite],
  ["webpack", buildWithWebpack],
])("with %s, solve alone is within 70 kB gzipped and brings no pool or calibration code", async (bundler, build) => {
  const alone = await bundle(build, ["solve"]);
  const size = gzipSync(alone).length;
  console.log(`solve alone, ${bundler}: ${size} bytes gzipped`);
  expect(size).toBeLessThanOrEqual(BUDGET_BYTES);
  expect(alone.match(WASM_MODULE)).toHaveLength(1);
  expect(POOL_AND_CALIBRATION.filter((sign) => alone.includes(sign))).toEqual([]);

  // The signs looked for do show when that code is bundled.
  const everything = await bundle(build, ["solve", "createPool", "fit"], WITH_POOL_AND_FIT);
  expect(everything.match(WASM_MODULE).length).toBeGreaterThan(1);
  expect(POOL_AND_CALIBRATION.filter((sign) => everything.includes(sign))).toEqual(POOL_AND_CALIBRATION);
});
