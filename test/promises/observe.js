// What a build shows of itself, as plain JSON.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const RECORDED = fileURLToPath(new URL("release/", import.meta.url));

/** JSON has no NaN or infinity, and would not tell one kind of array from another. */
export function plain(value) {
  const spell = (_, part) => {
    if (ArrayBuffer.isView(part)) return { [part.constructor.name]: [...part] };
    return typeof part === "number" && !Number.isFinite(part) ? String(part) : part;
  };
  return JSON.parse(JSON.stringify(value, spell));
}

export async function errorOf(call) {
  try {
    await call();
    return "no error";
  } catch (error) {
    return error.constructor.name + (error.message.startsWith("unsupported:") ? ": unsupported" : "");
  }
}

export function run(cli, line) {
  return spawnSync(process.execPath, [cli, ...line.split(" ")], { cwd: RECORDED, encoding: "utf8" });
}

export function outputOf(cli, line) {
  const { status, stdout } = run(cli, line);
  const lines = (line.endsWith("--json") ? [stdout] : stdout.split("\n")).filter(Boolean);
  return { status, lines: lines.map((text) => plain(JSON.parse(text))) };
}

export function flagsOf(cli, command) {
  const { stdout } = run(cli, `${command} --help`);
  return [...stdout.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)/gm)].flatMap((match) => match.slice(1).filter(Boolean));
}

export function typeNames(declarations) {
  const lists = [...declarations.matchAll(/^export type \{(.*)\}/gm)];
  return lists.flatMap(([, names]) => names.split(",").map((name) => name.trim().split(" ").at(-1)));
}

/** The fields, levels, automatic ranges and simulated trades of an explorer page, once it has drawn. */
export async function pageState(page) {
  await page.waitForSelector(".level strong");
  const read = (controls) => Object.fromEntries(controls.map(({ name, value }) => [name, value]));
  return {
    fields: await page.locator("input[name]:not([type=file]), select[name]").evaluateAll(read),
    levels: await page.locator(".level strong").allTextContents(),
    automatic: await page
      .locator(":is(#sweep, #path, #heat-map) input")
      .evaluateAll((all) => all.map((x) => x.placeholder)),
    trades: await page.locator("#path td").allTextContents(),
  };
}
