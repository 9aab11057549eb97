// The licences of the code that a bundle holds, found from the files that went into it.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";

/** The loader has no licence file of its own. The compiler's also covers its standard library, in our WebAssembly. */
const LICENSED_WITH = new Map([["@assemblyscript/loader", "node_modules/assemblyscript"]]);

/**
 * Ours, then that of each package that one of `files` belongs to. A package without one stops the build.
 * @param {string[]} files
 */
export function licences(files) {
  const folders = files
    .map((file) => relative(".", file.replace("\0", "")).replaceAll("\\", "/"))
    .flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  const sections = [".", ...[...new Set(folders)].sort()].map((folder) => {
    const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const home = LICENSED_WITH.get(name) ?? folder;
    const texts = readdirSync(home)
      .filter((file) => /^(licen[cs]e|notice|copying)/i.test(file))
      .map((file) => readFileSync(join(home, file), "utf8").trim());
    if (texts.length === 0) throw new Error(`${name} is bundled but has no licence file; make it a dependency`);
    return [`${name} ${version}`, ...texts].join("\n\n");
  });
  return `${sections.join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
}

/**
 * One instance serves several builds, and keeps `path` up to date with all of them.
 * @param {string} path
 * @returns {import("rollup").Plugin}
 */
export function collectLicences(path) {
  /** @type {string[]} */
  const files = [];
  return {
    name: "collect-licences",
    renderChunk: (_, { moduleIds }) => void files.push(...moduleIds),
    writeBundle: () => writeFileSync(path, licences(files)),
  };
}
