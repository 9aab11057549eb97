// Price files in the explorer.
import { describe, expect, test } from "vitest";
import { exact, INITIAL, levels, library, NO_MAP, numbers, overflowing, text, useExplorer } from "./explorer-page.js";

const { fit, fitPair, levelIntervals, simulate, walkForward, walkForwardPair } = library;
const { open, address, explore } = useExplorer();

const dt = 1 / 52;
const TRUTH = { mu: 3, theta: 20, sigma: 4 };
const path = (process, seed) => [...simulate(process, { dt, steps: 1500, seed })];
const prices = path(TRUTH, 3);
const week = (i) => new Date(Date.UTC(1990, 0, 5 + 7 * i)).toISOString().slice(0, 10);
const csv = (header, row, values = prices) => [header, ...values.map(row)].join("\r\n");
const closes = (values) => csv("Date,Close", (price, i) => `${week(i)},${price}`, values);
const termsAt = (cost) => ({ rate: 0.05, entryCost: cost, exitCost: cost });
const short = (value) => String(Number(value.toPrecision(4)));

/** `files` is contents by name. */
async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, content] of entries) transfer.items.add(new File([content], name));
    return transfer;
  }, Object.entries(files));
  await page.dispatchEvent("header", "drop", { dataTransfer });
}

async function submit(page, field, value) {
  await page.fill(field, String(value));
  await page.keyboard.press("Enter");
}

const answered = (page) => page.waitForSelector('#summary .output[aria-busy="false"] .level');

async function exploreFiles(files, cost, options) {
  const page = await explore(NO_MAP, options);
  await drop(page, files);
  await submit(page, "#cost", cost);
  await answered(page);
  return page;
}

