import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** What each source file imports, types and dynamic imports included. */
function readImports() {
  const names = readdirSync(join(ROOT, "src"), { recursive: true });
  const files = names.filter((name) => name.endsWith(".ts") && !name.startsWith("generated"));
  return new Map(
    files.map((name) => {
      const file = join(ROOT, "src", name);
      const paths = ts.preProcessFile(readFileSync(file, "utf8")).importedFiles.map(({ fileName }) => fileName);
      const resolve = (path) => (path.startsWith(".") ? relative(ROOT, join(dirname(file), path)) : path);
      return [relative(ROOT, file), paths.map((path) => resolve(path).replace(/\.js$/, ".ts"))];
    }),
  );
}

function circles(imports) {
  const found = [];
  const seen = new Set();
  function visit(file, trail) {
    if (trail.includes(file)) found.push([...trail.slice(trail.indexOf(file)), file].join(" > "));
    if (seen.has(file)) return;
    seen.add(file);
    for (const next of imports.get(file) ?? []) visit(next, [...trail, file]);
  }
  for (const file of imports.keys()) visit(file, []);
  return found;
}

const imports = readImports();

test("no import leads back to its own file", () => {
  expect(circles(new Map(Object.entries({ a: ["b"], b: ["c"], c: ["b"] })))).toEqual(["b > c > b"]);
  expect(imports.get("src/cli/grid/index.ts")).toContain("src/cli/grid/run.ts");
  expect(circles(imports)).toEqual([]);
});

test("a package whose internals are used is pinned to one version", () => {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const versions = { ...dependencies, ...devDependencies };
  const reached = [...imports.values()].flat().flatMap((path) => /^([^/]+)\/src\//.exec(path)?.[1] ?? []);
  // The compiler's syntax tree is rewritten by scripts/lane-transform.js.
  for (const name of new Set([...reached, "assemblyscript"])) expect(versions[name], name).toMatch(/^\d+\.\d+\.\d+$/);
});
