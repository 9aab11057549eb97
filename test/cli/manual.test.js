// The manual's snippets run in order as written, and give what it says.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { scratchDirectory } from "../write/scratch.js";
import { CLI } from "./run.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

function snippets(page, language) {
  const text = readFileSync(`${ROOT}/docs/${page}`, "utf8");
  const found = [...text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(([, code]) => code);
  expect(found.length).toBeGreaterThan(0);
  return found;
}

/** A line such as `band.exit; // 0.256` is a claim, to the decimals shown. */
const CLAIM = /^(.*); \/\/ (-?[\d.]+|NaN|true)$/gm;

test.each(["api.md", "pool.md"])("%s", (page) => {
  const code = snippets(page, "js").join("");
  const claims = [...code.matchAll(CLAIM)].map(([, , shown]) => shown);
  const input = code.replace(CLAIM, (_, value, shown) =>
    shown === "true" ? `console.log(${value});` : `console.log((${value}).toFixed(${shown.split(".")[1]?.length}));`,
  );
  const { stdout, stderr, status } = spawnSync(process.execPath, ["--input-type=module"], {
    cwd: ROOT,
    input,
    encoding: "utf8",
  });
  expect(status, stderr).toBe(0);
  expect(stdout.trim().split("\n")).toEqual(claims);
});

function run(script) {
  const [, ...args] = script.replaceAll("\\\n", "").trim().split(/\s+/);
  return spawnSync(process.execPath, [CLI, ...args], { cwd: scratchDirectory(), encoding: "utf8" });
}

test("command-line.md", () => {
  for (const session of snippets("command-line.md", "console")) {
    const [, line, stdout] = /^\$ (.*?)\n(.*)/s.exec(session);
    expect(run(line)).toMatchObject({ status: 0, stdout });
  }
  for (const script of snippets("command-line.md", "sh")) expect(run(script)).toMatchObject({ status: 0, stderr: "" });
});
