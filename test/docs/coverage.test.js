// The references leave out nothing that is public.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as library from "../../dist/index.js";
import { cli } from "../cli/run.js";
import { ROOT } from "./pages.js";

function missingFrom(pages, names) {
  const text = pages.map((page) => readFileSync(join(ROOT, "docs", page), "utf8")).join("");
  return names.filter((name) => !new RegExp(`[\`"]${name}\\b`).test(text));
}

test("library.md names every export", () => {
  expect(missingFrom(["library.md"], [...Object.keys(library), "noSuchFunction"])).toEqual(["noSuchFunction"]);
});

test("command-line.md names every command", () => {
  const commands = cli("--help").stdout.match(/(?<=^ {2})(?!help)[a-z][a-z-]+(?= {2})/gm);
  expect(commands).toContain("walk-forward");
  expect(missingFrom(["command-line.md"], commands)).toEqual([]);
});
