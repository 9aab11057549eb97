// The release's result files open whole. Its explorer links need a browser: see test/package/links.test.js.
import { describe, expect, test } from "vitest";
import { CLI } from "../cli/run.js";
import { FORMATS, RESULT_FILES } from "./calls.js";
import { outputOf } from "./observe.js";
import { departures, recorded, SOLVED } from "./recorded.js";

describe.each(Object.keys(RESULT_FILES))("the output of %s", (name) => {
  test.each(FORMATS)("is read back from %s with every row and column", (format) => {
    const now = outputOf(CLI, `batch ${name}.${format} --format jsonl`);
    expect(now.lines.length).toBeGreaterThan(3);
    expect(departures(now, recorded("readBack")[name][format], SOLVED)).toEqual([]);
  });
});
