// The installed explorer, and ways to drive and read it.
import { createRequire } from "node:module";
import { join } from "node:path";
import { afterAll, beforeAll, expect, inject } from "vitest";
import { startExplorer } from "../explorer/command.js";
import { useBrowser } from "./browser.js";
import { FIGURE_2 } from "./project.js";

export const project = inject("project");
export const cli = join(project, "node_modules/cir-timing/dist/cli.js");
export const library = createRequire(join(project, "package.json"))("cir-timing");

/** The page's own starting point. */
export const INITIAL = { ...FIGURE_2, mu: 0.6, sigma: 0.15 };
export const LEVELS = ["entry", "exit", "switchEntry", "switchExit"];
/** With one parameter on both axes there is no map, which saves a test a million rows. */
export const NO_MAP = { yParameter: "mu" };

/** Starts the server and the browser for a file's tests. `explore` opens the page at some settings. */
export function useExplorer() {
  const open = useBrowser();
  let server;
  beforeAll(async () => void (server = await startExplorer(cli, "--port", "0")));
  afterAll(() => server.stop());
  const address = (state = {}) => `${server.url}#${new URLSearchParams(state)}`;
  async function explore(state, options) {
    const page = await open(address(state), options);
    await drawn(page);
    return page;
  }
  return { open, address, explore };
}

export const drawn = (page) =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
export const levels = (page) => page.locator(".level strong").allTextContents();
export const text = (page, selector) => expect.poll(() => page.innerText(selector));

export async function mapSolved(page) {
  await drawn(page);
  await page.waitForSelector('#heat-map .output[aria-busy="false"] canvas');
}

/** Points at shares of the map's width and height, from the bottom left, and returns the read-out's parts. */
export async function hover(page, across, up) {
  const map = page.locator(".map");
  const { width, height } = await map.boundingBox();
  await map.hover({ position: { x: across * width, y: (1 - up) * height } });
  const readOut = await page.innerText(".read-out");
  const [x, y, value] = [...readOut.matchAll(/= (\S+)/g)].map((match) => Number(match[1]));
  return { x, y, value, status: readOut.split(" · ").at(-1) };
}

/** A result of the headline, with every digit. */
export const exact = async (page, name) => Number(await page.getAttribute(`[data-result="${name}"]`, "title"));

/** The numbers in the page's fields, by name. */
export async function numbers(page, ...names) {
  return Object.fromEntries(
    await Promise.all(names.map(async (name) => [name, Number(await page.inputValue(`#${name}`))])),
  );
}

/** The controls and figures that stick out of their section, and the levels that stick out of their place. */
export function overflowing(page) {
  return page.$$eval(":is(aside, section) :is(svg, input, select, button, table, .map, strong, .note)", (all) =>
    all
      .filter((node) => {
        const room = node.closest("aside, section").getBoundingClientRect();
        return (
          node.getBoundingClientRect().right > room.right ||
          (node.matches("strong") && node.scrollWidth > node.clientWidth)
        );
      })
      .map((node) => node.outerHTML.slice(0, 80)),
  );
}
