import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CLI } from "../cli/run.js";
import { scratchDirectory } from "../write/scratch.js";

const page = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

test("the snippets of files.md run in order, and then the README's batch line on its table", () => {
  const snippets = [...page("docs/files.md").matchAll(/^```sh\n([^]*?)^```/gm)].map(([, code]) => code);
  const [, readme] = /^npx (cir-timing batch .*)$/m.exec(page("README.md"));
  const script = ['node=$0 cli=$1; cir-timing() { "$node" "$cli" "$@"; }', ...snippets, readme].join("\n");
  const run = spawnSync("bash", ["-eo", "pipefail", "-c", script, process.execPath, CLI], {
    cwd: scratchDirectory(),
    encoding: "utf8",
  });
  expect([run.status, run.stderr]).toEqual([0, expect.stringMatching(/2 rows: 2 trade\n$/)]);
  expect(run.stdout).toMatch(/420 observations of BBB close, 1990-01-01 to 2024-12-01/);
});
