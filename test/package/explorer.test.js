// The installed explorer, driven as a user would.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { readCases } from "../reference/score.mjs";
import { host } from "./browser.js";
import {
  cli,
  hover,
  INITIAL,
  LEVELS,
  levels,
  library,
  mapSolved,
  NO_MAP,
  overflowing,
  project,
  text,
  useExplorer,
} from "./explorer-page.js";
import { CHECKOUT, FIGURE_2, run } from "./project.js";

const { solve } = library;
const { open, address, explore } = useExplorer();

function pixel(page, across, up) {
  const read = (canvas, [x, y]) => [...canvas.getContext("2d").getImageData(x, y, 1, 1).data];
  return page.locator(".map canvas").evaluate(read, [999 * across, 999 * (1 - up)]);
}

describe("the answer", () => {
  test("presets give the paper's figures, and Back undoes one", async () => {
    const page = await explore();
    await page.getByRole("button", { name: "Figure 2", exact: true }).click();
    await expect.poll(() => levels(page)).toEqual(["0.03792", "0.4289", "0.1189", "0.2078"]);
    await text(page, "#preset-note").toContain("0.005");
    await page.getByRole("button", { name: "Figure 2, exit cost 0.005" }).click();
    await expect
      .poll(async () => (await levels(page)).slice(0, 2).map((x) => Number(x).toFixed(4)))
      .toEqual(["0.0373", "0.4316"]);
    await page.goBack();
    await expect.poll(() => levels(page)).toContain("0.2078");

    await page.getByRole("button", { name: "Figure 1, left" }).click();
    await mapSolved(page);
    const sweep = page.locator("#sweep svg");
    const { width } = await sweep.boundingBox();
    await sweep.hover({ position: { x: 48, y: 130 } });
    await expect
      .poll(() => sweep.textContent())
      .toMatch(/μ: 0\.3\D.*trip: 0\.096(3[5-9]|4[0-4]?)\D.*repeated: 0\.146\D/);
    await sweep.hover({ position: { x: width - 10, y: 130 } });
    await expect.poll(() => sweep.textContent()).toMatch(/μ: 0\.85\D.*trip: 0\.1219\D.*repeated: 0\.1696\D/);
  });

  test("an oracle row in the address is shown, with its regions shaded", async () => {
    const [row] = readCases(join(CHECKOUT, "test/reference/cases.jsonl"));
    const page = await explore({ ...row, ...NO_MAP });
    expect(await levels(page)).toEqual(LEVELS.map((name) => row[name].toPrecision(4)));
    expect(await page.textContent("#summary")).toContain(`enter now (worth ${row.switchEntryValue.toPrecision(4)})`);
    const [enterEnd, exitStart] = await page.locator("#values-repeated svg").evaluate((svg) => {
      const [enter, exit] = [...svg.querySelectorAll("[aria-label=rect] rect")].map((rect) => rect.getBBox());
      return [enter.x + enter.width, exit.x].map(svg.scale("x").invert);
    });
    expect(enterEnd).toBeCloseTo(row.switchEntry, 5);
    expect(exitStart).toBeCloseTo(row.switchExit, 5);
  });

  test("never-enter is said in words, and has no entry region or trade", async () => {
    const page = await explore({ ...FIGURE_2, entryCost: 0.5, ...NO_MAP });
    expect(await page.innerText("#regime")).toMatch(/^Never enter/);
    expect(await levels(page)).toEqual(["never", "0.4289", "never", "0.4289"]);
    expect(await page.locator("#values-once [aria-label=rect] rect").count()).toBe(1);
    expect(await page.innerText("#path table")).toMatch(/Round trips\s+0\s+0\s/);
  });

  test("the path has a marker for each trade of its table, and a seed of its own", async () => {
    const page = await explore({ years: 100, ...NO_MAP });
    const before = await page.innerText("#path table");
    const [, once, repeated] = /Round trips\t(\d+).*\t(\d+)/.exec(before).map(Number);
    expect([once, repeated > 5]).toEqual([1, true]);
    expect(await page.locator("#path .fills-exit path").count()).toBe(once);
    expect(await page.locator("#path .fills-switchExit path").count()).toBe(repeated);
    await page.getByRole("button", { name: "Another path" }).click();
    await text(page, "#path table").not.toBe(before);
    await expect.poll(() => page.url()).toContain("seed=2");
  });
});

