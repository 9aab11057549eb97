// A program written against the release keeps working.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import * as browser from "../../dist/browser.js";
import * as library from "../../dist/index.js";
import { CLI } from "../cli/run.js";
import { CALLS, COMMAND_LINES, COMMANDS, MISTAKES, OPEN_CALLS, PATHS } from "./calls.js";
import { errorOf, flagsOf, outputOf, plain, typeNames } from "./observe.js";
import { departures, DERIVED, FITTED, recorded, SOLVED } from "./recorded.js";

describe("the library", () => {
  test("exports every name and type", () => {
    const commonJs = createRequire(import.meta.url)("../../dist/index.cjs");
    for (const entry of [library, browser, commonJs]) {
      expect(Object.keys(entry)).toEqual(expect.arrayContaining(recorded("exports")));
    }
    const declarations = readFileSync(new URL("../../dist/index.d.ts", import.meta.url), "utf8");
    expect(typeNames(declarations)).toEqual(expect.arrayContaining(recorded("types")));
  });

  test.each(Object.entries({ ...CALLS, ...OPEN_CALLS }))("%s gives what it gave", async (name, call) => {
    const margin = name in CALLS ? SOLVED : ["fit", "levelIntervals"].includes(name) ? FITTED : DERIVED;
    expect(departures(plain(await call(library)), recorded("calls")[name], margin)).toEqual([]);
  });

  test("a seed keeps its path", () => {
    // Not bit for bit, since Math.log and Math.exp may differ between versions of the engine.
    const paths = PATHS.map((settings) => [...library.simulate(...settings)]);
    expect(departures(paths, recorded("paths"), SOLVED)).toEqual([]);
  });

  test.each(Object.entries(MISTAKES))("%s throws the same class of error", async (name, call) => {
    expect(await errorOf(() => call(library))).toMatch(/Error/);
    expect(await errorOf(() => call(library))).toBe(recorded("errors")[name]);
  });
});

describe("the command", () => {
  test.each(COMMANDS)("%s keeps its flags", (command) => {
    expect(flagsOf(CLI, command)).toEqual(expect.arrayContaining(recorded("flags")[command]));
  });

  test.each(COMMAND_LINES)("%s", (line) => {
    const margin = /^(solve|grid|batch|simulate) /.test(line) ? SOLVED : line.startsWith("fit ") ? FITTED : DERIVED;
    expect(departures(outputOf(CLI, line), recorded("outputs")[line], margin)).toEqual([]);
  });
});

test("the comparison notices a moved number, a lost field and a new one", () => {
  expect(departures({ a: 1 + 1e-10 }, { a: 1 }, SOLVED)).toHaveLength(1);
  expect(departures({}, { a: null }, FITTED)).toHaveLength(1);
  expect(departures({ a: 1, b: 2 }, { a: 1 }, SOLVED)).toHaveLength(1);
});
