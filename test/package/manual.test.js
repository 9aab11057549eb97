// The manual's snippets that need a browser or an installed package. test/docs runs the rest.
import { copyFileSync, mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { snippetsOf } from "../docs/pages.js";
import { host, useBrowser } from "./browser.js";
import { buildWithVite } from "./bundlers.js";
import { FIGURE_2, run } from "./project.js";

const project = inject("project");
const installed = join(project, "node_modules/cir-timing");
const snippets = snippetsOf(installed, "docs/library.md");
const open = useBrowser();

/** The oracle's, for FIGURE_2. */
const EXIT = 0.428935;

test("npx runs the README's first command", async () => {
  const [line] = snippetsOf(installed, "README.md").flatMap(({ code }) => code.match(/^npx .*/m) ?? []);
  expect(await run(project, "env", "npm_config_offline=true", "sh", "-c", line)).toContain(String(EXIT));
});

test("the page without a bundler solves", async () => {
  const site = mkdtempSync(join(project, "manual-"));
  copyFileSync(join(installed, "dist/browser.js"), join(site, "browser.js"));
  writeFileSync(join(site, "index.html"), snippets.find(({ language }) => language === "html").code);
  const page = await open(await host(site));
  expect(Number(await page.title())).toBeCloseTo(EXIT, 6);
});

test("the worker, started as its comment says, sends back a grid", async () => {
  const site = mkdtempSync(join(project, "manual-"));
  const { code } = snippets.find(({ code }) => code.startsWith("// worker.js"));
  writeFileSync(join(site, "worker.js"), code);
  const script = `const worker = ${/new Worker.*/.exec(code)[0]};
    worker.onmessage = ({ data }) => (document.title = data.exit[0]);
    worker.postMessage(${JSON.stringify(FIGURE_2)});`;
  writeFileSync(join(site, "index.html"), `<script type="module">${script}</script>`);
  await buildWithVite(site, "index.html", join(site, "out"));
  const page = await open(await host(join(site, "out")));
  await expect.poll(async () => Number(await page.title())).toBeCloseTo(EXIT, 6);
});