describe("input", () => {
  test("the keyboard moves a slider, and the address brings the state back", async () => {
    const page = await explore();
    await page.press("#mu", "Tab");
    await page.keyboard.press("PageUp");
    await page.selectOption("#sweepParameter", "sigma");
    await expect.poll(() => page.url()).toMatch(/mu=.*sweepParameter=sigma/);
    const mu = Number(await page.inputValue("#mu"));
    expect(mu).toBeGreaterThan(INITIAL.mu);

    const copy = await open(page.url());
    const solution = solve({ ...INITIAL, mu });
    await expect.poll(() => levels(copy)).toEqual(LEVELS.map((name) => solution[name].toPrecision(4)));
    expect(await copy.inputValue("#sweepParameter")).toBe("sigma");
  });

  test("a bad parameter is explained beside its field, and no old number stays", async () => {
    const page = await explore();
    await mapSolved(page);
    await page.fill("#sigma", "-1");
    await text(page, "#sigma-error").toBe("Must be above 0.");
    expect(await page.getAttribute("#sigma", "aria-invalid")).toBe("true");
    expect(await page.locator("main :is(.level, svg, canvas, table)").count()).toBe(0);
    await page.fill("#sigma", "0.15");
    await mapSolved(page);
    expect(await page.innerText("#sigma-error")).toBe("");
    expect(await levels(page)).toHaveLength(4);
  });

  test.each([
    [{ mu: "<b>fast</b>" }, "mu", "Enter a number"],
    [{ sweepFrom: 2, sweepTo: 1 }, "sweepTo", "above From"],
    [{ sweepParameter: "kappa" }, "sweepParameter", "Choose one"],
    [{ yFrom: 0 }, "yFrom", "log scale"],
    [{ yParameter: "mu" }, "yParameter", "two different"],
    [{ seed: 1.5 }, "seed", "whole number"],
  ])("%j in the address is explained", async (state, field, problem) => {
    expect(await (await explore(state)).innerText(`#${field}-error`)).toContain(problem);
  });

  test("parameters past the solver's limits get its reason", async () => {
    const page = await explore({ mu: 1e-200, rate: 1e200 });
    expect(await page.innerText("#summary")).toMatch(/No answer\s+unsupported: /);
  });

  test("every control has a name, and every chart a description and two axis labels", async () => {
    const page = await explore();
    await mapSolved(page);
    const unnamed = await page.$$eval(
      "input, select",
      (all) => all.filter((c) => !c.labels.length && !c.ariaLabel).length,
    );
    expect(unnamed).toBe(0);
    const charts = await page.$$eval("svg[role=img][aria-label]", (all) =>
      all.map((svg) => svg.querySelectorAll('[aria-label$="-axis label"]').length),
    );
    expect(charts).toEqual([2, 2, 2, 2, 2]);
  });
});

describe("the heat map", () => {
  test.each([
    ["mu", "entryCost"],
    ["entryCost", "mu"],
    ["spot", "sigma"],
  ])("over %s and %s reads out what solve gives", async (xParameter, yParameter) => {
    const page = await explore({ xParameter, yParameter, mapResult: "switchExitValue" });
    await mapSolved(page);
    expect(await page.innerText(".speed")).toMatch(/^1,000,000 rows solved in .* s: [\d,]+ rows a second/);
    const { x, y, value } = await hover(page, 0.3, 0.6);
    expect(value / solve({ ...INITIAL, spot: 0.18, [xParameter]: x, [yParameter]: y }).switchExitValue).toBeCloseTo(
      1,
      4,
    );
    const [from, to] = await Promise.all(["#xFrom", "#xTo"].map((field) => page.getAttribute(field, "placeholder")));
    expect(Math.log(x / from) / Math.log(to / from)).toBeCloseTo(0.3, 2);
  });

  test("colours by value, and marks the never-enter region", async () => {
    const page = await explore();
    await mapSolved(page);
    expect(await hover(page, 0.1, 0.95)).toMatchObject({ status: "never-enter", value: NaN });
    expect(await hover(page, 0.9, 0.05)).toMatchObject({ status: "trade" });
    // The highest entry level, at fast reversion and low cost, has the last colour of viridis.
    expect(await pixel(page, 1, 0)).toEqual([0xfd, 0xe7, 0x25, 0xff]);
    expect([
      [0, 0, 0, 0],
      [0x8b, 0x95, 0xa3, 0xff],
    ]).toContainEqual(await pixel(page, 0, 1));
    expect(await page.textContent(".scale svg")).toMatch(/0\.1.*Entry level, repeated/);
    const labels = await page.locator('.layers [aria-label="x-axis tick label"] text').allTextContents();
    expect(labels).toEqual(["0.02", "0.05", "0.1", "0.2", "0.5", "1", "2", "5", "10"]);
  });

  test("the keyboard moves over it and takes a point", async () => {
    const page = await explore();
    await mapSolved(page);
    await page.locator(".map").press("ArrowRight");
    const [, mu] = /μ = (\S+)/.exec(await page.innerText(".read-out"));
    await page.keyboard.press("Enter");
    expect(await page.inputValue("#mu")).toBe(mu);
  });

  test("is solved in workers while the page answers, and a newer request cancels the older", async () => {
    const page = await open("about:blank");
    // Work for the workers is counted and can be held back, so that nothing here depends on the machine's speed.
    await page.addInitScript(() => {
      const gate = (window.gate = { sent: 0, limit: Infinity, held: [] });
      const post = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (...message) {
        if (gate.sent++ < gate.limit) post.apply(this, message);
        else gate.held.push(() => post.apply(this, message));
      };
      Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 });
    });
    await page.goto(address());
    await mapSolved(page);
    const wholeMap = await page.evaluate(() => window.gate.sent);

    await page.evaluate(() => Object.assign(window.gate, { sent: 0, limit: 4 }));
    await page.fill("#sigma", "0.2");
    await page.waitForFunction(() => window.gate.held.length > 0 && document.querySelector("progress").value > 0);
    await page.fill("#sigma", "0.3");
    await expect.poll(() => levels(page)).toContain(solve({ ...INITIAL, sigma: 0.3 }).exit.toPrecision(4));
    await text(page, ".speed").toBe("Solving 1,000,000 rows…");

    await page.evaluate(() => {
      window.gate.limit = Infinity;
      for (const send of window.gate.held) send();
    });
    await mapSolved(page);
    const sent = await page.evaluate(() => window.gate.sent);
    expect(sent).toBeGreaterThan(wholeMap);
    expect(sent).toBeLessThan(1.5 * wholeMap);
    const { x, y, value } = await hover(page, 0.5, 0.2);
    expect(value / solve({ ...INITIAL, sigma: 0.3, mu: x, entryCost: y }).switchEntry).toBeCloseTo(1, 4);
  });

  test("downloads every row with every digit", async () => {
    const page = await explore({ xParameter: "entryCost", yParameter: "mu" });
    await mapSolved(page);
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Download CSV").click()]);
    const [header, ...rows] = readFileSync(await download.path(), "utf8")
      .trimEnd()
      .split("\n");
    expect(header).toBe("mu,theta,sigma,rate,entryCost,exitCost,status,switchEntry");
    expect(rows).toHaveLength(1e6);
    for (const row of [0, 999, 1000, 123_456, 999_999]) {
      const [mu, theta, sigma, rate, entryCost, exitCost] = rows[row].split(",").map(Number);
      const { regime, switchEntry } = solve({ mu, theta, sigma, rate, entryCost, exitCost });
      expect(rows[row].split(",").slice(6)).toEqual([regime, String(switchEntry ?? "")]);
    }
  });
});

