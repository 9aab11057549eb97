// The installed explorer, driven as a user would.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, inject, test } from "vitest";
import { startExplorer } from "../explorer/command.js";
import { readCases } from "../reference/score.mjs";
import { host, useBrowser } from "./browser.js";
import { CHECKOUT, FIGURE_2, run } from "./project.js";

const project = inject("project");
const cli = join(project, "node_modules/cir-timing/dist/cli.js");
const { simulate, solve } = createRequire(join(project, "package.json"))("cir-timing");
const open = useBrowser();

/** The page's own starting point. */
const INITIAL = { ...FIGURE_2, mu: 0.6, sigma: 0.15 };
const LEVELS = ["entry", "exit", "switchEntry", "switchExit"];

let server;
beforeAll(async () => void (server = await startExplorer(cli, "--port", "0")));
afterAll(() => server.stop());

async function explore(state = {}, options = {}) {
  const page = await open(`${server.url}#${new URLSearchParams(state)}`, options);
  await drawn(page);
  return page;
}

const drawn = (page) => page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
const levels = (page) => page.locator(".level strong").allTextContents();
const text = (page, selector) => expect.poll(() => page.innerText(selector));

async function mapSolved(page) {
  await drawn(page);
  await page.waitForSelector('#heat-map .output[aria-busy="false"] canvas');
}

/** Points at shares of the map's width and height, from the bottom left, and returns the read-out's parts. */
async function hover(page, across, up) {
  const map = page.locator(".map");
  const { width, height } = await map.boundingBox();
  await map.hover({ position: { x: across * width, y: (1 - up) * height } });
  const readOut = await page.innerText(".read-out");
  const [x, y, value] = [...readOut.matchAll(/= (\S+)/g)].map((match) => Number(match[1]));
  return { x, y, value, status: readOut.split(" · ").at(-1) };
}

