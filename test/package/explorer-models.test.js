// The explorer under the other models, a stop-loss, an entry rate and the long run.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { INPUT_FIELDS } from "../../src/core/fields.js";
import { MODEL_NAMES } from "../../src/core/models.js";
import {
  cli,
  drawn,
  exact,
  hover,
  LEVELS,
  levels,
  library,
  mapSolved,
  NO_MAP,
  numbers,
  overflowing,
  project,
  text,
  useExplorer,
} from "./explorer-page.js";
import { run } from "./project.js";

const { simulate, solve, solveLongRun } = library;
const { open, explore } = useExplorer();

const BAND = { model: "ou", mu: 8, theta: 0, sigma: 0.3, entryCost: 0.005, exitCost: 0.005 };
const SPREAD = { ...BAND, rate: 0.05, spot: 0 };
const STOPPED = { ...SPREAD, stopLoss: -0.16 };

/** Where the first mark that `selector` finds in a section's chart begins and ends, in the units of an axis. */
function reach(page, section, selector, axis) {
  const read = (svg, [selector, axis]) => {
    const box = svg.querySelector(selector).getBBox();
    const ends = axis === "x" ? [box.x, box.x + box.width] : [box.y + box.height, box.y];
    return ends.map(svg.scale(axis).invert);
  };
  return page.locator(`${section} svg`).evaluate(read, [selector, axis]);
}
const near = (...values) => values.map((value) => expect.closeTo(value, 4));

