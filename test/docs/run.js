// Runs a page's snippets in order, as one program, in an empty project. docs/code-map.md has the rules for writing them.
import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { CLI } from "../cli/run.js";
import { scratchDirectory } from "../write/scratch.js";
import { ROOT } from "./pages.js";

/** `explore` serves until it is stopped, so it is stopped once it has printed its address. */
const COMMAND = `#!/usr/bin/env bash
[[ $1 == explore && $* != *--out* ]] || exec "$NODE" "$CLI" "$@"
exec 3< <(exec "$NODE" "$CLI" "$@")
read -r address <&3 && kill $! && echo "$address"
`;

/** `expression; // value`, with the value on that line or on the lines below. */
const CLAIM = /^(\S.*);[ \n]\/\/ ((?:[-\d"[{]|(?:true|false|null|NaN|Infinity)$).*(?:\n\/\/ {2}.*)*)$/gm;

const call = (step) => (code) => `await __steps.${step}(${JSON.stringify(code)});`;
const claim = (_, code, shown) =>
  `__steps.claim(${JSON.stringify(code)}, ${JSON.stringify(shown.replaceAll("\n//", ""))}, ${code});`;
const skip = () => "";

/** Each language as JavaScript. test/package runs the HTML and the Python. */
const TRANSLATE = {
  js: (code) => code.replace(CLAIM, claim),
  sh: call("sh"),
  console: call("session"),
  sql: call("sql"),
  html: skip,
  python: skip,
  text: skip,
};

function translate({ language, code, remark }) {
  const isForCheckout = language === "sh" && /^(npm|node) /.test(code);
  if (isForCheckout || remark.startsWith("not run:")) return "";
  if (!TRANSLATE[language]) throw new Error(`no way to run ${language}`);
  return TRANSLATE[language](code);
}

/** Returns what went wrong, or "". */
export function faultsOf(snippets) {
  const folder = scratchDirectory();
  const bin = join(folder, "node_modules/.bin");
  mkdirSync(bin, { recursive: true });
  symlinkSync(ROOT, join(folder, "node_modules/cir-timing"));
  writeFileSync(join(bin, "cir-timing"), COMMAND, { mode: 0o755 });
  // The real one would double the time of each command.
  writeFileSync(join(bin, "npx"), '#!/bin/sh\nexec "$@"\n', { mode: 0o755 });

  const steps = `import * as __steps from "${new URL("steps.js", import.meta.url)}";`;
  writeFileSync(join(folder, "page.mjs"), [steps, ...snippets.map(translate)].join("\n"));
  const PATH = bin + delimiter + process.env.PATH;
  const env = { ...process.env, PATH, NODE: process.execPath, CLI };
  const { status, stderr } = spawnSync(process.execPath, ["page.mjs"], { cwd: folder, env, encoding: "utf8" });
  return status === 0 ? "" : stderr || `exit code ${status}`;
}
