import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { CHECKOUT, createProject, FIGURE_2, FIGURE_2_FLAGS, PRINTED, run, tool } from "./project.js";

/** Installs from a repository that holds the working tree, so that uncommitted changes are tested too. */
async function installFromGit() {
  const repository = join(inject("scratch"), "repository.git");
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  const git = (...args) =>
    run(CHECKOUT, "git", ...identity, `--git-dir=${repository}`, `--work-tree=${CHECKOUT}`, ...args);
  await run(CHECKOUT, "git", "init", "--bare", repository);
  await git("add", "--all");
  await git("commit", "--no-verify", "--message=Snapshot");
  return createProject(join(inject("scratch"), "cloned"), `git+${pathToFileURL(repository)}`);
}

function expectPrintedLevels(json) {
  const { switchEntry, switchExit } = JSON.parse(json);
  expect(switchEntry).toBeCloseTo(PRINTED.switchEntry, 4);
  expect(switchExit).toBeCloseTo(PRINTED.switchExit, 4);
}

describe.each([
  ["npm pack", () => inject("project")],
  ["a git URL", installFromGit],
])("installed from %s", (_, install) => {
  let project;
  const command = (line) => run(project, join(project, "node_modules/.bin/cir-timing"), ...line.split(" "));
  beforeAll(async () => void (project = await install()));

  describe.each([
    ["import", "module", 'import { createPool, solve } from "cir-timing";'],
    ["require", "commonjs", 'const { createPool, solve } = require("cir-timing");'],
  ])("%s", (_, type, load) => {
    const node = (code) => run(project, process.execPath, `--input-type=${type}`, "--eval", `${load} ${code}`);

    test("solves", async () => {
      expectPrintedLevels(await node(`console.log(JSON.stringify(solve(${JSON.stringify(FIGURE_2)})))`));
    });

    test("solves in a pool, and exits without closing it", async () => {
      const print =
        "(r) => console.log(JSON.stringify({ switchEntry: r.switchEntry[0], switchExit: r.switchExit[0] }))";
      expectPrintedLevels(
        await node(`createPool({ threads: 2 }).solveGrid(${JSON.stringify(FIGURE_2)}).then(${print})`),
      );
    });
  });

  test.each([
    ["types.mts", "nodenext", "nodenext"],
    ["types.cts", "node16", "node16"],
    ["bundled.ts", "esnext", "bundler"],
  ])("%s compiles strictly, with no @types/node", async (file, module, resolution) => {
    copyFileSync(join(project, "types.ts"), join(project, file));
    const flags = ["--strict", "--noEmit", "--target", "es2022", "--module", module, "--moduleResolution", resolution];
    expect(await run(project, tool("tsc"), ...flags, "--skipDefaultLibCheck", file)).toBe("");
  });

  test("the command solves, writes Parquet that it reads back, and has the explorer's files", async () => {
    const { version } = JSON.parse(readFileSync(join(CHECKOUT, "package.json"), "utf8"));
    expect(await command("--version")).toBe(`${version}\n`);
    expectPrintedLevels(await command(`solve ${FIGURE_2_FLAGS} --json`));
    await command(`grid ${FIGURE_2_FLAGS} --out grid.parquet`);
    expectPrintedLevels(await command("batch grid.parquet --format jsonl"));
    await command("explore --out site");
    expect(readFileSync(join(project, "site/index.html"), "utf8")).toContain("explorer.js");
  });
});
