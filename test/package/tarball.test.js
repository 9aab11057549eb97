import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { expect, inject, test } from "vitest";
import { linksIn, resolves } from "../docs/pages.js";
import { CHECKOUT, run, tool } from "./project.js";

const installed = join(inject("project"), "node_modules/cir-timing");
const files = readdirSync(installed, { recursive: true }).filter((file) => !file.startsWith("node_modules"));
const read = (...path) => readFileSync(join(...path), "utf8");

test("passes publint", async () => {
  expect(await run(CHECKOUT, tool("publint"), "run", inject("tarball"), "--strict")).toContain("All good");
});

test("passes are-the-types-wrong", async () => {
  const report = await run(CHECKOUT, tool("attw"), inject("tarball"), "--no-definitely-typed");
  expect(report).toContain("No problems found");
});

test("has no .wasm or worker file for a browser's bundler to lose", () => {
  expect(files.filter((file) => file.endsWith(".wasm") && dirname(file) !== "dist/workerd")).toEqual([]);
  const browserBuild = read(installed, "dist/browser.js");
  expect(browserBuild.match(/^import .*|import\.meta|\bimport\(|\brequire\(|["']node:.*/gm)).toBeNull();
});

test("holds every file and anchor that its docs link to", () => {
  const targets = linksIn(installed).map(({ target }) => target);
  expect(targets).toContain("examples/browser.html");
  expect(targets.filter((target) => !resolves(installed, target))).toEqual([]);
});

/** The folders of the packages that esbuild, which does not make the list under test, finds behind some entry points. */
async function bundledPackages(entryPoints, external) {
  const options = { bundle: true, write: false, metafile: true, platform: "node", format: "esm", outdir: "unused" };
  const { metafile } = await build({ ...options, absWorkingDir: CHECKOUT, entryPoints, external });
  const folders = Object.values(metafile.outputs)
    .flatMap(({ inputs }) => Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0))
    .flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  return [...new Set(folders)].map((folder) => join(CHECKOUT, folder));
}

const { dependencies } = JSON.parse(read(installed, "package.json"));

test.each([
  ["dist/licenses.txt", ["src/index.ts", "src/cli/main.ts"], Object.keys(dependencies), "hyparquet-writer"],
  ["dist/explorer/licenses.txt", ["src/explorer/main.ts"], [], "d3-scale"],
])("%s has the licence of every library in its bundles", async (file, entryPoints, external, example) => {
  const packed = read(installed, file);
  const folders = await bundledPackages(entryPoints, external);
  expect(folders).toContain(join(CHECKOUT, "node_modules", example));
  for (const folder of folders) {
    const { name, version } = JSON.parse(read(folder, "package.json"));
    const section = packed.split(/^-{80}$/m).find((text) => text.trimStart().startsWith(`${name} ${version}\n`));
    expect(section, name).toMatch(/Permission (is hereby granted|to use)|Apache License|Redistribution|public domain/);
    for (const own of readdirSync(folder).filter((entry) => /^licen[cs]e/i.test(entry))) {
      expect(section, name).toContain(read(folder, own).trim());
    }
  }
});
