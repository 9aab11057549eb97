// A link to the released explorer opens the same page today.
import { expect, test } from "vitest";
import { pageState } from "../promises/observe.js";
import { recorded } from "../promises/recorded.js";
import { useExplorer } from "./explorer-page.js";

const { explore } = useExplorer();

test.each(Object.entries(recorded("links")))("#%s", async (link, state) => {
  const page = await explore(link);
  expect(await pageState(page)).toMatchObject(state);
  expect(await page.locator('[aria-invalid="true"]').count()).toBe(0);
});