describe("a price file", () => {
  test("is fitted, gets no advice until its cost is given, and is then traded", async () => {
    const page = await explore(NO_MAP);
    await drop(page, {
      "prices.csv": csv("Date;Open;Close", (price, i) => `${week(i)};1;${String(price).replace(".", ",")}`),
    });
    await text(page, "#regime").toBe("What does a trade cost?");
    expect(await page.innerText("#summary")).not.toMatch(/enter|wait/i);
    expect(await page.innerText("#fit")).toMatch(/Close: 1,501 observations, 1990-01-05 to/);
    expect(await page.innerText("#assumed")).toContain("dt is 1/52");
    const table = await page.innerText("#fit table");
    for (const [name, symbol] of Object.entries({ mu: "μ", theta: "θ", sigma: "σ" })) {
      const [, , error] = new RegExp(`${symbol}\t(\\S+)\t(\\S+)`).exec(table);
      expect(Math.abs((await page.inputValue(`#${name}`)) - TRUTH[name])).toBeLessThan(4 * error);
    }
    expect(Number(await page.inputValue("#spot"))).toBeCloseTo(prices.at(-1), 3);

    await submit(page, "#cost", "1%");
    await text(page, "#cost-error").toContain("fraction");
    await submit(page, "#cost", 0.1);
    await answered(page);
    expect(await numbers(page, "entryCost", "exitCost")).toEqual({ entryCost: 0.1, exitCost: 0.1 });
    const { low, high } = levelIntervals(fit(prices, { dt }), termsAt(0.1)).switchExit;
    expect(await page.innerText("#switching .exit")).toContain(`90%: ${short(low)} to ${short(high)}`);
    const [entry, exit] = [await exact(page, "switchEntry"), await exact(page, "switchExit")];
    const signals = prices.map((price) => (price <= entry ? "<" : price >= exit ? ">" : "")).join("");
    await expect.poll(() => page.locator("#series .fills-switchExit path").count()).toBe(signals.match(/<>/g).length);

    await drop(page, { "another.csv": closes(path(TRUTH, 4)) });
    await text(page, "#regime").toBe("What does a trade cost?");
  });

  test("has ranges only while the parameters are the fit's, and another model fits it again", async () => {
    const page = await exploreFiles({ "prices.csv": closes(prices) }, 0.1);
    await page.fill("#mu", "1");
    await text(page, "#summary .output").not.toContain("90%");
    await page.getByRole("button", { name: "Use the fit" }).click();
    await text(page, "#summary .output").toContain("90%");
    await page.selectOption("#model", "xou");
    await expect
      .poll(async () => (await numbers(page, "sigma")).sigma)
      .toBeCloseTo(fit(prices, { dt, model: "xou" }).sigma, 5);
  });

  test("is walked forward, with the stop", async () => {
    const page = await exploreFiles({ "prices.csv": closes(prices) }, 0.1);
    for (const [name, value] of Object.entries({ stopLoss: 9, walkWindow: 400, walkEvery: 100 }))
      await page.fill(`#${name}`, String(value));
    const { totalProfit, trades } = walkForward(prices, { dt, window: 400, every: 100, stopLoss: 9, ...termsAt(0.1) });
    await text(page, "#walk").toContain(`\t${short(totalProfit)}\t`);
    const stops = trades.filter(({ stopped }) => stopped).length;
    expect(stops).toBeGreaterThan(0);
    expect(await page.locator("#walk .stops-switching path").count()).toBe(stops);
    await expect.poll(() => page.locator("#series :is(.stop-line, .interval-switching)").count()).toBe(2);
  });

  test.each([320, 768, 1360, 1920])(
    "that barely reverts is not advised on, and says why beside the headline at %d pixels",
    async (width) => {
      const weak = path({ mu: 0.1, theta: 5, sigma: 0.5 }, 1);
      const viewport = { width, height: 800 };
      const page = await exploreFiles({ "rates.csv": closes(weak) }, 0.01, { viewport });
      await page.fill("#spot", "0.5");
      await text(page, "#switching").toContain("At 0.5: if flat, the data cannot say");
      expect(await exact(page, "switchEntry")).toBeGreaterThan(0.5);
      expect(await page.innerText("#summary")).toMatch(/^Unsure/);
      expect(await page.innerText("#summary")).not.toContain("enter now");
      const [headline, warning] = await Promise.all(
        [page.locator("#regime"), page.getByText(/reversion is weak/)].map((node) => node.boundingBox()),
      );
      expect(Math.abs(warning.y - headline.y)).toBeLessThan(200);
      await page.waitForSelector("#walk table");
      expect(await overflowing(page)).toEqual([]);
    },
  );

  test("asks for what it leaves open, and its text stays text", async () => {
    const page = await explore(NO_MAP);
    const name = "<i>bid</i> --force";
    await page.setInputFiles("#series-file", {
      name: "<u>quotes.csv",
      mimeType: "text/csv",
      buffer: Buffer.from(csv(`${name},ask,mid`, (price) => `${price},${price + 1},${price + 0.5}`)),
    });
    await text(page, "#series-error").toMatch(/^<u>quotes.csv: .*<i>bid<\/i> --force.*choose one with “Column”/);
    expect(await page.getAttribute("#seriesColumn", "aria-invalid")).toBe("true");
    await page.selectOption("#seriesColumn", name);
    await text(page, "#series-error").toContain("no dates");
    await submit(page, "#seriesDt", "1/52");
    await text(page, "#fit").toContain(`${name}: 1,501 observations`);
    await expect.poll(() => page.textContent("#series svg")).toContain(name);
    expect(await page.locator("main :is(i, u)").count()).toBe(0);
  });

  test("with a zero is refused by date, and offers a period without it", async () => {
    const page = await explore(NO_MAP);
    await drop(page, { "prices.csv": closes(prices.with(1400, 0)) });
    await text(page, "#series-error").toContain(`0 on ${week(1400)}`);
    expect(await page.inputValue("#mu")).toBe(String(INITIAL.mu));
    await page.getByRole("button", { name: `Last date ${week(1399)}` }).click();
    await text(page, "#fit").toContain("1,400 observations");
    await drop(page, { "blank.csv": "" });
    await text(page, "#series-error").toBe("blank.csv: the file is empty");
    await text(page, "#series .output").toBe("");
  });

  test("that does not revert is refused, and keeps a warning if the fit is forced", async () => {
    const page = await explore({ model: "ou", ...NO_MAP });
    await drop(page, { "trend.csv": closes(path({ model: "ou", mu: 0.001, theta: 0, sigma: 1 }, 2)) });
    await page.getByRole("button", { name: "Force the fit" }).click();
    await text(page, ".warnings").toContain("forced");
    expect(await page.inputValue("#seriesForce")).toBe("force");
  });

  test("is read in a worker, and one past the limit is refused unread", async () => {
    const page = await explore(NO_MAP);
    await page.evaluate(() => {
      for (const read of ["arrayBuffer", "text", "stream", "bytes"]) Blob.prototype[read] = undefined;
    });
    await drop(page, { "prices.csv": closes(prices) });
    await text(page, "#fit").toContain("1,501 observations");
    await page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(50e6 + 1)], "long.csv"));
      dispatchEvent(new DragEvent("drop", { dataTransfer }));
    });
    await text(page, "#series-error").toContain("over 50 MB");
  });

  test("is closed by Back and opened again by Forward, and a reload says that it is gone", async () => {
    const page = await open("about:blank");
    await page.goto(address({ mu: 0.7, ...NO_MAP }));
    await answered(page);
    const before = await levels(page);
    await drop(page, { "prices.csv": closes(prices) });
    await submit(page, "#cost", 0.1);
    await expect.poll(() => page.url()).toContain("exitCost=0.1");
    const after = await levels(page);

    await page.goBack();
    await expect.poll(() => levels(page)).toEqual(before);
    expect(await page.isVisible("#fit")).toBe(false);
    await page.goForward();
    await text(page, "#summary").toContain("90%");
    expect(await levels(page)).toEqual(after);
    await page.reload();
    await text(page, "#lost-file").toContain("came from prices.csv");
    expect(await levels(page)).toEqual(after);
  });

  test.each([390, 1360])("can be loaded from the first screen at %d pixels", async (width) => {
    const page = await explore(NO_MAP, { viewport: { width, height: 600 } });
    const { y, height } = await page.getByText("Load prices").boundingBox();
    expect(y + height).toBeLessThan(600);
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.getByText("Load prices").click()]);
    expect(chooser.isMultiple()).toBe(true);
  });
});