function pixel(page, across, up) {
  const read = (canvas, [x, y]) => [...canvas.getContext("2d").getImageData(x, y, 1, 1).data.slice(0, 3)];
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
    const page = await explore(row);
    expect(await levels(page)).toEqual(LEVELS.map((name) => row[name].toPrecision(4)));
    expect(await page.innerText("#summary")).toContain(`enter now (worth ${row.switchEntryValue.toPrecision(4)})`);
    const [enterEnd, exitStart] = await page.locator("#values-repeated svg").evaluate((svg) => {
      const [enter, exit] = [...svg.querySelectorAll("[aria-label=rect] rect")].map((rect) => rect.getBBox());
      return [enter.x + enter.width, exit.x].map(svg.scale("x").invert);
    });
    expect(enterEnd).toBeCloseTo(row.switchEntry, 5);
    expect(exitStart).toBeCloseTo(row.switchExit, 5);
  });

  test("never-enter is said in words, and has no entry region or trade", async () => {
    const page = await explore({ ...FIGURE_2, entryCost: 0.5 });
    expect(await page.innerText("#regime")).toMatch(/^Never enter/);
    expect(await levels(page)).toEqual(["never", "0.4289", "never", "0.4289"]);
    expect(await page.locator("#values-once [aria-label=rect] rect").count()).toBe(1);
    expect(await page.innerText("#path table")).toMatch(/Round trips\s+0\s+0\s/);
  });

  test("the path has a marker for each trade of its table, and a seed of its own", async () => {
    const page = await explore({ years: 100 });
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
    await page.keyboard.press("Tab");
    await page.keyboard.press("Tab");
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
    expect(await pixel(page, 1, 0)).toEqual([0xfd, 0xe7, 0x25]);
    expect([
      [0xee, 0xf0, 0xf3],
      [0x9a, 0xa3, 0xaf],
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
    await page.goto(server.url);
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

describe("a price file", () => {
  const TRUTH = { mu: 3, theta: 20, sigma: 4 };
  const prices = [...simulate(TRUTH, { dt: 1 / 52, steps: 1500, seed: 3 })];
  const week = (i) => new Date(Date.UTC(1990, 0, 5 + 7 * i)).toISOString().slice(0, 10);
  const csv = (header, row) => [header, ...prices.map(row)].join("\r\n");

  async function drop(page, content, name = "prices.csv") {
    const dataTransfer = await page.evaluateHandle(
      ([content, name]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([content], name));
        return transfer;
      },
      [content, name],
    );
    await page.dispatchEvent("header", "drop", { dataTransfer });
  }

  test("is fitted, sets the parameters, and is traded", async () => {
    const page = await explore({ entryCost: 0.1, exitCost: 0.1 });
    await drop(
      page,
      csv("Date;Open;Close", (price, i) => `${week(i)};1;${String(price).replace(".", ",")}`),
    );
    await text(page, "#series").toMatch(/1,501 observations, 1990-01-05 to .*Close.*dt is 1\/52/);
    const table = await page.innerText("#series table");
    for (const [name, symbol] of Object.entries({ mu: "μ", theta: "θ", sigma: "σ" })) {
      const [, , error] = new RegExp(`${symbol}\t(\\S+)\t(\\S+)`).exec(table);
      expect(Math.abs((await page.inputValue(`#${name}`)) - TRUTH[name])).toBeLessThan(4 * error);
    }
    expect(Number(await page.inputValue("#spot"))).toBeCloseTo(prices.at(-1), 3);

    const [, , entry, exit] = await page.$$eval(".level strong", (all) => all.map(({ title }) => Number(title)));
    const signals = prices.map((price) => (price <= entry ? "<" : price >= exit ? ">" : "")).join("");
    expect(await page.locator("#series .fills-switchExit path").count()).toBe(signals.match(/<>/g).length);
  });

  test("asks beside a field for what it leaves open, and its text stays text", async () => {
    const page = await explore();
    const name = "<i>bid</i>";
    await page.setInputFiles("#series-file", {
      name: "<u>quotes.csv",
      mimeType: "text/csv",
      buffer: Buffer.from(csv(`${name},ask`, (price) => `${price},${price + 1}`)),
    });
    await text(page, "#seriesColumn-error").toContain("choose one with “Column”");
    await page.selectOption("#seriesColumn", name);
    await text(page, "#seriesDt-error").toContain("no dates");
    await page.fill("#seriesDt", "1/52");
    await page.keyboard.press("Enter");
    await text(page, "#series .output").toContain("<u>quotes.csv: 1,501 observations");
    expect(await page.textContent("#series svg")).toContain(name);
    expect(await page.locator("#series :is(i, u)").count()).toBe(0);
  });

  test("with a zero is refused by date, and a period without it is fitted", async () => {
    const page = await explore();
    await drop(
      page,
      csv("date,rate", (price, i) => `${week(i)},${i === 1400 ? 0 : price}`),
    );
    await text(page, "#series-error").toMatch(new RegExp(`0 on ${week(1400)}.*“Last date” ${week(1399)}`));
    expect(await page.inputValue("#mu")).toBe(String(INITIAL.mu));
    await page.fill("#seriesTo", week(1399));
    await page.keyboard.press("Enter");
    await text(page, "#series .output").toContain("1,400 observations");
    await drop(page, "", "blank.csv");
    await text(page, "#series-error").toBe("blank.csv: the file is empty");
    await text(page, "#series .output").toBe("");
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

  test("say what to change when the host's policy blocks workers", async () => {
    const policy = { "content-security-policy": "script-src 'self' 'wasm-unsafe-eval'" };
    const page = await open(await host(join(project, "hosted/any/folder"), policy));
    await text(page, "#heat-map .output").toContain("worker-src blob:");
    expect(await levels(page)).toHaveLength(4);
  });
});

test.each([320, 390, 768, 1920])("the layout holds at %d pixels", async (width) => {
  const page = await explore({}, { viewport: { width, height: 800 } });
  await mapSolved(page);
  const overflowing = await page.$$eval(":is(aside, section) :is(svg, input, select, button, table, .map)", (all) =>
    all
      .filter(
        (node) => node.getBoundingClientRect().right > node.closest("aside, section").getBoundingClientRect().right,
      )
      .map((node) => node.outerHTML.slice(0, 80)),
  );
  expect(overflowing).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
});