describe("the static files", () => {
  beforeAll(() => run(project, process.execPath, cli, "explore", "--out", "hosted/any/folder"));

  test("work in any folder of a static host, and ask for nothing else", async () => {
    const url = `${await host(join(project, "hosted"))}any/folder/`;
    const page = await open("about:blank");
    const requests = [];
    page.on("request", (request) => requests.push(request.url()));
    await page.goto(url);
    await mapSolved(page);
    expect(requests).toContain(`${url}explorer.js`);
    expect(requests.filter((request) => !request.startsWith(url) && !/^(blob|data):/.test(request))).toEqual([]);
  });

  test("work from disk, offline", async () => {
    const page = await open(pathToFileURL(join(project, "hosted/any/folder/index.html")).href, { offline: true });
    await mapSolved(page);
    expect(await levels(page)).toHaveLength(4);
  });

  test("solve and fit under the policy that the manual gives", async () => {
    const [policy] = /^default-src .*/m.exec(readFileSync(join(CHECKOUT, "docs/explorer.md"), "utf8"));
    const page = await open(await host(join(project, "hosted/any/folder"), { "content-security-policy": policy }));
    await mapSolved(page);
    await page.setInputFiles("#series-file", join(CHECKOUT, "test/fixtures/prices/prices.xlsx"));
    await text(page, "#fit").toContain("150 observations");
  });

  test("say what to change when the host's policy blocks workers", async () => {
    const policy = { "content-security-policy": "script-src 'self' 'wasm-unsafe-eval'" };
    const page = await open(await host(join(project, "hosted/any/folder"), policy));
    await text(page, "#heat-map .output").toContain("worker-src blob:");
    expect(await levels(page)).toHaveLength(4);
    await page.setInputFiles("#series-file", join(CHECKOUT, "test/fixtures/prices/prices.xlsx"));
    await text(page, "#series-error").toContain("worker-src blob:");
  });
});

test.each([320, 390, 768, 1920])("the layout holds at %d pixels", async (width) => {
  const page = await explore({}, { viewport: { width, height: 800 } });
  await mapSolved(page);
  expect(await overflowing(page)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
});

test("the page and its charts follow the system's dark mode, and text keeps its contrast", async () => {
  const page = await explore({ stopLoss: 0.05, ...NO_MAP });
  const luminance = async (selector, property) => {
    const colour = await page
      .locator(selector)
      .first()
      .evaluate((node, name) => getComputedStyle(node)[name], property);
    const [r, g, b] = colour.match(/\d+/g).map((channel) => ((channel / 255 + 0.055) / 1.055) ** 2.4);
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
  };
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    const paper = await luminance("#path", "backgroundColor");
    expect(paper < 0.1).toBe(colorScheme === "dark");
    for (const [selector, property] of [
      ["#regime", "color"],
      [".times", "color"],
      ["#path svg text", "fill"],
      ["#path .stop-line line", "stroke"],
    ]) {
      const ink = await luminance(selector, property);
      expect(Math.max(ink / paper, paper / ink), selector).toBeGreaterThan(4.5);
    }
  }
});
