// A link to the released explorer opens the same page today.
import { join } from "node:path";
import { afterAll, beforeAll, expect, inject, test } from "vitest";
import { startExplorer } from "../explorer/command.js";
import { pageState } from "../promises/observe.js";
import { recorded } from "../promises/recorded.js";
import { useBrowser } from "./browser.js";

const cli = join(inject("project"), "node_modules/cir-timing/dist/cli.js");
const open = useBrowser();

let server;
beforeAll(async () => void (server = await startExplorer(cli, "--port", "0")));
afterAll(() => server.stop());

test.each(Object.entries(recorded("links")))("#%s", async (link, state) => {
  const page = await open(`${server.url}#${link}`);
  expect(await pageState(page)).toMatchObject(state);
  expect(await page.locator('[aria-invalid="true"]').count()).toBe(0);
});
