// Writes release/ from a built checkout of version 0.1.0 (commit 65e380d): node test/promises/record.js CHECKOUT
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { startExplorer } from "../explorer/command.js";
import * as programs from "./calls.js";
import { errorOf, flagsOf, outputOf, pageState, plain, RECORDED, run, typeNames } from "./observe.js";

const dist = resolve(process.argv[2], "dist");
const cli = join(dist, "cli.js");
const library = await import(pathToFileURL(join(dist, "index.js")));

async function observeEach(entries, observe) {
  const seen = {};
  for (const [name, entry] of Array.isArray(entries) ? entries.map((x) => [x, x]) : Object.entries(entries)) {
    seen[name] = await observe(entry);
  }
  return seen;
}

async function observeLinks() {
  const server = await startExplorer(cli, "--port", "0");
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
  const observe = async (link) => {
    const page = await browser.newPage();
    await page.goto(`${server.url}#${link}`);
    return pageState(page).finally(() => page.close());
  };
  return observeEach(programs.LINKS, observe).finally(() => Promise.all([browser.close(), server.stop()]));
}

run(cli, "simulate --mu 3 --theta 0.2 --sigma 0.3 --dt 1/12 --steps 120 --out prices.csv");
for (const [name, line] of Object.entries(programs.RESULT_FILES)) {
  for (const format of programs.FORMATS) run(cli, `${line} --out ${name}.${format}`);
}

const observed = {
  exports: Object.keys(library),
  types: typeNames(readFileSync(join(dist, "index.d.ts"), "utf8")),
  calls: await observeEach({ ...programs.CALLS, ...programs.OPEN_CALLS }, async (call) => plain(await call(library))),
  paths: programs.PATHS.map((settings) => [...library.simulate(...settings)]),
  errors: await observeEach(programs.MISTAKES, (call) => errorOf(() => call(library))),
  flags: await observeEach(programs.COMMANDS, (command) => flagsOf(cli, command)),
  outputs: await observeEach(programs.COMMAND_LINES, (line) => outputOf(cli, line)),
  readBack: await observeEach(Object.keys(programs.RESULT_FILES), (name) =>
    observeEach(programs.FORMATS, (format) => outputOf(cli, `batch ${name}.${format} --format jsonl`)),
  ),
  links: await observeLinks(),
};
for (const [name, part] of Object.entries(observed)) {
  const lines = Object.entries(part).map(([key, value]) =>
    Array.isArray(part) ? JSON.stringify(value) : `${JSON.stringify(key)}: ${JSON.stringify(value)}`,
  );
  const [open, close] = Array.isArray(part) ? "[]" : "{}";
  writeFileSync(join(RECORDED, `${name}.json`), `${open}\n${lines.join(",\n")}\n${close}\n`);
}
