import { describe, expect, test } from "vitest";
import { pagesIn, ROOT, snippetsOf } from "./pages.js";
import { showsOutput, showsValue } from "./quoted.js";
import { faultsOf } from "./run.js";

/** The README's `parameters.csv` is the reader's own. The sample table of the command reference stands in for it. */
const SAMPLE_TABLE = snippetsOf(ROOT, "docs/command-line.md").filter(({ code }) => code.includes("> parameters.csv"));

test.each(pagesIn(ROOT))("the snippets of %s run in order, and give what it quotes", (page) => {
  expect(faultsOf([...(page === "README.md" ? SAMPLE_TABLE : []), ...snippetsOf(ROOT, page)])).toBe("");
});

describe("the runner finds", () => {
  test.each([
    ["js", "Math.PI; // 3.15", "gives 3.14159"],
    ["js", "({ a: 1, b: 2 });\n// { a: 1,\n//   b: 3 }", "gives { a: 1, b: 2 }"],
    ["sh", "cir-timing solve --mu 1 | cat", "exits with 1"],
    ["console", "$ echo one\none\n$ echo two\nthree", "prints\ntwo"],
  ])("a fault in %s: %j", (language, code, fault) => {
    expect(faultsOf([{ language, code, remark: "" }])).toContain(fault);
  });

  test("a wrong last digit, rounded or cut short", () => {
    const shown = ["-0.119", "-0.118…", "-1.19e-1", "-0.118", "-0.119…", "0.119", "0", "null"];
    expect(shown.filter((text) => showsValue(text, -0.1189))).toEqual(shown.slice(0, 3));
  });

  test("a line that is missing, partial or out of order", () => {
    const shown = ["a\nbb\nc", "…\nbb\n…", "a\n…\nbb\nc", "a\nbb", "…\nb\n…", "…\nc\n…\na\n…"];
    expect(shown.filter((text) => showsOutput(text, "a\nbb\nc\n"))).toEqual(shown.slice(0, 3));
  });
});
