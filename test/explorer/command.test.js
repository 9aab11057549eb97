import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { startExplorer } from "./command.js";

const CLI = "dist/cli.js";
const FILES = ["explorer.css", "explorer.js", "icon.svg", "index.html", "licenses.txt"];

const explore = (...flags) =>
  spawnSync(process.execPath, [CLI, "explore", ...flags], { encoding: "utf8", timeout: 30_000 });

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "cir-timing-explore-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

describe("serving", () => {
  let server;
  beforeAll(async () => void (server = await startExplorer(CLI, "--port", "0")));
  afterAll(() => server.stop());

  test("is bound to the loopback address", () => {
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  });

  test.each([
    ["", "index.html", "text/html"],
    ["?from=a-link", "index.html", "text/html"],
    ["explorer.js", "explorer.js", "text/javascript"],
    ["explorer.css", "explorer.css", "text/css"],
  ])("/%s is %s", async (path, file, type) => {
    const response = await fetch(server.url + path);
    expect(response.headers.get("content-type")).toBe(`${type}; charset=utf-8`);
    expect(await response.text()).toBe(readFileSync(join("dist/explorer", file), "utf8"));
  });

  test.each(["/missing", "/../cli.js", "/%2e%2e/cli.js", "/%"])("%s is not found", async (path) => {
    const response = await new Promise((resolve) => get(server.url, { path }, resolve));
    expect(response.resume().statusCode).toBe(404);
  });

  test("takes no uploads", async () => {
    expect((await fetch(server.url, { method: "POST", body: "1" })).status).toBe(405);
  });

  test("a port in use is one line of error", () => {
    const { port } = new URL(server.url);
    const stderr = `cir-timing: cannot listen on port ${port}: it is in use; choose another with --port\n`;
    expect(explore("--port", port)).toMatchObject({ status: 1, stdout: "", stderr });
  });

  test("without --port, a second explorer finds a port of its own", async () => {
    const first = await startExplorer(CLI);
    onTestFinished(first.stop);
    const second = await startExplorer(CLI);
    onTestFinished(second.stop);
    expect(second.url).not.toBe(first.url);
  });

  test.each(["http", "65536", "1.5"])("--port %s is refused", (port) => {
    expect(explore("--port", port)).toMatchObject({ status: 1, stderr: expect.stringContaining("0 to 65535") });
  });
});

describe("--out", () => {
  test("writes the files, and replaces an earlier copy", () => {
    const folder = join(scratch(), "public/explorer");
    expect(explore("--out", folder).status).toBe(0);
    expect(readdirSync(folder).sort()).toEqual(FILES);
    writeFileSync(join(folder, "explorer.js"), "old");
    expect(explore("--out", folder).status).toBe(0);
    expect(readFileSync(join(folder, "explorer.js"), "utf8")).toBe(readFileSync("dist/explorer/explorer.js", "utf8"));
  });

  test.each(["index.html", "icon.svg"])("leaves someone else's %s alone", (name) => {
    const folder = scratch();
    writeFileSync(join(folder, name), "mine");
    expect(explore("--out", folder)).toMatchObject({ status: 1, stderr: expect.stringContaining(`${name} exists`) });
    expect(readdirSync(folder)).toEqual([name]);
    expect(readFileSync(join(folder, name), "utf8")).toBe("mine");
  });

  test("refuses a file as the folder", () => {
    const file = join(scratch(), "site");
    writeFileSync(file, "mine");
    expect(explore("--out", file)).toMatchObject({ status: 1, stderr: expect.stringContaining("it is a file") });
  });
});

test("the licences of the bundled packages ship with it", () => {
  const text = readFileSync("dist/explorer/licenses.txt", "utf8");
  for (const name of ["cir-timing", "@assemblyscript/loader", "@observablehq/plot", "d3-scale"]) {
    expect(text).toMatch(new RegExp(`^${name} \\d`, "m"));
  }
  expect(text).toContain("Apache License");
  expect(text).toContain("Observable, Inc.");
});
