import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { host, useBrowser } from "./browser.js";
import { run } from "./project.js";

const project = inject("project");
const open = useBrowser();
const example = (name) => run(project, process.execPath, `examples/${name}`);

test("batch.js prints the paper's levels and each kind of row", async () => {
  expect((await example("batch.js")).trimEnd().split("\n")).toEqual([
    "slow: enter at 0.1189, exit at 0.2078",
    expect.stringContaining("fast: enter at 0.1696,"),
    "costly: never enter; if holding, exit at 0.4289",
    "mistyped: no answer",
  ]);
});

test("fit-then-solve.js recovers the simulated parameters and trades", async () => {
  const output = await example("fit-then-solve.js");
  for (const [name, truth] of Object.entries({ mu: 4, theta: 20, sigma: 4 })) {
    const [, estimate, error] = new RegExp(`${name} = (\\S+) ± (\\S+)`).exec(output);
    expect(Math.abs(estimate - truth)).toBeLessThan(4 * error);
  }
  expect(output).toMatch(/^[1-9]\d* round trips out of sample/m);
});

test("standard-grid.js solves the standard grid", async () => {
  const output = await example("standard-grid.js");
  expect(output).toMatch(
    /^1,000,000 rows in .*\n[1-9][\d,]* rows per second\n1,000,000 trade, 0 never enter, 0 unsolved$/m,
  );
  expect(output.match(/(enter|exit)( +\d\.\d\S+){3}$/gm)).toHaveLength(4);
});

test("browser.html solves in the page and in workers", async () => {
  const site = join(project, "example-site");
  cpSync(join(project, "examples"), join(site, "examples"), { recursive: true });
  cpSync(join(project, "node_modules/cir-timing/dist/browser.js"), join(site, "dist/browser.js"));
  const page = await open(`${await host(site)}examples/browser.html`);
  expect(await page.textContent("#levels")).toBe("Enter at 0.1189, exit at 0.2078");
  await expect.poll(() => page.textContent("#grid")).toMatch(/^[1-9]\d{3,4} of 90000 rows/);
  await page.getByRole("slider").press("ArrowRight");
  expect(await page.textContent("#levels")).not.toContain("0.1189");
});