describe("the inputs", () => {
  test("are the library's models and fields, and a link keeps them under the library's names", async () => {
    const page = await explore(NO_MAP);
    const values = (selector) => page.$$eval(selector, (all) => all.map(({ name, value }) => name ?? value));
    expect(await values("#model option")).toEqual(MODEL_NAMES);
    for (const selector of ["#parameters [type=text]", "#xParameter option"])
      expect(await values(selector)).toEqual(INPUT_FIELDS);

    const { model, ...typed } = { ...STOPPED, theta: -0.01, entryRate: 0.5 };
    await page.selectOption("#model", model);
    for (const [name, value] of Object.entries(typed)) await page.fill(`#${name}`, String(value));
    await expect.poll(() => page.url()).toMatch(/#model=ou&mu=8&theta=-0.01&.*entryRate=0.5&.*stopLoss=-0.16&spot=0&/);
    const copy = await open(page.url());
    for (const name of LEVELS) expect(await exact(copy, name)).toBe(solve({ model, ...typed })[name]);
    expect(await copy.innerText(".formula")).toBe("dY = μ(θ − Y) dt + σ dB");
  });

  test("another model keeps the mean and the volatility there, and says so, unless they were typed", async () => {
    const page = await explore({ theta: 4, sigma: 0.6, stopLoss: 1, spot: 4, ...NO_MAP });
    await page.selectOption("#model", "xou");
    expect(Object.values(await numbers(page, "theta", "sigma"))).toEqual(near(Math.log(4), 0.3));
    await text(page, "#converted").toBe("Changed to suit the model: Long-run mean θ, Volatility σ, Stop-loss.");
    await expect.poll(() => page.isDisabled("#stopLoss")).toBe(true);

    await page.fill("#theta", "2");
    await page.selectOption("#model", "ou");
    expect(await numbers(page, "theta", "sigma")).toEqual({ theta: 2, sigma: 0.3 });
    await text(page, "#converted").toBe("");
  });

  test.each([
    [{ model: "xou", stopLoss: 1 }, "stopLoss", "Not offered for xou"],
    [{ model: "xou", spot: 0 }, "spot", "above 0"],
    [{ model: "vasicek" }, "model", "Choose one"],
    [{ stopLoss: -1 }, "stopLoss", "above 0"],
    [{ mapResult: "entryFloor" }, "mapResult", "only with a stop-loss"],
    [{ mapResult: "profitRate", yParameter: "rate" }, "yParameter", "does not depend"],
  ])("%j is explained", async (state, field, problem) => {
    expect(await (await explore(state)).innerText(`#${field}-error`)).toContain(problem);
  });
});

test("presets give the published figures", async () => {
  const page = await explore(NO_MAP);
  for (const [name, digits, published] of [
    ["Leung and Li", 3, { entry: -0.18, exit: 0.198 }],
    ["With a stop", 6, { exit: 0.450895 }],
    ["Bertram", 6, { "longRun.entry": -0.004715, profitRate: 0.492358 }],
    ["Zeng and Lee", 4, { "longRun.entry": 3.38722, "longRun.exit": 3.46098 }],
    ["Leung, Li and Wang", 2, { exit: 3.0988, switchEntry: 2.3888, switchExit: 2.8323 }],
    ["GLD–GDX", 6, { exit: 0.567306 }],
  ]) {
    await page.getByRole("button", { name, exact: true }).click();
    await drawn(page);
    for (const [result, value] of Object.entries(published))
      expect(await exact(page, result), name).toBeCloseTo(value, digits);
    expect(await page.locator('[aria-invalid="true"]').count()).toBe(0);
    expect(await overflowing(page)).toEqual([]);
  }
  expect(await page.innerText("#summary")).toMatch(/^Never enter.*do not reproduce/s);
});

describe("a stop-loss", () => {
  const { switchEntryFloor: floor, switchEntry: entry, switchExit: exit } = solve(STOPPED);

  test("and the entry interval are in the headline and on every chart", async () => {
    const page = await explore({ ...STOPPED, spot: -0.155, ...NO_MAP });
    expect(await page.textContent("#switching")).toMatch(
      new RegExp(`not below ${floor.toPrecision(4)}.*stop at -0.16.*if flat, wait`),
    );
    expect(await reach(page, "#values-repeated", "[aria-label=rect] rect", "x")).toEqual(near(floor, entry));
    expect((await reach(page, "#values-repeated", "[aria-label=rect] rect:last-child", "x"))[1]).toBeCloseTo(-0.16, 4);
    expect(await reach(page, "#path", ".interval-switching rect", "y")).toEqual(near(floor, entry));
    expect(await reach(page, "#path", ".stop-line line", "y")).toEqual(near(-0.16, -0.16));
    expect(await reach(page, "#sweep", ".stop-line path", "y")).toEqual(near(-0.16, -0.16));
    expect(await page.locator("#sweep .interval-switching path").count()).toBe(1);
  });

  test("marks and counts the trades that it ends", async () => {
    const page = await explore({ ...STOPPED, years: 20, ...NO_MAP });
    const path = [...simulate(STOPPED, { dt: 20 / 5000, steps: 5000, seed: 1 })];
    const signals = path
      .map((y) => (y <= -0.16 ? "!" : y >= exit ? ">" : y >= floor && y <= entry ? "<" : ""))
      .join("");
    const stops = signals.match(/<!/g).length;
    expect(await page.locator("#path .stops-switching path").count()).toBe(stops);
    expect(await page.locator("#path .fills-switchExit path").count()).toBe(signals.match(/<>/g).length);
    expect(await page.innerText("#path table")).toMatch(new RegExp(`Stopped out\t\\d\t${stops}\n`));
  });

  test("and the entry rate can be swept without being set", async () => {
    const page = await explore({ ...SPREAD, ...NO_MAP });
    for (const [name, from, to, result] of [
      ["stopLoss", -0.3, -0.2, "switchEntryFloor"],
      ["entryRate", 0.01, 1, "entry"],
    ]) {
      await page.selectOption("#sweepParameter", name);
      await page.fill("#sweepFrom", String(from));
      await page.fill("#sweepTo", String(to));
      await drawn(page);
      await page.locator("#sweep svg").hover({ position: { x: 48, y: 130 } });
      await expect
        .poll(() => page.textContent("#sweep svg"))
        .toContain(`: ${Number(solve({ ...SPREAD, [name]: from })[result].toPrecision(4))}`);
    }
  });

  test("and the entry rate can be mapped, and batch can read the download", async () => {
    const page = await explore({ ...SPREAD, xParameter: "stopLoss", yParameter: "entryRate", mapResult: "entryFloor" });
    await mapSolved(page);
    const { x, y, value } = await hover(page, 0.2, 0.6);
    expect(value).toBeCloseTo(solve({ ...SPREAD, stopLoss: x, entryRate: y }).entryFloor, 5);

    const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Download CSV").click()]);
    const [header, row] = readFileSync(await download.path(), "utf8").split("\n", 2);
    expect(header).toBe("mu,theta,sigma,rate,entryRate,entryCost,exitCost,stopLoss,model,status,entryFloor");
    writeFileSync(join(project, "map.csv"), `${header}\n${row}\n`);
    const flags = "--model --entry-rate --stop-loss --format jsonl".split(" ");
    const again = JSON.parse(await run(project, process.execPath, cli, "batch", "map.csv", ...flags));
    expect(again.entryFloor).toBe(Number(row.split(",").at(-1)));
  });
});

test("one round trip below zero is called a loan", async () => {
  const page = await explore({ ...SPREAD, theta: -2, spot: -2, ...NO_MAP });
  expect(await page.innerText("#single")).toMatch(/entry to exit: never, in practice.*never paying it back/s);
  expect(await page.innerText("#path .legend")).toContain("a level is off the chart");
  expect(await page.locator("#path svg").evaluate((svg) => svg.scale("y").domain[1])).toBeLessThan(-1.5);
  await page.fill("#theta", "2");
  await text(page, "#single").not.toContain("paying it back");
});

test("the long run is swept and mapped", async () => {
  const page = await explore({
    ...SPREAD,
    sweepFrom: 8,
    xParameter: "entryCost",
    yParameter: "sigma",
    mapResult: "profitRate",
  });
  await mapSolved(page);
  await page.locator("#sweep svg").hover({ position: { x: 48, y: 130 } });
  await expect
    .poll(() => page.textContent("#sweep svg"))
    .toContain(`Exit level, long run: ${Number(solveLongRun(BAND).exit.toPrecision(4))}`);
  const { x, y, value } = await hover(page, 0.3, 0.7);
  expect(value / solveLongRun({ ...BAND, entryCost: x, sigma: y }).profitRate).toBeCloseTo(1, 4);
});

test("a wait past all use is never, in practice", async () => {
  const map = { mapResult: "cycleTime", xFrom: 0.1, xTo: 1, yTo: 0.02 };
  const page = await explore({ sigma: 0.01, entryCost: 0.02, exitCost: 0.05, ...map });
  const summary = await page.innerText("#summary");
  expect(summary).toMatch(/^Trade in theory only/);
  expect(summary).toContain("From exit to entry: never, in practice.");
  expect(summary).not.toMatch(/e\+?\d+ years/);
  expect(await levels(page)).not.toContain("never");
  await mapSolved(page);
  await hover(page, 0.55, 0.6);
  expect(await page.innerText(".read-out")).toContain("= never, in practice");
});