describe("a pair", () => {
  const second = path({ model: "xou", mu: 0.01, theta: 4, sigma: 0.15 }, 5);
  const gap = path({ model: "ou", mu: 6, theta: 0, sigma: 8 }, 6);
  const first = second.map((price, i) => 40 + 1.5 * price + gap[i]);
  const table = csv("Date,AAA,BBB", (price, i) => `${week(i)},${price},${second[i]}`, first);

  test.each([
    ["two columns", { "pair.csv": table }, "AAA against BBB"],
    ["two files", { "a.csv": closes(first), "b.csv": closes(second) }, "a.csv against b.csv"],
  ])("in %s shows its spread, levels and walk-forward", async (_, files, title) => {
    const page = await exploreFiles(files, 0.002);
    const { hedge, mu, spread } = fitPair(first, second, { dt });
    expect(await page.inputValue("#model")).toBe("ou");
    expect(await numbers(page, "mu", "spot")).toEqual({
      mu: expect.closeTo(mu, 4),
      spot: expect.closeTo(spread.at(-1), 5),
    });
    expect(Number(/Hedge\t(\S+)/.exec(await page.innerText("#fit"))[1])).toBeCloseTo(hedge, 3);
    await page.waitForSelector("#series .fills-switchExit path");
    expect(await page.textContent("#series svg")).toContain(`Spread of ${title}`);

    await page.fill("#walkWindow", "300");
    await page.fill("#walkEvery", "200");
    await page.selectOption("#walkSide", "both");
    const { totalProfit } = walkForwardPair(first, second, {
      dt,
      window: 300,
      every: 200,
      side: "both",
      ...termsAt(0.002),
    });
    await text(page, "#walk").toContain(`\t${short(totalProfit)}\t`);

    await page.getByRole("button", { name: "Swap the pair" }).click();
    await text(page, "#fit").toContain(title.split(" ").reverse().join(" "));
    expect(await page.innerText("#regime")).toBe("What does a trade cost?");
  });

  test("keeps its cost under a model that cannot have its mean", async () => {
    const below = csv("Date,AAA,BBB", (price, i) => `${week(i)},${2 * price - 20 + gap[i]},${price}`, second);
    const page = await exploreFiles({ "pair.csv": below }, 0.003);
    expect((await numbers(page, "theta")).theta).toBeLessThan(0);
    await page.selectOption("#model", "cir");
    expect(await numbers(page, "entryCost", "exitCost")).toEqual({ entryCost: 0.003, exitCost: 0.003 });
  });

  test("can be taken apart, and leaves the next file its own model", async () => {
    const page = await exploreFiles({ "pair.csv": table }, 0.002);
    await drop(page, { "prices.csv": closes(prices) });
    await text(page, "#fit").toContain("Close: 1,501");
    expect(await page.inputValue("#model")).toBe("cir");
    await drop(page, { "pair.csv": csv("Date,AAA,BBB", (price, i) => `${week(i)},${price},${second[i]}`) });
    await text(page, "#assumed").toContain("set “Against” to None");
    await page.selectOption("#seriesAgainst", "");
    await text(page, "#fit").toContain("AAA: 1,501");
  });
});
