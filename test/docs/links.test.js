// test/package/tarball.test.js checks the same links inside the installed package.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { linksIn, pagesIn, resolves, ROOT, tokensOf } from "./pages.js";

const links = linksIn(ROOT);
const { files, scripts } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

test("every link and anchor resolves", () => {
  const targets = ["docs/library.md#stop-loss", "docs/library.md#stoploss", "docs/libraries.md", ".."];
  expect(targets.filter((target) => resolves(ROOT, target))).toEqual(targets.slice(0, 1));
  expect(links.filter(({ target }) => !resolves(ROOT, target))).toEqual([]);
});

test("no link leaves what the package ships", () => {
  const shipped = [...files, "README.md", "LICENSE", "package.json"];
  expect(links.filter(({ target }) => !shipped.includes(target.split(/[/#]/)[0]))).toEqual([]);
});

test("the README links to every page", () => {
  const linked = links.filter(({ page }) => page === "README.md").map(({ target }) => target);
  expect(linked).toEqual(expect.arrayContaining(pagesIn(ROOT).slice(1)));
});

test("every page that the code names is there", () => {
  const named = ["assembly", "bench", "examples", "scripts", "src"]
    .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name)))
    .filter((file) => /\.(ts|js|py|html)$/.test(file))
    .flatMap((file) => readFileSync(join(ROOT, file), "utf8").match(/docs\/[\w-]+\.md(#[\w-]+)?/g) ?? []);
  expect(named).toContain("docs/accuracy.md");
  expect(named.filter((target) => !resolves(ROOT, target))).toEqual([]);
});

test("every path and npm script that a page names is there", () => {
  const code = pagesIn(ROOT)
    .flatMap((page) => tokensOf(ROOT, page))
    .flatMap(({ type, text }) => (type === "codespan" || type === "code" ? text : []))
    .join("\n");
  const paths = code.match(/(?<=^| )(assembly|bench|dist|examples|scripts|src|test)\/[\w./-]+/gm);
  expect(paths.filter((path) => !resolves(ROOT, path))).toEqual([]);
  expect(Object.keys(scripts)).toEqual(expect.arrayContaining(code.match(/(?<=npm run )[\w:]+/g)));
});
