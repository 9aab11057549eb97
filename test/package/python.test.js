// The packed Python modules drive the packed command. The tests themselves are in python/.
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { CHECKOUT, run } from "./project.js";

const project = inject("project");
/** Debian's, which is the one that sees its python3-* packages. */
const PYTHON = process.env.PYTHON ?? "/usr/bin/python3";
const ENVIRONMENT = [
  `PATH=${join(project, "node_modules/.bin")}:${process.env.PATH}`,
  `PYTHONPATH=${join(project, "node_modules/cir-timing/examples/python")}`,
  "PYTHONDONTWRITEBYTECODE=1",
];

test.each(["test_pandas.py", "test_dask.py"])("%s passes", async (file) => {
  const tests = join(CHECKOUT, "test/package/python", file);
  const report = await run(project, "env", ...ENVIRONMENT, PYTHON, "-m", "pytest", "--color=no", tests);
  expect(report).toMatch(/= \d+ passed(, \d+ warnings?)? in/);
});
